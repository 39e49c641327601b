import { argumentError, shownType } from "../runtime/errors";
import { fitsInteger, NOT_AN_INTEGER } from "../runtime/integers";
import { coerceToNumber, type LuaValue } from "../runtime/values";

/** Reads the argument at `position` as an integer. Unlike `t.integer`, it refuses a fraction. */
export function wholeArgument(value: LuaValue, position: number): number {
  const number = coerceToNumber(value);
  if (number === undefined)
    throw argumentError(position, `number expected, got ${shownType(value)}`);
  if (!fitsInteger(number)) throw argumentError(position, NOT_AN_INTEGER);
  return number;
}
