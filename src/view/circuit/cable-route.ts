import type { Entity } from "../../world/entity";
import type { Vec3 } from "../../world/geometry";
import { clearance } from "../../world/placement";
import { LOWEST_CABLE } from "./cable-material";

/** A wire from an entity to itself makes a loop of about this size. */
const LOOP_REACH = 70;

/** The four points of a Bézier curve. */
export type Route = readonly [start: Vec3, pull: Vec3, push: Vec3, end: Vec3];

/** It sags to the ground, and bows sideways by its lane so that neighbours lie apart. */
export function routeBetween(source: Entity, target: Entity, lane: number): Route {
  const [start, end] = [socketOf(source), socketOf(target)];
  const [x, y, z] = start;
  const [dx, dy, dz] = [end[0] - x, end[1] - y, end[2] - z];
  const side = lane % 2 === 0 ? 1 : -1;
  if (source === target) {
    const reach = side * (LOOP_REACH + 6 * lane);
    return [start, [x + reach, y + reach, z], [x - reach, y + reach, z], end];
  }
  const span = Math.hypot(dx, dy, dz);
  const bow = (side * (0.1 * span + 6 + 5 * lane)) / (Math.hypot(dx, dy) || 1);
  const handle = (along: number): Vec3 => [
    x + dx * along - dy * bow,
    y + dy * along + dx * bow,
    z + dz * along - span / 3,
  ];
  return [start, handle(1 / 3), handle(2 / 3), end];
}

export function middleOf([start, pull, push, end]: Route): Vec3 {
  const on = (axis: number): number =>
    (start[axis] + 3 * (pull[axis] + push[axis]) + end[axis]) / 8;
  return [on(0), on(1), Math.max(on(2), LOWEST_CABLE)];
}

/** Just inside the bottom of the entity. */
function socketOf(entity: Entity): Vec3 {
  const [x, y, z] = entity.pos;
  return entity.type === "player" ? entity.pos : [x, y, z - clearance(entity, entity.ang) + 1.5];
}
