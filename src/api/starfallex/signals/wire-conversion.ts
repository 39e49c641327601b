// What a port makes of the Lua value that it is given.

import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { ROOM_LIMITS } from "../../../chip/room-limits";
import { weightOf } from "../../../chip/weight";
import { charge, LuaTable, reserve, type LuaValue } from "../../../lua";
import { portTypeLabel, type Datum, type Port } from "../../../world/ports";
import { MAX_TABLE_DEPTH, toDatum } from "../../core/datum";
import { starfallTypeName, typeMismatch } from "../../core/declare";
import { isStrict, isTutorial } from "../../core/dialect";
import { idOf } from "../../core/entities";
import { ANGLE, VECTOR, VECTOR2 } from "../../core/tuples";
import { ObjectType } from "../../core/types";
import { threeNumbersOf } from "./three-numbers";

const COST_PER_ENTRY = 60;
const BYTES_PER_ENTRY = 64;

export function luaToPort(chip: Instance, { name, type }: Port, value: LuaValue): Datum {
  const datum = convert(chip, type, value);
  if (datum === undefined) throw typeMismatch(portTypeLabel(type), value, `wire port ${name}`);
  if (chip.isGuest && weightOf(datum) > ROOM_LIMITS.portBytes)
    throw libraryError(`In a room, a port holds at most ${ROOM_LIMITS.portBytes} bytes`);
  return datum;
}

function convert(chip: Instance, type: Port["type"], value: LuaValue): Datum | undefined {
  switch (type) {
    case "normal":
      return typeof value === "number" || typeof value === "boolean" ? Number(value) : undefined;
    case "string":
      return typeof value === "string" ? toDatum(value) : undefined;
    case "vector":
    case "angle": {
      const parts = threeNumbersOf(value);
      return parts && (type === "vector" ? { vector: parts } : { angle: parts });
    }
    case "vector2":
      return VECTOR2.holds(value) ? toDatum(value) : undefined;
    case "entity": {
      const entity = idOf(value);
      return entity === undefined ? undefined : { entity };
    }
    case "table":
    case "array":
      if (!(value instanceof LuaTable) || ObjectType.of(value)) return undefined;
      if (type === "array") return arrayDatum(chip, value);
      return isTutorial(chip) ? toDatum(value) : tableDatum(chip, value, 0);
    case "wirelink":
      return undefined;
  }
}

/** Whether Wiremod has a type for the value, other than a table. */
function hasWireType(value: LuaValue): boolean {
  if (typeof value === "number" || typeof value === "string") return true;
  return idOf(value) !== undefined || [VECTOR, VECTOR2, ANGLE].some((type) => type.holds(value));
}

function arrayDatum(chip: Instance, { array }: LuaTable): Datum {
  const table: [Datum, Datum][] = [];
  for (const item of array) {
    if (item === undefined) break;
    if (!hasWireType(item) && isStrict(chip)) {
      throw libraryError(`Invalid type in array at index: ${table.length + 1}`);
    }
    table.push([table.length + 1, toDatum(item)]);
  }
  return { table };
}

/** As in the game, what Wiremod has no type for is left out, and a Color becomes a plain list. */
function tableDatum(chip: Instance, source: LuaTable, depth: number): Datum {
  if (depth >= MAX_TABLE_DEPTH) {
    throw libraryError(
      `A table that holds itself, or is over ${MAX_TABLE_DEPTH} deep, cannot be sent`,
    );
  }
  const table: [Datum, Datum][] = [];
  for (const [key, item] of source.entries()) {
    charge(COST_PER_ENTRY);
    reserve(BYTES_PER_ENTRY);
    if (typeof key !== "number" && typeof key !== "string") {
      chip.hint(`A table on a wire loses every key that is a ${starfallTypeName(key)}.`);
    } else if (hasWireType(item)) {
      table.push([toDatum(key), toDatum(item)]);
    } else if (item instanceof LuaTable) {
      table.push([toDatum(key), tableDatum(chip, item, depth + 1)]);
    } else {
      chip.hint(`A table on a wire loses every value that is a ${starfallTypeName(item)}.`);
    }
  }
  return { table };
}
