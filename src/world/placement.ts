// Where things go when nobody has said.

import { bodyOf, deviceFor, type DeviceType } from "./devices";
import {
  add,
  basisOf,
  rotate,
  toWorld,
  unrotate,
  ZERO,
  type Angles,
  type Pose,
  type Vec3,
} from "./geometry";
import type { Entities, Entity } from "./entity";

const GRID_STEP = 140;
const GRID_COLUMNS = 8;
/** At the edge of the world the grid starts another strip, and after the last strip, another floor. */
const GRID_ROWS = 100;
const GRID_STRIPS = 14;
const PLAYER_SPACING = 48;
const PLACES_IN_ROW = [0, 1, -1, 2, 3, 4, 5, 6];
const ROW_SPACING = 72;

/**
 * Players start in rows, looking back along X. Each row sees through the gaps in the last, and all
 * stand to one side, so that a class does not hide the middle from the camera's first view.
 */
export function spawnPoint(playerId: number): Pose {
  const row = Math.floor((playerId - 1) / PLACES_IN_ROW.length);
  const place = PLACES_IN_ROW[(playerId - 1) % PLACES_IN_ROW.length] + (row % 2) / 2;
  return { pos: [130 + row * ROW_SPACING, 60 + place * PLAYER_SPACING, 0], ang: [0, 180, 0] };
}

/** How far an entity at these angles reaches below its centre. */
export function clearance(entity: Pick<Entity, "type" | "model">, ang: Angles): number {
  const { shape, size } = bodyOf(entity);
  if (shape === "sphere") return size[2] / 2;
  const { forward, left, up } = basisOf(ang);
  const [x, y, z] = [forward[2] * size[0], left[2] * size[1], up[2] * size[2]].map(Math.abs);
  const height = (shape !== "cylinder" ? x + y : Math.hypot(x, y)) + z;
  return Math.round(height * 50) / 100;
}

/** How far an entity rises when its model changes and its underside stays where it was. */
export function riseBetween(from: string, to: string, { type, ang }: Entity): number {
  return clearance({ type, model: to }, ang) - clearance({ type, model: from }, ang);
}

/** Upright on the ground, in the given slot of a grid that starts at the origin. */
export function restingPose(
  entity: { type: DeviceType; model: string },
  slot: number,
  yaw = 0,
): Pose {
  const [pitch, , roll] = deviceFor(entity.type).upright ?? [0, 0, 0];
  const ang: Angles = [pitch, yaw, roll];
  const row = Math.floor(slot / GRID_COLUMNS) % GRID_ROWS;
  const strip = Math.floor(slot / (GRID_COLUMNS * GRID_ROWS));
  const column = (strip % GRID_STRIPS) * GRID_COLUMNS + (slot % GRID_COLUMNS);
  const height = Math.floor(strip / GRID_STRIPS) * GRID_STEP + clearance(entity, ang);
  return { pos: [0 - row * GRID_STEP, column * GRID_STEP, height], ang };
}

const SEARCH_STEP = 14;
/** Long props may as well land across something. */
const WIDEST_FOOTPRINT = 30;
const GOLDEN_ANGLE = 137.5;
const DROP_HEIGHT = 90;
const GAP = 4;
/** Wider than any two footprints side by side. */
const CELL_SIZE = 600;

/** Half the width of the widest line across an entity's footprint. */
function footprint(entity: Pick<Entity, "type" | "model">): number {
  const [x, y] = bodyOf(entity).size;
  return entity.type === "screen" || entity.type === "stargate"
    ? y / 2
    : Math.min(Math.hypot(x, y) / 2, WIDEST_FOOTPRINT);
}

/** Gives a test of whether a point is more than `margin` from every footprint. */
function clearanceTest(entities: Entities, margin: number): (x: number, y: number) => boolean {
  const cellAt = (x: number, y: number): string =>
    `${Math.floor(x / CELL_SIZE)} ${Math.floor(y / CELL_SIZE)}`;
  const cells = new Map<string, Vec3[]>();
  for (const entity of entities.values()) {
    const [x, y] = entity.pos;
    const radius = footprint(entity) + margin;
    const touched = [x - radius, x + radius].flatMap((side) =>
      [y - radius, y + radius].map((end) => cellAt(side, end)),
    );
    for (const cell of new Set(touched)) {
      if (!cells.get(cell)?.push([x, y, radius])) cells.set(cell, [[x, y, radius]]);
    }
  }
  return (x, y) =>
    (cells.get(cellAt(x, y)) ?? []).every(
      ([atX, atY, radius]) => Math.hypot(atX - x, atY - y) > radius,
    );
}

/** Upright on the ground and facing as `near` does, at the closest spot that is clear. */
export function freePose(
  entity: { type: DeviceType; model: string },
  near: Pose,
  entities: Entities,
): Pose {
  const { pos, ang } = restingPose(entity, 0, near.ang[1]);
  const isClear = clearanceTest(entities, footprint(entity) + GAP);
  for (let turn = 0; ; turn++) {
    const [ahead, aside] = rotate(
      [SEARCH_STEP * Math.sqrt(turn), 0, 0],
      [0, turn * GOLDEN_ANGLE, 0],
    );
    // Mostly sideways, where it neither hides nor is hidden.
    const [x, y] = toWorld([-Math.abs(ahead) / 3, aside, 0], near);
    if (isClear(x, y)) return { pos: [Math.round(x), Math.round(y), pos[2]], ang };
  }
}

/** Where a newly spawned entity appears. What is loose drops from a height. */
export function arrivalPose(
  { type, model }: { type: DeviceType; model?: string },
  near: Pose,
  entities: Entities,
): Pose {
  const device = deviceFor(type);
  const { pos, ang } = freePose({ type, model: model ?? device.model }, near, entities);
  return { pos: add(pos, [0, 0, device.isLoose ? DROP_HEIGHT : 0]), ang };
}

/** The shortest shift to the left of `yaw` that takes a group clear of itself and of all else. */
export function freeOffset(group: readonly Entity[], yaw: number, entities: Entities): Vec3 {
  if (group.length === 0) return ZERO;
  const plotOf = (entity: Entity): Plot => {
    const [x, y] = unrotate(entity.pos, [0, yaw, 0]);
    const reach = footprint(entity) + GAP / 2;
    return { back: x - reach, front: x + reach, right: y - reach, left: y + reach };
  };
  const own = group.map(plotOf).reduce((a, b) => ({
    back: Math.min(a.back, b.back),
    front: Math.max(a.front, b.front),
    right: Math.min(a.right, b.right),
    left: Math.max(a.left, b.left),
  }));
  const inLine = [...entities.values()]
    .map(plotOf)
    .filter(({ back, front }) => back < own.front && front > own.back)
    .sort((a, b) => a.right - b.right);
  let shift = own.left - own.right;
  for (const { right, left } of inLine)
    if (right < own.left + shift) shift = Math.max(shift, left - own.right);
  return rotate([0, Math.ceil(shift), 0], [0, yaw, 0]);
}

/** A rectangle of ground. */
type Plot = Record<"back" | "front" | "right" | "left", number>;
