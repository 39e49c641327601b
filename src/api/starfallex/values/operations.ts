// Lua's operators, metamethods included, for the functions that the game writes in Lua.

import { libraryError } from "../../../chip/failure";
import { charge, first, isTruthy, LuaTable, rawSet, waitFor, type LuaValue } from "../../../lua";
import { BARRIER } from "../../../lua/runtime/machine";
import { assign, equal, less } from "../../../lua/runtime/operators";
import { ObjectType } from "../../core/types";

const COST_PER_TABLE = 150;
const COST_PER_ENTRY = 30;
const MAX_NESTING = 256;
const METAMETHOD_COST = 30;

/** `a == b` */
export function isEqual(a: LuaValue, b: LuaValue): boolean {
  if (typeof a === "string") charge(a.length >> 4);
  if (a === b) return true;
  if (!(a instanceof LuaTable && b instanceof LuaTable) || !a.meta?.fields.__eq) return false;
  charge(METAMETHOD_COST);
  return isTruthy(first(waitFor(() => equal(BARRIER, a, b))));
}

/** `a < b` */
export function isLess(a: LuaValue, b: LuaValue): boolean {
  if (typeof a === "number" && typeof b === "number") return a < b;
  return isTruthy(first(waitFor(() => less(BARRIER, a, b))));
}

/** `table[key] = value` */
export function setField(table: LuaValue, key: LuaValue, value: LuaValue): void {
  if (table instanceof LuaTable && !table.meta?.fields.__newindex) rawSet(table, key, value);
  else waitFor(() => assign(BARRIER, table, key, value));
}

/** A table of the chip's own making, as opposed to a game object. */
export function isPlainTable(value: LuaValue): value is LuaTable & { isPlain: true } {
  return value instanceof LuaTable && !ObjectType.of(value);
}

/** What `pairs` would give, taken at once, so that the table may change meanwhile. */
export function entriesOf(table: LuaTable): [NonNullable<LuaValue>, NonNullable<LuaValue>][] {
  const entries = [...table.entries()];
  charge(COST_PER_TABLE + COST_PER_ENTRY * entries.length);
  return entries;
}

/** The depth of a table within one at `depth`. */
export function deeper(depth: number): number {
  if (depth < MAX_NESTING) return depth + 1;
  throw libraryError(`The table has cyclic references, or is over ${MAX_NESTING} deep`);
}
