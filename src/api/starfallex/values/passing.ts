// Values that pass from one chip to another as copies.

import type { Instance } from "../../../chip/instance";
import { ROOM_LIMITS } from "../../../chip/room-limits";
import { charge, LuaTable, type LuaValue } from "../../../lua";
import { idOf, wrapEntity } from "../../core/entities";
import { matrix, wrapMatrix, type Matrix } from "../../core/matrix";
import { entriesOf, isPlainTable } from "../../core/tables";
import { TupleType } from "../../core/tuples";
import { ObjectType } from "../../core/types";

const COST_PER_TABLE = 100;
const BYTES_PER_VALUE = 16;

const { read: readMatrix } = matrix("value");

function copyObject(object: LuaTable, type: ObjectType): LuaValue {
  const [id, cells] = [idOf(object), readMatrix(object) as Matrix | null];
  if (id !== undefined) return wrapEntity(id);
  if (cells) return wrapMatrix(cells.slice());
  const isTuple = type instanceof TupleType && type.holds(object);
  return isTuple ? type.wrap(type.partsOf(object)) : undefined;
}

/** Copies any chip's values into the running one. Functions and metatables stay behind. */
export function imported(values: LuaValue[]): LuaValue[] {
  const copies = new Map<LuaTable, LuaTable>();
  const copyOf = (value: LuaValue): LuaValue => {
    if (typeof value !== "object") return value;
    if (!(value instanceof LuaTable)) return undefined;
    charge(COST_PER_TABLE);
    const type = ObjectType.of(value);
    if (type) return copyObject(value, type);
    if (!copies.has(value)) copies.set(value, new LuaTable());
    return copies.get(value);
  };
  const results = values.map(copyOf);
  // The walk also reaches the tables that it adds on its way.
  for (const [original, copy] of copies) {
    for (const [key, value] of entriesOf(original)) {
      const copiedKey = copyOf(key);
      if (copiedKey !== undefined) copy.set(copiedKey, copyOf(value));
    }
  }
  return results;
}

/**
 * Whether `recipient` may be made to copy the values. A stranger's large message would use up its
 * quota, so the sender is told instead.
 */
export function mayPass(sender: Instance, recipient: Instance, values: LuaValue[]): boolean {
  if (!sender.host.room || sender.entity.owner === recipient.entity.owner) return true;
  if (isSmall(values)) return true;
  const { payloadBytes } = ROOM_LIMITS;
  sender.hint(
    `Another player's chip was not sent a message: in a room, one holds ${payloadBytes} bytes, and each key or value counts as ${BYTES_PER_VALUE} more.`,
  );
  return false;
}

function isSmall(values: LuaValue[]): boolean {
  let bytesLeft: number = ROOM_LIMITS.payloadBytes;
  const tables = new Set<LuaTable>();
  const fits = (value: LuaValue): boolean => {
    if (isPlainTable(value)) tables.add(value);
    bytesLeft -= BYTES_PER_VALUE + (typeof value === "string" ? value.length : 0);
    return bytesLeft >= 0;
  };
  if (!values.every(fits)) return false;
  for (const table of tables) {
    // Holes cost as much to pass over as items do.
    if (table.length * BYTES_PER_VALUE > bytesLeft) return false;
    for (const entry of table.entries()) if (!entry.every(fits)) return false;
  }
  return true;
}
