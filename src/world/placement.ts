// Where things go when nobody has said.

import { bodyOf, deviceFor, type DeviceType } from "./devices";
import { basisOf, rotate, toWorld, type Angles, type Pose } from "./geometry";
import type { Entities, Entity } from "./entity";

const GRID_STEP = 140;
const GRID_COLUMNS = 8;
const PLAYER_SPACING = 48;

/** Players start in a row, looking back along X. */
export function spawnPoint(playerId: number): Pose {
  const place = Math.floor(playerId / 2) * (playerId % 2 === 0 ? 1 : -1);
  return { pos: [130, 60 + place * PLAYER_SPACING, 0], ang: [0, 180, 0] };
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

const SEARCH_STEP = 14;
/** Long props may as well land across something. */
const WIDEST_FOOTPRINT = 30;
const GOLDEN_ANGLE = 137.5;

/** Half the width of the widest line across an entity's footprint. */
function footprint(entity: Pick<Entity, "type" | "model">): number {
  const [x, y] = bodyOf(entity).size;
  return entity.type === "screen" || entity.type === "stargate"
    ? y / 2
    : Math.min(Math.hypot(x, y) / 2, WIDEST_FOOTPRINT);
}

/** Upright on the ground and facing as `near` does, at the closest spot that is clear. */
export function freePose(
  entity: { type: DeviceType; model: string },
  near: Pose,
  entities: Entities,
): Pose {
  const { pos, ang } = restingPose(entity, 0, near.ang[1]);
  const others = [...entities.values()];
  for (let turn = 0; ; turn++) {
    const [ahead, aside] = rotate(
      [SEARCH_STEP * Math.sqrt(turn), 0, 0],
      [0, turn * GOLDEN_ANGLE, 0],
    );
    // Mostly sideways, where it neither hides nor is hidden.
    const [x, y] = toWorld([-Math.abs(ahead) / 3, aside, 0], near);
    const isClear = (other: Entity): boolean =>
      Math.hypot(other.pos[0] - x, other.pos[1] - y) > footprint(entity) + footprint(other) + 4;
    if (others.every(isClear)) return { pos: [Math.round(x), Math.round(y), pos[2]], ang };
  }
}
