// The `..` operator.

import { callable, metamethod } from "./calls";
import { operandError } from "./errors";
import { machine, refuel, pcs } from "./machine";
import { reserveString } from "./memory";
import { formatNumber } from "./numbers";
import { BYTES } from "./sizes";
import { suspend } from "./suspension";
import {
  coerceToString,
  first,
  SUSPENDED,
  type LuaFunction,
  type LuaValue,
  type Outcome,
  type Results,
} from "./values";

const JOIN_COST = 10;
/** A longer result is reserved first, and may have to wait for a census. */
const LONGEST_QUICK_JOIN = 4096;

/** The common case of `a .. b`, or nothing. */
export function join(a: LuaValue, b: LuaValue): string | undefined {
  if (typeof a === "number") a = formatNumber(a);
  if (typeof b === "number") b = formatNumber(b);
  if (typeof a !== "string" || typeof b !== "string") return undefined;
  const length = a.length + b.length;
  if (length > LONGEST_QUICK_JOIN) return undefined;
  machine.allocated += BYTES.string + length;
  machine.fuel -= JOIN_COST + (length >> 4);
  return a + b;
}

/** Joins `values` from the right, using them up. They came from the registers at `start`. */
export function concat(pc: number, start: number, values: LuaValue[]): LuaValue | typeof SUSPENDED {
  pcs[machine.depth] = pc;
  if (refuel()) return suspendConcat(pc, start, values, false);
  while (values.length > 1) {
    const b = values.pop();
    const a = values.pop();
    const found = joinSlowly(a, b, start + values.length);
    const joined = typeof found === "string" ? found : first(found.run(a, b));
    if (joined === SUSPENDED) return suspendConcat(pc, start, values, true);
    values.push(joined);
  }
  return values[0];
}

function suspendConcat(
  pc: number,
  start: number,
  values: LuaValue[],
  isWaiting: boolean,
): typeof SUSPENDED {
  const resume = (results: Results): Outcome =>
    concat(pc, start, isWaiting ? [...values, first(results)] : values);
  return suspend({ resume }, values);
}

/** The joined string, or the metamethod to call. */
function joinSlowly(a: LuaValue, b: LuaValue, register: number): string | LuaFunction {
  const left = coerceToString(a);
  const right = coerceToString(b);
  if (left !== undefined && right !== undefined) {
    reserveString(left.length + right.length);
    return left + right;
  }
  const handler = metamethod(a, "__concat") ?? metamethod(b, "__concat");
  if (handler !== undefined) return callable(handler);
  if (left === undefined) throw operandError("concatenate", a, register);
  throw operandError("concatenate", b, register + 1);
}
