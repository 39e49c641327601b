import { DIALECTS, type Dialect } from "../chip/detect";
import type { Declaration } from "./core/declare";
import { LIBRARIES } from "./index";

/** One name of the API, spelled as StarfallEx's reference spells it. */
export interface ListedName {
  /** A library, a type, "hook", or "_G" for a global. */
  owner: string;
  name: string;
  kind: Declaration["kind"] | "method";
  dialects: Dialect[];
  support: Declaration["support"];
}

function spell({ name, kind }: Declaration): Pick<ListedName, "owner" | "name" | "kind"> {
  if (kind === "hook") return { owner: "hook", name, kind };
  const [, owner = "_G", separator, member] = /^(?:(\w+)([.:]))?(.*)$/.exec(name) ?? [];
  return { owner, name: member, kind: separator === ":" ? "method" : kind };
}

/** Every name, by owner. One whose support differs between the dialects has the support of StarfallEx's. */
export function listNames(): ListedName[] {
  const names = new Map<string, ListedName>();
  for (const dialect of DIALECTS) {
    for (const declaration of LIBRARIES[dialect].declarations) {
      const spelling = spell(declaration);
      const key = `${spelling.owner} ${spelling.name} ${spelling.kind}`;
      const dialects = [...(names.get(key)?.dialects ?? []), dialect];
      names.set(key, { ...spelling, dialects, support: declaration.support });
    }
  }
  return [...names].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, name]) => name);
}
