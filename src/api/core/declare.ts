// Each API name is declared once. Argument checks, installation and the reference follow from it.

import type { Realm } from "../../chip/bundle";
import { LibraryError, libraryError } from "../../chip/failure";
import { currentInstance, type Instance } from "../../chip/instance";
import {
  charge,
  coerceToString,
  createNative,
  LuaTable,
  t,
  typeName,
  utf8Text,
  type LuaValue,
  type Native,
  type NativeSpec,
} from "../../lua";
import { perChip } from "./state";

export type Members = Readonly<Record<string, number | string>>;

export interface Availability {
  /** Both realms, unless one is named. */
  readonly realm?: Realm;
  /** How it differs from the game. Its presence makes the support "approximate". */
  readonly differs?: string;
  /** The permission that it checks. */
  readonly permission?: string;
}

/** `Owner` is what holds the Lua state that it is installed in. */
export interface Declaration<Owner = Instance> extends Availability {
  /** As Lua spells it: `print`, `timer.create` or `Vector:dot`. For a hook, the event. */
  readonly name: string;
  readonly kind: "function" | "enum" | "hook";
  readonly support: "full" | "approximate" | "none";
  readonly doc: string;
  /** False for a name that the game has in neither dialect. */
  readonly isInGame?: boolean;
  readonly params?: readonly t.Param[];
  readonly returns?: string;
  /** What is known of a constant without making it. */
  readonly holds?: {
    type: string;
    value?: number | string;
    members?: Members;
  };
  /** What Lua finds under the name. Hooks have none. */
  readonly value?: (owner: Owner) => LuaValue;
}

/** What StarfallEx's `type` says: a protected metatable's name, or else the Lua type. */
export function starfallTypeName(value: LuaValue): string {
  const name = value instanceof LuaTable ? value.meta?.fields.__metatable : undefined;
  return typeof name === "string" ? name : typeName(value);
}

export function typeMismatch(expected: string, got: LuaValue, where: string): LibraryError {
  return new LibraryError(
    `Type mismatch (Expected ${expected}, got ${starfallTypeName(got)}) in ${where}`,
  );
}

/** Makes one of Lua's own functions part of the API. */
export function standard(
  { fn, ...signature }: Native,
  availability: Availability = {},
): Declaration<unknown> {
  const { realm, differs, permission } = availability;
  const support = differs ? "approximate" : "full";
  return { ...signature, realm, differs, permission, support, kind: "function", value: () => fn };
}

/** Declares a function. `run` receives the calling instance, and then the checked arguments. */
export function api<const Params extends readonly t.Param[]>(
  name: string,
  spec: NativeSpec<Params, [chip: Instance]> & Availability,
): Declaration {
  const native = createNative<Params, [chip: Instance]>(name, spec, {
    context: currentInstance,
    mismatch: (param, _position, got) =>
      typeMismatch(param.type, got, `function ${name}, for '${param.name}'`),
  });
  return standard(native, spec);
}

/** Declares a value. A function is called for each instance, and makes something of `type`. */
export function constant<Owner = Instance>(
  name: string,
  doc: string,
  value: number | string | ((owner: Owner) => LuaValue),
  type = "table",
): Declaration<Owner> {
  const common = { name, doc, kind: "enum", support: "full" } as const;
  return typeof value === "function"
    ? { ...common, value, holds: { type } }
    : { ...common, value: () => value, holds: { type: typeof value, value } };
}

/** Declares a table of named values. */
export function enumeration(name: string, doc: string, members: Members): Declaration<unknown> {
  const table = constant<unknown>(name, doc, () => LuaTable.record(members));
  return { ...table, holds: { type: "table", members } };
}

/** Puts a whole library in one realm. */
export function onlyOn(realm: Realm, declarations: readonly Declaration[]): Declaration[] {
  return declarations.map((declaration) => ({ ...declaration, realm }));
}

/** Says how a declaration that a helper made differs from the game. */
export function approximate(differs: string, declaration: Declaration): Declaration {
  return { ...declaration, differs, support: "approximate" };
}

/** Gives declarations further names: `{ newName: existingName }`. */
export function aliases(
  from: readonly Declaration[],
  names: Record<string, string>,
): Declaration[] {
  return Object.entries(names).map(([name, existing]) => {
    const original = from.find((declaration) => declaration.name === existing);
    if (!original) throw new Error(`${name} is an alias of ${existing}, which is not declared`);
    return { ...original, name };
  });
}

const reportedNames = perChip(() => new Set<string>());

/** Declares a name that has no meaning here. Calling it throws, unless it is only `cosmetic`. */
export function notSimulated(
  name: string,
  spec: { doc: string; cosmetic?: boolean; realm?: Realm },
): Declaration {
  const declaration = api(name, {
    ...spec,
    params: [],
    run(chip) {
      if (!reportedNames(chip).has(name)) chip.host.report(chip, { kind: "unsupported", name });
      reportedNames(chip).add(name);
      if (!spec.cosmetic) throw libraryError(`${name} is not simulated`);
    },
  });
  return { ...declaration, support: "none" };
}

/** A string parameter that arrives as ordinary text, not as bytes. Numbers are accepted. */
export const label = t.kind("string", (value) => {
  const bytes = coerceToString(value);
  if (bytes === undefined) return t.MISMATCH;
  charge(bytes.length);
  return utf8Text(bytes);
});
