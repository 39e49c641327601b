// What can be told about a chip's names and values without running it.

import type { Entry, Parameter } from "../../../api/catalogue";
import type { Realm } from "../../../chip/bundle";

export interface Signature {
  /** A method's start with `self`. */
  params: Parameter[];
  /** A library function's, as the catalogue gives them. */
  returns?: string;
  /** Those of the chip's own function. */
  results?: Value[];
}

/** Nothing is known of `{}`. */
export interface Value {
  type?: string;
  fields?: Map<string, Name>;
  /** Where further fields are found: a type's methods, a class or a metatable. */
  inherits?: Value;
  signature?: Signature;
  entry?: Entry;
  /** A literal string's. */
  text?: string;
  /** A literal list's. */
  items?: Value[];
  /** What each item is, in a list that the library gives. */
  item?: Value;
  /** A library's, with its name in full. */
  library?: Pick<Entry, "name" | "host">;
  /** The realm that it proves by being true, or false. */
  ifTrue?: Realm;
  ifFalse?: Realm;
  /** It stands in for what is assigned further down. */
  isPending?: boolean;
}

export interface Name {
  label: string;
  /** A "guess" is a method of that name, on a value of unknown type. */
  role:
    "api" | "guess" | "local" | "parameter" | "global" | "field" | "input" | "output" | "unknown";
  value: Value;
  realm?: Realm;
  /** The comment above its definition. */
  comment?: string;
}

/** The value, and those that it inherits from. Code can make them a circle. */
export function lineageOf(value: Value): Set<Value> {
  const lineage = new Set([value]);
  for (const { inherits } of lineage) if (inherits) lineage.add(inherits);
  return lineage;
}

export function findField(holder: Value, label: string): Name | undefined {
  for (const { fields } of lineageOf(holder)) {
    const name = fields?.get(label);
    if (name && name.role !== "unknown") return name;
  }
  return undefined;
}

export function fieldsOf(holder: Value): Name[] {
  const names = [...lineageOf(holder)]
    .reverse()
    .flatMap(({ fields }) => [...(fields ?? [])])
    .filter(([, { role }]) => role !== "unknown");
  return [...new Map(names).values()];
}

export function addField(holder: Value, name: Name): Name {
  (holder.fields ??= new Map()).set(name.label, name);
  return name;
}

/** A library's name is shared by every reading, so each gets a copy that its code may add to. */
export function copyOf(name: Name): Name {
  return { ...name, value: { ...name.value, fields: undefined, inherits: name.value } };
}

/** The field that code names. One that is not known yet is made, as it may be defined later. */
export function fieldOf(holder: Value, label: string): Name {
  const own = holder.fields?.get(label);
  const name = own && own.role !== "unknown" ? own : (findField(holder, label) ?? own);
  if (!name) return addField(holder, { label, role: "unknown", value: { isPending: true } });
  return name !== own && name.role === "api" ? addField(holder, copyOf(name)) : name;
}

/** A name keeps its type when it is given something unknown. */
export function assign(name: Name, value: Value): void {
  if (name.role === "api" || name.role === "output" || !value.type) return;
  const { type, signature, entry } = value;
  if (name.value.isPending)
    Object.assign(name.value, { type, signature, entry, inherits: value, isPending: false });
  name.value = value;
}

export function parameter(name: string, type = "any"): Parameter {
  return { name, type, isOptional: false, isRest: name === "..." };
}
