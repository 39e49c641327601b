// Copies values out of one Lua state and into another.

import { libraryError } from "../../chip/failure";
import {
  charge,
  LuaTable,
  rawSet,
  reserve,
  reserveString,
  utf8Bytes,
  utf8Text,
  type LuaValue,
} from "../../lua";
import type { Datum } from "../../world/ports";
import { starfallTypeName } from "./declare";
import { idOf, wrapEntity } from "./entities";
import { ANGLE, COLOR, VECTOR, VECTOR2 } from "./tuples";
import { ObjectType } from "./types";

export const MAX_TABLE_DEPTH = 64;
const COST_PER_VALUE = 60;
const BYTES_PER_VALUE = 64;

/** Throws for a function, a thread, or a table that holds itself. */
export function toDatum(value: Exclude<LuaValue, undefined>, depth = 0): Datum {
  charge(COST_PER_VALUE + (typeof value === "string" ? value.length : 0));
  reserve(BYTES_PER_VALUE + (typeof value === "string" ? value.length : 0));
  if (typeof value !== "object") return typeof value === "string" ? utf8Text(value) : value;
  const entity = idOf(value);
  if (entity !== undefined) return { entity };
  if (VECTOR.holds(value)) return { vector: VECTOR.partsOf(value) };
  if (VECTOR2.holds(value)) return { vector2: VECTOR2.partsOf(value) };
  if (ANGLE.holds(value)) return { angle: ANGLE.partsOf(value) };
  if (COLOR.holds(value)) return { color: COLOR.partsOf(value) };
  if (!(value instanceof LuaTable) || ObjectType.of(value)) {
    throw libraryError(`A ${starfallTypeName(value)} cannot be sent`);
  }
  if (depth >= MAX_TABLE_DEPTH) {
    throw libraryError(
      `A table that holds itself, or is over ${MAX_TABLE_DEPTH} deep, cannot be sent`,
    );
  }
  const copy = (inner: Exclude<LuaValue, undefined>): Datum => toDatum(inner, depth + 1);
  return { table: [...value.entries()].map(([key, item]) => [copy(key), copy(item)]) };
}

export function fromDatum(datum: Datum): LuaValue {
  if (typeof datum === "string") {
    reserveString(datum.length);
    return utf8Bytes(datum);
  }
  if (typeof datum !== "object") return datum;
  if ("entity" in datum) return wrapEntity(datum.entity);
  if ("vector" in datum) return VECTOR.wrap(datum.vector);
  if ("vector2" in datum) return VECTOR2.wrap(datum.vector2);
  if ("angle" in datum) return ANGLE.wrap(datum.angle);
  if ("color" in datum) return COLOR.wrap(datum.color);
  charge(COST_PER_VALUE * datum.table.length);
  const table = new LuaTable();
  for (const [key, item] of datum.table) rawSet(table, fromDatum(key), fromDatum(item));
  return table;
}
