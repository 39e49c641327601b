import { LuaTable, type LuaValue } from "../../../lua";
import type { Vec3 } from "../../../world/geometry";

/** Nets and wires take any list of three numbers as a vector or an angle, a Color included. */
export function threeNumbersOf(value: LuaValue): Vec3 | undefined {
  if (!(value instanceof LuaTable)) return undefined;
  const [x, y, z] = value.array;
  const isComplete = typeof x === "number" && typeof y === "number" && typeof z === "number";
  return isComplete ? [x, y, z] : undefined;
}
