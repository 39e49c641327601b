// The declarations as plain data, for whatever describes the API without running it.

import type { Realm } from "../chip/bundle";
import type { Dialect } from "../chip/detect";
import type { t } from "../lua";
import type { Declaration, Members } from "./core/declare";
import { TupleType } from "./core/tuples";
import { ObjectType } from "./core/types";
import { LIBRARIES } from "./index";
import { describePermission } from "./permission-text";
import { EXTRA_NAMES } from "./starfallex/extras";
import { STRING_METHOD_SPELLINGS } from "./starfallex/values/lua";

export interface Parameter {
  name: string;
  /** Such as "number", "Vector" or "string or table". */
  type: string;
  isOptional: boolean;
  /** It takes all remaining arguments. */
  isRest: boolean;
}

export interface Entry {
  /** As Lua spells it: `print`, `timer.create` or `Vector:dot`. For a hook, the event. */
  name: string;
  /** Its type, or its library, which may lie in another. Empty for a global, hook or callback. */
  owner: string;
  /** The name without its owner. A metamethod's starts with "__". */
  member: string;
  /** A "callback" is a named type of function, and a "field" is part of a record. */
  kind: "function" | "method" | "constant" | "hook" | "callback" | "field";
  /** Who has it, if that is not a chip. It then has no realm. */
  host?: string;
  /** Absent if it exists in both. */
  realm?: Realm;
  /** Without a method's `self`. A hook's are its handlers'. Unknown where `support` is "none". */
  params: Parameter[];
  /** Such as "Entity?, string?" or "boolean, ...". Absent if it returns nothing. */
  returns?: string;
  /** Backticks mark code. */
  doc: string;
  support: Declaration["support"];
  differs?: string;
  /** Which it checks, and who has it. */
  permission?: string;
  /** False for a name that works here, and would fail in the game. */
  isInGame: boolean;
  /** A constant's or a field's, such as "number", "string?" or "string[]". */
  type?: string;
  /** A constant's value, if that is a fixed number or string. */
  value?: number | string;
  /** An enum's. */
  members?: Members;
}

export interface TypeEntry {
  name: string;
  parent?: string;
  /** Its numbers that have names, such as a Vector's `x`. */
  fields: string[];
}

export interface Catalogue<Name extends string = Dialect> {
  dialect: Name;
  /** A hook may share its name with another entry, and a function with a library. */
  entries: Entry[];
  /** Every type that has a method or a field. */
  types: TypeEntry[];
  /** A string's methods are the `string` library, and these further names for its members. */
  stringMethodSpellings: Readonly<Record<string, string>>;
}

function parameterOf({ name, type, arity }: t.Param): Parameter {
  return { name, type, isOptional: arity === "optional", isRest: arity === "rest" };
}

/** A declaration of any host. */
export function entryOf(declaration: Declaration<never>): Entry {
  const { name, realm, params = [], returns, doc, support, differs, holds } = declaration;
  const [, owner = "", separator, member] = /^(?:([\w.]+)([.:]))?(.*)$/.exec(name) ?? [];
  const isMethod = separator === ":";
  return {
    name,
    owner,
    member,
    kind: isMethod ? "method" : declaration.kind === "enum" ? "constant" : declaration.kind,
    realm,
    params: params.slice(isMethod ? 1 : 0).map(parameterOf),
    returns,
    doc,
    support,
    differs,
    permission: declaration.permission,
    isInGame: declaration.isInGame ?? true,
    ...holds,
  };
}

function chipEntryOf(declaration: Declaration, dialect: Dialect): Entry {
  const { name, permission, isInGame } = declaration;
  return {
    ...entryOf(declaration),
    permission: describePermission(permission, dialect),
    isInGame: isInGame ?? (dialect !== "starfallex" || !EXTRA_NAMES.has(name)),
  };
}

/** The types that have methods or fields among `entries`. */
export function typeNamesIn(entries: Entry[]): string[] {
  const members = entries.filter(({ kind }) => kind === "method" || kind === "field");
  return [...new Set(members.map(({ owner }) => owner))];
}

function typeEntryOf(name: string): TypeEntry {
  const type = ObjectType.named(name);
  const fields = type instanceof TupleType ? type.names.flat() : [];
  return { name, parent: type?.parent?.name, fields };
}

/** Everything that a chip of this dialect can name. */
export function catalogueOf(dialect: Dialect): Catalogue {
  const entries = LIBRARIES[dialect].declarations.map((one) => chipEntryOf(one, dialect));
  return {
    dialect,
    entries,
    types: typeNamesIn(entries).map(typeEntryOf),
    stringMethodSpellings: dialect === "starfallex" ? STRING_METHOD_SPELLINGS : {},
  };
}
