// Walking tables from library functions, at a counted cost and to a bounded depth.

import { libraryError } from "../../chip/failure";
import { charge, LuaTable, type LuaValue } from "../../lua";
import { ObjectType } from "./types";

const COST_PER_TABLE = 150;
const COST_PER_ENTRY = 30;
const MAX_NESTING = 256;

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
