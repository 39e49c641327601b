// Reading the tables of options that the render library takes.

import { coerceToNumber, getField, LuaTable, t, type LuaValue } from "../../../lua";
import { bounded, WORLD_EXTENT, type Vec3 } from "../../../world/geometry";
import { typeMismatch } from "../../core/declare";

export const finite = (v: Vec3): Vec3 => bounded(v, 4 * WORLD_EXTENT);

/** A field, checked as an argument of that kind would be. It may be nil. */
export function field<Value>(table: LuaTable, key: string, kind: t.Kind<Value>): Value | undefined {
  const given = getField(table, key);
  if (given === undefined) return undefined;
  const { read, type } = kind(key);
  const value = read(given);
  if (value === t.MISMATCH) throw typeMismatch(type, given, `the field '${key}'`);
  return value as Value;
}

/** Numbers by name or by position. Any that is missing counts as `fallback`. */
export function numbersIn(table: LuaTable, keys: readonly LuaValue[], fallback = 0): number[] {
  return keys.map((key) => coerceToNumber(getField(table, key)) ?? fallback);
}

/** The number in a range that is nearest to `value`. NaN gives the lowest. */
export function within(value: number, low: number, high: number): number {
  return value > low ? Math.min(value, high) : low;
}
