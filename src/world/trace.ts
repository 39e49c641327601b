// Lines cast through the world. They use the entities' shapes alone, so clients can cast them too.

import { bodyOf } from "./devices";
import type { Entity } from "./entity";
import {
  add,
  dot,
  normalize,
  rotate,
  scale,
  subtract,
  toLocal,
  unrotate,
  ZERO,
  type Vec3,
} from "./geometry";

export interface TraceHit {
  /** How far along the line, from 0 to 1. */
  fraction: number;
  normal: Vec3;
  /** Absent for the ground. */
  entity?: Entity;
}

export function centreOf(entity: Entity): Vec3 {
  return entity.type === "player"
    ? add(entity.pos, [0, 0, bodyOf(entity).size[2] / 2])
    : entity.pos;
}

/** The first thing hit by a box of half-size `reach`. What holds the start is passed through. */
export function trace(
  entities: Iterable<Entity>,
  start: Vec3,
  end: Vec3,
  reach = ZERO,
): TraceHit | undefined {
  const path = subtract(end, start);
  const toGround = (reach[2] - start[2]) / path[2];
  let nearest: TraceHit | undefined =
    path[2] < 0 && toGround >= 0 ? { fraction: toGround, normal: [0, 0, 1] } : undefined;
  for (const entity of entities) {
    const { shape, size } = bodyOf(entity);
    const frame = { pos: centreOf(entity), ang: entity.type === "player" ? ZERO : entity.ang };
    const [from, along] = [toLocal(start, frame), unrotate(path, frame.ang)];
    const half = add(scale(size, 0.5), reach);
    const hit = shape === "sphere" ? hitSphere(from, along, half[0]) : hitBox(from, along, half);
    if (hit && hit.fraction < (nearest?.fraction ?? Infinity)) {
      nearest = { fraction: hit.fraction, normal: rotate(hit.normal, frame.ang), entity };
    }
  }
  return nearest && nearest.fraction <= 1 ? nearest : undefined;
}

function hitSphere(from: Vec3, along: Vec3, radius: number): TraceHit | undefined {
  const [a, b, c] = [dot(along, along), dot(from, along), dot(from, from) - radius * radius];
  const fraction = (-b - Math.sqrt(b * b - a * c)) / a;
  return fraction >= 0
    ? { fraction, normal: normalize(add(from, scale(along, fraction))) }
    : undefined;
}

function hitBox(from: Vec3, along: Vec3, half: Vec3): TraceHit | undefined {
  const crossings = [0, 1, 2].map((axis) =>
    [-half[axis], half[axis]].map((side) => (side - from[axis]) / along[axis]),
  );
  const entries = crossings.map((pair) => Math.min(...pair));
  const fraction = Math.max(...entries);
  if (!(fraction >= 0 && crossings.every((pair) => Math.max(...pair) >= fraction)))
    return undefined;
  const facing = (axis: number): number =>
    entries.indexOf(fraction) === axis ? -Math.sign(along[axis]) : 0;
  return { fraction, normal: [facing(0), facing(1), facing(2)] };
}
