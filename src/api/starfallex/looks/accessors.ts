// Methods that only set or read one field of a light or a particle.

import type { LuaValue, t } from "../../../lua";
import { api, notSimulated, type Declaration } from "../../core/declare";

interface Accessors<Target> {
  /** `what` completes "Sets". */
  setter<Field extends keyof Target>(
    name: string,
    field: Field,
    kind: t.Kind<Target[Field]>,
    what: string,
  ): Declaration;
  both<Field extends keyof Target>(
    name: string,
    field: Field,
    kind: t.Kind<Target[Field]>,
    what: string,
    toLua: (value: Target[Field]) => LuaValue,
  ): Declaration[];
}

export function accessorsOf<Target>(type: string, self: t.Kind<Target>): Accessors<Target> {
  const setter: Accessors<Target>["setter"] = (name, field, kind, what) =>
    api(`${type}:set${name}`, {
      doc: `Sets ${what}.`,
      params: [self("self"), kind("value")],
      cost: 40,
      run: (_, target, value) => void (target[field] = value),
    });
  return {
    setter,
    both: (name, field, kind, what, toLua) => [
      setter(name, field, kind, what),
      api(`${type}:get${name}`, {
        doc: `Returns ${what}.`,
        params: [self("self")],
        returns: kind("").type,
        cost: 40,
        run: (_, target) => toLua(target[field]),
      }),
    ],
  };
}

/** Declares methods, named with spaces between, that are left out and do no harm by it. */
export function cosmetic(type: string, doc: string, methods: string): Declaration[] {
  return methods.split(" ").map((name) => notSimulated(`${type}:${name}`, { doc, cosmetic: true }));
}
