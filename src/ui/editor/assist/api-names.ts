import type { Catalogue, Entry } from "../../../api/catalogue";
import type { Dialect } from "../../../chip/detect";
import { addField, fieldsOf, lineageOf, parameter, type Name, type Value } from "./values";

const REALM_TESTS = new Map<string, Value>([
  ["SERVER", { ifTrue: "server", ifFalse: "client" }],
  ["CLIENT", { ifTrue: "client", ifFalse: "server" }],
  ["OWNER", { ifTrue: "client" }],
]);

/** The types that a value of unknown type most often has. */
export const LIKELY_TYPES = ["Entity", "Player", "Vector", "string"];

function likelihood({ value }: Name): number {
  const rank = LIKELY_TYPES.indexOf(value.entry?.owner ?? "");
  return value.entry?.support === "none" ? -Infinity : rank < 0 ? -LIKELY_TYPES.length : -rank;
}

/** A dialect's catalogue, arranged as code reaches it. */
export class ApiNames {
  readonly dialect: Dialect;
  readonly globals: Value = { type: "table" };
  /** By their names in lower case. */
  readonly hooks = new Map<string, Entry>();
  /** Those of every type, by name, with the likeliest first. */
  readonly methods = new Map<string, Name[]>();
  /** Each type's members, by its name in lower case, as wires spell types in capitals. */
  private readonly types = new Map<string, Value>();

  constructor({ dialect, entries, types, stringMethodSpellings }: Catalogue) {
    this.dialect = dialect;
    for (const { name, parent, fields } of types) {
      const type = this.typeNamed(name);
      if (parent) type.inherits = this.typeNamed(parent);
      for (const label of fields)
        addField(type, { label, role: "field", value: { type: "number" } });
    }
    const isGlobal = ({ owner }: Entry): number => Number(owner === "");
    // Globals first, as a function such as `hook` may be a library too.
    for (const entry of [...entries].sort((a, b) => isGlobal(b) - isGlobal(a))) this.add(entry);
    this.addStringMethods(stringMethodSpellings);
    for (const type of this.types.values()) {
      for (const [label, name] of type.fields ?? [])
        if (name.value.signature)
          this.methods.set(label, [...(this.methods.get(label) ?? []), name]);
    }
    for (const names of this.methods.values())
      names.sort((a, b) => likelihood(b) - likelihood(a) || 0);
  }

  /** A new value of a type as the catalogue spells it, such as "Entity?". */
  instanceOf(spelling: string): Value {
    const name = spelling.trim().replace(/\?$/, "");
    const type = this.types.get(name.toLowerCase());
    if (type) return { type: type.type, inherits: type };
    return /^(?!any$|nil$)\w+$/.test(name) ? { type: name } : {};
  }

  /** The types that a value may turn out to have, as an Entity may be a Player. */
  subtypesOf({ type = "" }: Value): Value[] {
    const base = this.types.get(type.toLowerCase());
    return [...this.types.values()].filter(
      (one) => base && one !== base && lineageOf(one).has(base),
    );
  }

  private typeNamed(name: string): Value {
    const type = this.types.get(name.toLowerCase()) ?? { type: name };
    this.types.set(name.toLowerCase(), type);
    return type;
  }

  private add(entry: Entry): void {
    const { kind, owner, member, realm } = entry;
    if (kind === "hook") return void this.hooks.set(member.toLowerCase(), entry);
    const name: Name = { label: member, role: "api", value: this.valueOf(entry), realm };
    if (kind === "method") return void addField(this.typeNamed(owner), name);
    if (owner === "") return void addField(this.globals, name);
    const library =
      this.globals.fields?.get(owner) ??
      addField(this.globals, { label: owner, role: "api", value: { type: "library" }, realm });
    if (library.realm !== realm) library.realm = undefined;
    addField(library.value, name);
  }

  private valueOf(entry: Entry): Value {
    const { kind, name, params, returns, type = "any", members = {} } = entry;
    if (kind !== "constant") {
      const self = kind === "method" ? [parameter("self", entry.owner)] : [];
      return { type: "function", entry, signature: { params: [...self, ...params], returns } };
    }
    const table: Value = { type, entry, ...REALM_TESTS.get(name) };
    for (const [member, value] of Object.entries(members)) {
      const own = { name: `${name}.${member}`, member, type: "number", value, members: undefined };
      const number = { type: "number", entry: { ...entry, ...own, owner: name } };
      addField(table, { label: member, role: "api", value: number });
    }
    return table;
  }

  private addStringMethods(spellings: Catalogue["stringMethodSpellings"]): void {
    const type = this.typeNamed("string");
    for (const name of fieldsOf(this.globals.fields?.get("string")?.value ?? {}))
      addField(type, name);
    for (const [label, original] of Object.entries(spellings)) {
      const name = type.fields?.get(original);
      if (name) addField(type, { ...name, label });
    }
  }
}
