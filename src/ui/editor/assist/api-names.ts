import type { Catalogue, Entry } from "../../../api/catalogue";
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

/** A catalogue, arranged as code reaches it. */
export class ApiNames {
  readonly globals: Value = { type: "table" };
  /** By their names in lower case. */
  readonly hooks = new Map<string, Entry>();
  /** The named types of function. */
  readonly callbacks = new Map<string, Entry>();
  /** Those of every type, by name, with the likeliest first. */
  readonly methods = new Map<string, Name[]>();
  /** Each type's members, by its name in lower case, as wires spell types in capitals. */
  private readonly types = new Map<string, Value>();

  constructor({ entries, types, stringMethodSpellings }: Catalogue<string>) {
    for (const { name, parent, fields } of types) {
      const type = this.typeNamed(name);
      if (parent) type.inherits = this.typeNamed(parent);
      for (const label of fields)
        addField(type, { label, role: "field", value: { type: "number" } });
    }
    const strings = this.typeNamed("string");
    const isGlobal = ({ owner }: Entry): number => Number(owner === "");
    // Globals first, as a function such as `hook` may be a library too.
    for (const entry of [...entries].sort((a, b) => isGlobal(b) - isGlobal(a))) this.add(entry);
    this.addStringMethods(strings, stringMethodSpellings);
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
    if (name.endsWith("[]")) return { type: name, item: this.instanceOf(name.slice(0, -2)) };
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
    if (kind === "callback") return void this.callbacks.set(member, entry);
    const name: Name = { label: member, role: "api", value: this.valueOf(entry), realm };
    const isOfType = kind === "method" || kind === "field";
    addField(isOfType ? this.typeNamed(owner) : this.libraryFor(entry, owner), name);
  }

  /** Makes it for its first member, with any that it lies in. The globals have the name "". */
  private libraryFor(member: Entry, name: string): Value {
    if (name === "") return this.globals;
    const { realm, host } = member;
    const path = name.split(".");
    const label = path.pop() as string;
    const outer = this.libraryFor(member, path.join("."));
    const value = { type: "library", library: { name, host } };
    const library =
      outer.fields?.get(label) ?? addField(outer, { label, role: "api", value, realm });
    if (library.realm !== realm) library.realm = undefined;
    return library.value;
  }

  private valueOf(entry: Entry): Value {
    const { kind, name, params, returns, type = "any", members = {} } = entry;
    if (kind === "field") return { ...this.instanceOf(type), entry };
    if (kind !== "constant") {
      const self = kind === "method" ? [parameter("self", entry.owner)] : [];
      return { type: "function", entry, signature: { params: [...self, ...params], returns } };
    }
    const table: Value = { type, entry, ...REALM_TESTS.get(name) };
    for (const [member, value] of Object.entries(members)) {
      const own = {
        name: `${name}.${member}`,
        member,
        type: typeof value,
        value,
        members: undefined,
      };
      const held = { type: own.type, entry: { ...entry, ...own, owner: name } };
      addField(table, { label: member, role: "api", value: held });
    }
    return table;
  }

  private addStringMethods(type: Value, spellings: Catalogue["stringMethodSpellings"]): void {
    for (const name of fieldsOf(this.globals.fields?.get("string")?.value ?? {}))
      addField(type, name);
    for (const [label, original] of Object.entries(spellings)) {
      const name = type.fields?.get(original);
      if (name) addField(type, { ...name, label });
    }
  }
}
