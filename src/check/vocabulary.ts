import { catalogueOf, type Entry } from "../api/catalogue";
import type { Realm } from "../chip/bundle";
import type { Dialect } from "../chip/detect";

/** What the API has under one name. */
export interface Term {
  /** Absent if it exists in both. */
  realm?: Realm;
  isSimulated: boolean;
  isInGame: boolean;
  isFunction: boolean;
  /** Of a library or an enum. Absent where any member may exist. */
  members?: string[];
}

export function isIn({ realm: only }: { realm?: Realm }, realm: Realm): boolean {
  return only === undefined || only === realm;
}

/** A dialect's names, arranged for looking up. */
export class Vocabulary {
  /** By path: `print`, `render`, `render.drawRect` or `KEY.ENTER`. */
  readonly terms = new Map<string, Term>();
  /** By bare name, as the type of an object is seldom known. */
  readonly methods = new Map<string, Term>();
  /** By name in lower case. */
  readonly hooks = new Map<string, Entry>();
  readonly globals: string[];
  /** The functions that are sure to return one of the API's objects. */
  readonly makers = new Set<string>();

  constructor(dialect: Dialect) {
    const { entries, types, stringMethodSpellings } = catalogueOf(dialect);
    const typeNames = new Set(types.map(({ name }) => name));
    for (const entry of entries) {
      if (entry.kind === "hook") this.hooks.set(entry.name.toLowerCase(), entry);
      else if (entry.kind === "method") merge(this.methods, entry.member, termOf(entry));
      else this.addTerm(entry);
      if (entry.kind === "function" && typeNames.has(entry.returns ?? ""))
        this.makers.add(entry.name);
    }
    const ofStrings = this.terms.get("string")?.members ?? [];
    for (const name of [...ofStrings, ...Object.keys(stringMethodSpellings)])
      merge(this.methods, name, { isSimulated: true, isInGame: true, isFunction: true });
    this.globals = [...this.terms.keys()].filter((path) => !path.includes("."));
  }

  private addTerm(entry: Entry): void {
    const { name, owner, member } = entry;
    const term = termOf(entry);
    const members = entry.members && Object.keys(entry.members);
    merge(this.terms, name, { ...term, members });
    for (const constant of members ?? []) this.terms.set(`${name}.${constant}`, term);
    if (owner) merge(this.terms, owner, { ...term, isFunction: false, members: [member] });
  }
}

function termOf({ kind, realm, support, isInGame }: Entry): Term {
  return { realm, isInGame, isSimulated: support !== "none", isFunction: kind !== "constant" };
}

/** A name with several meanings can do whatever one of them can. */
function merge(terms: Map<string, Term>, name: string, added: Term): void {
  const known = terms.get(name) ?? { ...added, members: undefined };
  terms.set(name, {
    realm: known.realm === added.realm ? known.realm : undefined,
    isSimulated: known.isSimulated || added.isSimulated,
    isInGame: known.isInGame || added.isInGame,
    isFunction: known.isFunction || added.isFunction,
    members: added.members ? [...(known.members ?? []), ...added.members] : known.members,
  });
}

const vocabularies: Partial<Record<Dialect, Vocabulary>> = {};

export function vocabularyOf(dialect: Dialect): Vocabulary {
  return (vocabularies[dialect] ??= new Vocabulary(dialect));
}
