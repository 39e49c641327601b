// Lua's operators for the host, metamethods included. A metamethod cannot yield here.

import { waitFor } from "./calls";
import { BARRIER, charge } from "./machine";
import { assign, equal, index, less, rawSet } from "./operators";
import { SCAN_SHIFT } from "./sizes";
import { LuaTable } from "./table";
import { first, isTruthy, type LuaValue } from "./values";

const METAMETHOD_COST = 30;

/** `a == b` */
export function isEqual(a: LuaValue, b: LuaValue): boolean {
  if (typeof a === "string") charge(a.length >> SCAN_SHIFT);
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

/** `table[key]` */
export function getField(table: LuaValue, key: LuaValue): LuaValue {
  const own = table instanceof LuaTable ? table.get(key) : undefined;
  return own ?? first(waitFor(() => index(BARRIER, table, key)));
}
