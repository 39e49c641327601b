// The chat's hosts declare their names as chips do, with Lua's own wording for a bad argument.

import { constant, standard, type Availability, type Declaration } from "../api/core/declare";
import {
  currentState,
  Handle,
  LuaTable,
  native,
  plainConstants,
  plainLibrary,
  t,
  type LuaValue,
  type NativeSpec,
} from "../lua";
import type { Script } from "./script";

type Declare<Owner> = <const Params extends readonly t.Param[]>(
  name: string,
  spec: NativeSpec<Params, [owner: Owner]> & Availability,
) => Declaration<Owner>;

/** Gives a host its `api`, whose functions receive the calling script and then the arguments. */
export function apiFor<Owner extends Script>(): Declare<Owner> {
  return (name, spec) =>
    standard(
      native(name, { ...spec, run: (...args) => spec.run(currentState().owner as Owner, ...args) }),
      spec,
    );
}

/** Lua 5.4's own names: the globals, and these libraries. */
export function standardNames(...libraries: string[]): Declaration<Script>[] {
  const isWanted = ({ name }: { name: string }): boolean =>
    !name.includes(".") || libraries.includes(name.split(".")[0]);
  return [
    ...plainLibrary.map((fn) => standard(fn)),
    ...plainConstants.map(({ name, doc, value }) => constant<Script>(name, doc, value)),
    constant<Script>("_G", "The table of globals.", ({ lua }) => lua.globals),
  ].filter(isWanted);
}

/** Fills a script's globals. `Type:name` goes to that type's metatable, and is its own `__index`. */
export function install<Owner extends Script>(
  script: Owner,
  declarations: readonly Declaration<Owner>[],
): void {
  const { globals, stringMeta } = script.lua;
  for (const { name, value } of declarations) {
    if (!value) continue;
    const path = name.split(/[.:]/);
    const member = path.pop() as string;
    const table = name.includes(":") ? metatableOf(script, path[0]) : path.reduce(within, globals);
    table.set(member, value(script));
  }
  stringMeta.set("__index", globals.get("string"));
}

function within(table: LuaTable, name: string): LuaTable {
  const inner = (table.get(name) as LuaTable | undefined) ?? new LuaTable();
  table.set(name, inner);
  return inner;
}

export function metatableOf({ types }: Script, type: string): LuaTable {
  let meta = types.get(type);
  if (!meta) {
    meta = LuaTable.record({ __name: type, __metatable: type });
    meta.set("__index", meta);
    types.set(type, meta);
  }
  return meta;
}

/** A kind of object that the host hands to Lua. Its target must lead to no other script's values. */
export class HostType<Target> {
  readonly param: t.Kind<Target>;
  /** A script can reach its metatables through `__index`, so they do not prove a type. */
  private readonly handles = new WeakSet<Handle<Target>>();

  constructor(readonly name: string) {
    this.param = t.kind(name, (value) => this.targetOf(value) ?? t.MISMATCH);
  }

  wrap(script: Script, target: Target): Handle<Target> {
    const handle = new Handle(target);
    handle.meta = metatableOf(script, this.name);
    this.handles.add(handle);
    return handle;
  }

  targetOf(value: LuaValue): Target | undefined {
    const handle = value as Handle<Target>;
    return this.handles.has(handle) ? handle.target : undefined;
  }
}

/** A parameter that the reference and editors know by a more exact type. */
export function typed<Value>(type: string, param: t.Param<Value>): t.Param<Value> {
  return { ...param, type, complaint: `${param.type} expected` };
}

/** Enums hold their own names, as scripts may write either. */
export const namesAsValues = (names: readonly string[]): Record<string, string> =>
  Object.fromEntries(names.map((name) => [name, name]));

/** A member of such an enum. */
export function memberOf<Name extends string>(
  enumName: string,
  names: readonly Name[],
  paramName: string,
): t.Param<Name> {
  const kind = t.kind("string", (value) => names.find((name) => name === value) ?? t.MISMATCH);
  return { ...kind(paramName), type: enumName, complaint: `a member of ${enumName} expected` };
}
