import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { ROOM_LIMITS } from "../../../chip/room-limits";
import { charge, LuaTable, type LuaValue } from "../../../lua";
import type { Entity } from "../../../world/entity";
import { isWithin, type Vec3 } from "../../../world/geometry";
import { convexHull } from "../../../world/hull";
import { typeMismatch } from "../../core/declare";
import { VECTOR } from "../../core/tuples";

const MAX_PIECES = 10;
const MAX_POINTS = 300;
const MAX_POINTS_PER_OWNER = 14_400;
const MAX_REACH = 2048;
const COST_PER_PAIR = 20;

function pieceFrom(list: LuaValue): Vec3[] {
  if (!(list instanceof LuaTable)) throw typeMismatch("table", list, "a custom prop's convexes");
  if (list.length > MAX_POINTS)
    throw libraryError(`Exceeded the max vertices per convex (${MAX_POINTS})`);
  if (list.length < 4) throw libraryError(`Invalid number of vertices (${list.length})`);
  charge(COST_PER_PAIR * list.length ** 2);
  const points = Array.from({ length: list.length }, (_, index) => {
    const point = list.get(index + 1);
    if (!VECTOR.holds(point)) throw typeMismatch("Vector", point, "a custom prop's convex");
    return VECTOR.partsOf(point);
  });
  if (!points.every((point) => isWithin(point, MAX_REACH)))
    throw libraryError(`A custom prop's points must be numbers within ${MAX_REACH} of its origin`);
  if (!convexHull(points)) throw libraryError("A custom prop's convex is flat");
  return points;
}

/** Checks the shape of a custom prop, for an owner whose chips have already spawned `others`. */
export function hullsFrom(chip: Instance, convexes: LuaTable, others: Entity[]): Vec3[][] {
  const { length } = convexes;
  if (length > MAX_PIECES) throw libraryError(`Exceeded the max convexes per prop (${MAX_PIECES})`);
  if (length === 0) throw libraryError("Invalid number of convexes (0)");
  const hulls = Array.from({ length }, (_, index) => pieceFrom(convexes.get(index + 1)));
  const all = [...hulls, ...others.flatMap((other) => other.hulls ?? [])];
  const limit = chip.isGuest ? ROOM_LIMITS.hullPoints : MAX_POINTS_PER_OWNER;
  if (all.reduce((sum, points) => sum + points.length, 0) > limit)
    throw libraryError(`A player's custom props may have ${limit} vertices`);
  return hulls;
}
