// The space that an entity takes up, for traces, bounds and mass.

import { bodyOf } from "./devices";
import { RING_OPENING } from "./devices/stargate";
import type { Entity } from "./entity";
import {
  add,
  length,
  rotate,
  scale,
  subtract,
  toWorld,
  ZERO,
  type Pose,
  type Vec3,
} from "./geometry";
import { convexHull, measureSolid, type Face } from "./hull";
import type { StandIn } from "./models";

export const UNITS_PER_METRE = 39.37;
const CYLINDER_SIDES = 16;

export interface Box {
  min: Vec3;
  max: Vec3;
}

/** All in the entity's own frame. */
export interface Solid extends Box {
  shape: StandIn["shape"] | "hulls";
  size: Vec3;
  /** The centre of mass. */
  centre: Vec3;
  /** How far it reaches from the entity's origin. */
  reach: number;
  volume: number;
  /** Its convex pieces. A ball or a ring has its bounding box. */
  pieces: Face[][];
}

export function cornersOf({ min, max }: Box): Vec3[] {
  return [min, max].flatMap(([x]) =>
    [min, max].flatMap(([, y]) => [min, max].map(([, , z]): Vec3 => [x, y, z])),
  );
}

export function boxAround(points: readonly Vec3[]): Box {
  const extreme = (pick: (a: number, b: number) => number): Vec3 =>
    points.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1]), pick(a[2], b[2])]);
  return { min: extreme(Math.min), max: extreme(Math.max) };
}

export const middleOf = ({ min, max }: Box): Vec3 => scale(add(min, max), 0.5);

function prismPoints([diameter, , height]: Vec3): Vec3[] {
  return Array.from({ length: 2 * CYLINDER_SIDES }, (_, index) => {
    const rim: Vec3 = [diameter / 2, 0, index % 2 ? height / 2 : -height / 2];
    return rotate(rim, [0, (360 * (index >> 1)) / CYLINDER_SIDES, 0]);
  });
}

/** How much of its bounding box each shape fills. */
const FULLNESS = {
  box: 1,
  sphere: Math.PI / 6,
  cylinder: Math.PI / 4,
  ring: (Math.PI / 4) * (1 - RING_OPENING ** 2),
};

function plainSolid(shape: StandIn["shape"], size: Vec3, centre: Vec3): Solid {
  const box = { min: subtract(centre, scale(size, 0.5)), max: add(centre, scale(size, 0.5)) };
  const points = shape === "cylinder" ? prismPoints(size) : cornersOf(box);
  const volume = size[0] * size[1] * size[2] * FULLNESS[shape];
  const pieces = [convexHull(points) ?? []];
  return { ...box, shape, size, centre, reach: length(box.max), volume, pieces };
}

const shared = new WeakMap<StandIn, Solid>();

function buildSolid(entity: Entity): Solid {
  const { hulls, sphereRadius, type } = entity;
  if (sphereRadius) return plainSolid("sphere", scale([2, 2, 2], sphereRadius), ZERO);
  if (hulls) {
    const points = hulls.flat();
    const box = boxAround(points);
    const pieces = hulls.map((hull) => convexHull(hull) ?? []);
    const [size, reach] = [subtract(box.max, box.min), Math.max(...points.map(length))];
    return { ...box, ...measureSolid(pieces.flat()), shape: "hulls", size, reach, pieces };
  }
  const body = bodyOf(entity);
  const { shape, size, finish } = body;
  const isStanding = type === "player" || (type === "hologram" && finish === "figure");
  if (isStanding) return plainSolid("box", size, [0, 0, size[2] / 2]);
  const solid = shared.get(body) ?? plainSolid(shape, size, ZERO);
  shared.set(body, solid);
  return solid;
}

const known = new WeakMap<
  Entity,
  Pick<Entity, "type" | "model" | "hulls" | "sphereRadius"> & { solid: Solid }
>();

export function solidOf(entity: Entity): Solid {
  const { type, model, hulls, sphereRadius } = entity;
  const last = known.get(entity);
  // Hulls never change, though a client gets a new copy with every update.
  const isSame = last?.type === type && last.model === model && !last.hulls === !hulls;
  if (isSame && last.sphereRadius === sphereRadius) return last.solid;
  const solid = buildSolid(entity);
  known.set(entity, { type, model, hulls, sphereRadius, solid });
  return solid;
}

/** The frame that the solid is in. A player's box never turns. */
export function solidFrame(entity: Entity): Pose {
  return entity.type === "player" ? { pos: entity.pos, ang: ZERO } : entity;
}

/** The upright box around the entity, in the world. */
export function worldBoxOf(entity: Entity): Box {
  const [solid, frame] = [solidOf(entity), solidFrame(entity)];
  const pose = solid.shape === "sphere" ? { pos: frame.pos, ang: ZERO } : frame;
  return boxAround(cornersOf(solid).map((corner) => toWorld(corner, pose)));
}

export function massCentreOf(entity: Entity): Vec3 {
  return toWorld(solidOf(entity).centre, solidFrame(entity));
}

/** In kilogram square metres, around the entity's own axes. */
export function inertiaOf(entity: Entity): Vec3 {
  if (entity.inertiaPerMass) return scale(entity.inertiaPerMass, entity.mass);
  const { shape, size } = solidOf(entity);
  const [x, y, z] = size.map((side) => (side / UNITS_PER_METRE) ** 2);
  if (shape === "sphere") return scale([x, x, x], entity.mass / 10);
  const across = shape === "cylinder" ? 0.75 : 1;
  return scale([across * y + z, across * x + z, across * (x + y)], entity.mass / 12);
}
