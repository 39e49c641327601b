// What an entity is to rapier: its shapes, what they meet, and how they rub and bounce.

import type RAPIER from "@dimforge/rapier3d-compat";
import { bodyOf } from "./devices";
import { RING_OPENING } from "./devices/stargate";
import type { Entity } from "./entity";
import { quaternionOf, rotate } from "./geometry";
import { rapier } from "./rapier";
import { solidOf } from "./solid";

const RING_PIECES = 16;
const Y_AXIS_TO_Z = quaternionOf([0, 0, 90]);

// What a collider is, in the high half, and what it meets, in the low. The ground is everything,
// and walking players are stopped only by what has the lowest bit.
const SOLID = 0x0001_ffff;
const GHOST = 0x0002_0004;
const ONLY_PLAYERS = 0x0001_0008;
const NOT_PLAYERS = 0x0010_ffff;
const NOT_PLAYERS_OR_ITS_LIKE = 0x0020_ffdf;

/** By the game's COLLISION_GROUP. Any other is solid. */
const GROUPS: Partial<Record<number, number>> = {
  1: GHOST,
  2: GHOST,
  3: NOT_PLAYERS_OR_ITS_LIKE,
  10: GHOST,
  11: NOT_PLAYERS,
  15: NOT_PLAYERS,
  16: GHOST,
  20: GHOST,
};

/** Whether things in this COLLISION_GROUP touch nothing but the ground. */
export const meetsOnlyGround = (group: number): boolean => GROUPS[group] === GHOST;

export function groupsOf({ isGhost, parent, collisionGroup = 0 }: Entity): number {
  const groups = isGhost ? GHOST : (GROUPS[collisionGroup] ?? SOLID);
  if (!parent) return groups;
  return groups === SOLID ? ONLY_PLAYERS : GHOST;
}

const SURFACES: [name: RegExp, friction: number, bounce: number][] = [
  [/^gmod_ice|^friction_00/, 0, 0.05],
  [/ice|slip|slime/, 0.1, 0.05],
  [/bouncy/, 0.8, 1],
  [/^rubber$/, 0.8, 0.9],
  [/tire/, 1.3, 0.1],
];

export function surfaceOf(entity: Entity): string {
  if (entity.type === "player") return "player";
  const names: Record<string, string> = {
    crate: "wood_crate",
    wood: "wood",
    drum: "metal_barrel",
    rubber: "rubber",
    figure: "flesh",
  };
  return entity.surface ?? names[bodyOf(entity).finish] ?? "plastic";
}

export function applySurface(collider: RAPIER.Collider, entity: Entity): void {
  const surface = surfaceOf(entity);
  const [, friction = 0.8, bounce = 0.05] = SURFACES.find(([name]) => name.test(surface)) ?? [];
  const { Average, Max, Multiply } = rapier.CoefficientCombineRule;
  const grip = friction * (entity.friction ?? 1);
  collider.setFriction(grip);
  // Averaged with the ground's, ice would still grip.
  collider.setFrictionCombineRule(grip < 0.8 ? Multiply : Average);
  collider.setRestitution(entity.elasticity ?? bounce);
  collider.setRestitutionCombineRule(entity.elasticity || bounce === 1 ? Max : Average);
}

/** They weigh nothing: the body is given the entity's mass and inertia. */
export function collidersFor(entity: Entity): RAPIER.ColliderDesc[] {
  const { ColliderDesc } = rapier;
  const { shape, size, pieces } = solidOf(entity);
  const [x, y, z] = size;
  const ringPiece = (index: number): RAPIER.ColliderDesc => {
    const roll = (360 * index) / RING_PIECES;
    const thickness = (z / 4) * (1 - RING_OPENING);
    return ColliderDesc.cuboid(x / 2, (1.5 * y) / RING_PIECES, thickness)
      .setTranslation(...rotate([0, 0, z / 2 - thickness], [0, 0, roll]))
      .setRotation(quaternionOf([0, 0, roll]));
  };
  const solids = {
    box: () => [ColliderDesc.cuboid(x / 2, y / 2, z / 2)],
    sphere: () => [ColliderDesc.ball(x / 2)],
    cylinder: () => [ColliderDesc.cylinder(z / 2, x / 2).setRotation(Y_AXIS_TO_Z)],
    ring: () => Array.from({ length: RING_PIECES }, (_, index) => ringPiece(index)),
    hulls: () =>
      pieces.flatMap((faces) => {
        const corners = new Set(faces.flatMap((face) => face.corners));
        const hull = ColliderDesc.convexHull(new Float32Array([...corners].flat()));
        return hull && isBuildable(hull) ? hull : [];
      }),
  };
  return solids[shape]().map((solid) => solid.setDensity(0));
}

/** In single precision, rapier may find a very thin hull flat. */
function isBuildable({ shape }: RAPIER.ColliderDesc): boolean {
  const raw = shape.intoRaw() as ReturnType<RAPIER.Shape["intoRaw"]> | undefined;
  raw?.free();
  return raw !== undefined;
}
