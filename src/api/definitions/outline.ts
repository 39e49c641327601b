// What both writers of definitions need. Nothing in this folder knows any one API's names.

import type { Catalogue, Entry, TypeEntry } from "../catalogue";

/** A program that embeds Lua, as its scripts see it. */
export interface Host extends Pick<Catalogue, "entries" | "types"> {
  title: string;
  /** Functions that take a hook's name first and its handler last. The name's case is ignored. */
  hookAdders: string[];
  /** Where TypeScript keeps the host's types, if they might clash with its own, as `File` does. */
  typeNamespace?: string;
}

export interface Library {
  /** In full, such as "outer.inner". */
  name: string;
  members: Entry[];
  /** Present for a library that is a function too. */
  call?: Entry;
  inner: Library[];
}

export interface Outline {
  globals: Entry[];
  libraries: Library[];
  types: (TypeEntry & {
    methods: Entry[];
    metamethods: Entry[];
    /** Unlike `fields`, these may be of any type. */
    properties: Entry[];
    hasOpenFields: boolean;
  })[];
  hooks: Entry[];
  callbacks: Entry[];
}

/** One parameter or result. */
export interface Slot {
  /** The types that it may be. */
  types: string[];
  isOptional: boolean;
  isRest: boolean;
}

/** Metamethods that are operators, less their "__", and how many further operands they take. */
const OPERANDS = {
  add: 1,
  sub: 1,
  mul: 1,
  div: 1,
  mod: 1,
  pow: 1,
  concat: 1,
  unm: 0,
  len: 0,
};
export type Operator = keyof typeof OPERANDS;

const LUA_TYPES = ["nil", "boolean", "number", "string", "table", "function", "thread"];
const ANYTHING: Slot = { types: ["any"], isOptional: false, isRest: true };

const outerOf = (library: string): string => library.replace(/\.?\w+$/, "");

export function outlineOf({ entries, types }: Host): Outline {
  const hooks = entries.filter(({ kind }) => kind === "hook");
  const values = entries.filter(({ kind }) => kind === "function" || kind === "constant");
  const names = new Set(values.map(({ owner }) => owner));
  for (const name of names) names.add(outerOf(name));
  names.delete("");
  const librariesIn = (outer: string): Library[] =>
    [...names]
      .filter((name) => outerOf(name) === outer)
      .sort()
      .map((name) => ({
        name,
        members: values.filter((entry) => entry.owner === name && !names.has(entry.name)),
        call: values.find((entry) => entry.name === name && entry.kind === "function"),
        inner: librariesIn(name),
      }));
  return {
    hooks,
    callbacks: entries.filter(({ kind }) => kind === "callback"),
    globals: values.filter(({ owner, name }) => !owner && !names.has(name)),
    libraries: librariesIn(""),
    types: types.map((type) => {
      const all = entries.filter(({ kind, owner }) => kind === "method" && owner === type.name);
      const metamethods = all.filter(({ member }) => member.startsWith("__"));
      const hasOpenFields =
        type.fields.length === 0 && metamethods.some(({ member }) => member === "__newindex");
      const methods = all.filter((entry) => !metamethods.includes(entry));
      const properties = entries.filter(
        ({ kind, owner }) => kind === "field" && owner === type.name,
      );
      return { ...type, methods, metamethods, properties, hasOpenFields };
    }),
  };
}

/** Whether an entry is a type too: a callback, or an enum, whose type is that of its members. */
export const namesType = ({ kind, members }: Entry): boolean => kind === "callback" || !!members;

/** Reads "Vector, Angle or number[]". A type that the host does not describe is "any". */
export function typesIn(host: Host, text = ""): string[] {
  const isKnown = (type: string): boolean =>
    LUA_TYPES.includes(type) ||
    host.types.some(({ name }) => name === type) ||
    host.entries.some((entry) => entry.name === type && namesType(entry));
  const types = text.split(/, | or /);
  return types.every((type) => isKnown(type.replace(/\[\]$/, ""))) ? types : ["any"];
}

/** Their names are valid, distinct, and not in `reserved`. */
export function parametersOf(
  host: Host,
  entry: Entry,
  reserved: ReadonlySet<string>,
): (Slot & { name: string })[] {
  if (entry.support === "none") return [{ ...ANYTHING, name: "values" }];
  const taken = new Set(reserved);
  return entry.params.map(({ name: wanted, type, isOptional, isRest }) => {
    let name = wanted.replace(/\W|^(?=\d)/g, "_");
    while (taken.has(name)) name += "_";
    taken.add(name);
    return { name, types: typesIn(host, type), isOptional, isRest };
  });
}

/** Reads "Entity?, string or number, ...number". */
export function resultsOf(host: Host, { returns, support }: Entry): Slot[] {
  if (support === "none") return [{ ...ANYTHING, isRest: false }];
  return (returns?.split(", ") ?? []).map((text) => slotOf(host, text));
}

/** Reads one result, or the type of a field. */
export function slotOf(host: Host, text = ""): Slot {
  return {
    types: typesIn(host, text.replace(/^\.\.\.|\?$/g, "")),
    isOptional: text.endsWith("?"),
    isRest: text.startsWith("..."),
  };
}

/** A type's operators. One that gives the same types as it takes gives back what it is given. */
export function operatorsOf(
  host: Host,
  metamethods: Entry[],
): { operator: Operator; entry: Entry; forms: { operand?: string[]; result: string[] }[] }[] {
  return metamethods.flatMap((entry) => {
    const operator = entry.member.slice("__".length) as Operator;
    if (!Object.hasOwn(OPERANDS, operator)) return [];
    const result = typesIn(host, entry.returns);
    const operand = OPERANDS[operator] ? typesIn(host, entry.params.at(-1)?.type) : undefined;
    const isEcho = result.length > 1 && result.every((type) => operand?.includes(type));
    const forms = isEcho
      ? result.map((type) => ({ operand: [type], result: [type] }))
      : [{ operand, result }];
    return { operator, entry, forms };
  });
}

/** Markdown, a paragraph each. */
export function paragraphsOn(entry: Entry): string[] {
  const { doc, realm, differs, support, permission, isInGame } = entry;
  return [
    doc,
    realm && `Only on the ${realm}.`,
    support === "none" && "Not simulated.",
    differs && `Approximate: ${differs}`,
    permission && `Permission: ${permission}`,
    !isInGame && "The game lacks it.",
  ].flatMap((text) => (text ? text.replace(/\s+/g, " ") : []));
}

export function isIdentifier(name: string): boolean {
  return /^[A-Za-z_]\w*$/.test(name);
}
