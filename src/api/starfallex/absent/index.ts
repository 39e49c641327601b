import type { Realm } from "../../../chip/bundle";
import { LuaTable } from "../../../lua";
import { constant, notSimulated, type Declaration } from "../../core/declare";
import { COSMETIC, ENUMS, FUNCTIONS, HOOKS, type ByRealm } from "./names";

const doc = "StarfallEx has this, and Wirefall does not simulate it.";

const split = (names: string): string[] => names.split(/\s+/);

function withRealms(names: ByRealm): { name: string; realm?: Realm }[] {
  return Object.entries(names).flatMap(([where, list]) =>
    split(list).map((name) => ({ name, realm: where === "shared" ? undefined : (where as Realm) })),
  );
}

const cosmetic = new Set(split(COSMETIC));

export const absentNames: Declaration[] = [
  ...Object.entries(FUNCTIONS).flatMap(([prefix, names]) =>
    withRealms(names).map(({ name, realm }) =>
      notSimulated(prefix + name, { doc, realm, cosmetic: cosmetic.has(prefix + name) }),
    ),
  ),
  ...withRealms(HOOKS).map((hook): Declaration => ({
    ...hook,
    doc,
    kind: "hook",
    support: "none",
  })),
  ...split(ENUMS).map((name): Declaration => ({
    ...constant(name, doc, () => new LuaTable()),
    support: "none",
  })),
];
