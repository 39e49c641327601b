// Where things go when nobody has said.

import { bodyOf, deviceFor, type DeviceType } from "./devices";
import { basisOf, type Angles, type Pose } from "./geometry";
import type { Entity } from "./entity";

const GRID_STEP = 110;
const GRID_COLUMNS = 8;
const PLAYER_SPACING = 48;

/** Players start in a row, facing the origin. */
export function spawnPoint(playerId: number): Pose {
  const place = Math.floor(playerId / 2) * (playerId % 2 === 0 ? 1 : -1);
  return { pos: [190, place * PLAYER_SPACING + 0, 0], ang: [0, 180, 0] };
}

/** How far an entity at these angles reaches below its centre. */
export function clearance(entity: Pick<Entity, "type" | "model">, ang: Angles): number {
  const { shape, size } = bodyOf(entity);
  if (shape === "sphere") return size[2] / 2;
  const { forward, left, up } = basisOf(ang);
  const [x, y, z] = [forward[2] * size[0], left[2] * size[1], up[2] * size[2]].map(Math.abs);
  const height = (shape === "box" ? x + y : Math.hypot(x, y)) + z;
  return Math.round(height * 50) / 100;
}

/** Upright on the ground, in the given slot of a grid that starts at the origin. */
export function restingPose(
  entity: { type: DeviceType; model: string },
  slot: number,
  yaw = 0,
): Pose {
  const [pitch, , roll] = deviceFor(entity.type).upright ?? [0, 0, 0];
  const ang: Angles = [pitch, yaw, roll];
  const [row, column] = [Math.floor(slot / GRID_COLUMNS), slot % GRID_COLUMNS];
  return { pos: [0 - row * GRID_STEP, column * GRID_STEP, clearance(entity, ang)], ang };
}
