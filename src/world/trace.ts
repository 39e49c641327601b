// Lines cast through the world. They use the entities' shapes alone, so clients can cast them too.

import type { Entity } from "./entity";
import {
  add,
  basisOf,
  clamp,
  dot,
  length,
  normalize,
  fromBasis,
  scale,
  subtract,
  toWorld,
  ZERO,
  type Pose,
  type Vec3,
} from "./geometry";
import type { Plane } from "./hull";
import { middleOf, solidFrame, solidOf, worldBoxOf, type Box } from "./solid";

export interface TraceHit {
  /** How far along the line, from 0 to 1. */
  fraction: number;
  normal: Vec3;
  /** Absent for the ground. */
  entity?: Entity;
  /** Set when the line starts inside: how far along it comes out, which may be past its end. */
  exit?: number;
}

/** A box of half-size `reach`, which moves from `start` along `path`. */
export interface Sweep {
  start: Vec3;
  path: Vec3;
  reach: Vec3;
}

/** A line that starts this close under a surface starts on it. */
const SKIN = 0.01;
const GROUND: Plane[] = [{ normal: [0, 0, 1], distance: 0 }];

/** The middle of its bounding box. */
export function centreOf(entity: Entity): Vec3 {
  return toWorld(middleOf(solidOf(entity)), solidFrame(entity));
}

/** The first thing hit by a box of half-size `reach`. What holds the start is passed through. */
export function trace(
  entities: Iterable<Entity>,
  start: Vec3,
  end: Vec3,
  reach = ZERO,
): TraceHit | undefined {
  const hits = traceAll(entities, { start, path: subtract(end, start), reach });
  return hits.find(({ exit }) => exit === undefined);
}

/** Everything in the way, nearest first. `onWork` is told how many faces are about to be tried. */
export function traceAll(
  entities: Iterable<Entity>,
  sweep: Sweep,
  onWork?: (faces: number) => void,
): TraceHit[] {
  const hits = [hitConvex(GROUND, sweep)];
  const margin = length(sweep.reach);
  for (const entity of entities) {
    const { shape, size, reach, pieces } = solidOf(entity);
    if (!passesWithin(sweep, entity.pos, reach + margin)) continue;
    const frame = solidFrame(entity);
    // Without these, a moving box would catch on the air beside a sharp edge.
    const bevels = margin > 0 ? planesOf(worldBoxOf(entity)) : [];
    for (const faces of pieces) {
      onWork?.(faces.length);
      const hit =
        shape === "sphere"
          ? hitSphere(entity.pos, size[0] / 2 + Math.max(...sweep.reach), sweep)
          : hitConvex([...placePlanes(faces, frame), ...bevels], sweep);
      if (hit) hits.push({ ...hit, entity });
    }
  }
  return hits.filter((hit) => hit !== undefined).sort((a, b) => a.fraction - b.fraction);
}

export function hitBox(box: Box, frame: Pose, sweep: Sweep): TraceHit | undefined {
  return hitConvex(placePlanes(planesOf(box), frame), sweep);
}

function planesOf({ min, max }: Box): Plane[] {
  return Object.values(basisOf(ZERO)).flatMap((normal: Vec3, axis) => [
    { normal, distance: max[axis] },
    { normal: subtract(ZERO, normal), distance: -min[axis] },
  ]);
}

function placePlanes(planes: readonly Plane[], { pos, ang }: Pose): Plane[] {
  const basis = basisOf(ang);
  return planes.map((plane) => {
    const normal = add(ZERO, fromBasis(plane.normal, basis));
    return { normal, distance: plane.distance + dot(normal, pos) };
  });
}

/** It runs for every entity in every trace, so it makes no vectors. */
function passesWithin({ start, path }: Sweep, point: Vec3, distance: number): boolean {
  const x = point[0] - start[0];
  const y = point[1] - start[1];
  const z = point[2] - start[2];
  const reached = (x * path[0] + y * path[1] + z * path[2]) / dot(path, path);
  const along = clamp(reached, 0, 1) || 0;
  const square =
    (x - along * path[0]) ** 2 + (y - along * path[1]) ** 2 + (z - along * path[2]) ** 2;
  return square <= distance ** 2;
}

function hitSphere(centre: Vec3, radius: number, { start, path }: Sweep): TraceHit | undefined {
  const from = subtract(start, centre);
  const [a, b, c] = [dot(path, path), dot(from, path), dot(from, from) - radius * radius];
  const root = Math.sqrt(b * b - a * c);
  if (length(from) < radius - SKIN)
    return { fraction: 0, normal: ZERO, exit: a > 0 ? (root - b) / a : Infinity };
  const fraction = Math.max((-b - root) / a, 0);
  return b < 0 && fraction <= 1
    ? { fraction, normal: normalize(add(from, scale(path, fraction))) }
    : undefined;
}

function hitConvex(planes: readonly Plane[], { start, path, reach }: Sweep): TraceHit | undefined {
  let [entry, exit] = [-Infinity, Infinity];
  let facing: Vec3 | undefined;
  for (const { normal, distance } of planes) {
    const [x, y, z] = normal;
    const padding = Math.abs(x * reach[0]) + Math.abs(y * reach[1]) + Math.abs(z * reach[2]);
    const height = dot(normal, start) - distance - padding;
    const climb = dot(normal, path);
    if (height < -SKIN) {
      if (climb > 0) exit = Math.min(exit, -height / climb);
    } else if (!(climb < 0 && Number.isFinite(height))) {
      return undefined;
    } else if (-height / climb > entry) {
      [entry, facing] = [-height / climb, normal];
    }
  }
  if (!facing) return planes.length > 0 ? { fraction: 0, normal: ZERO, exit } : undefined;
  return entry <= Math.min(exit, 1) ? { fraction: Math.max(entry, 0), normal: facing } : undefined;
}
