import type { Entity } from "./entity";
import type { Angles, Vec3 } from "./geometry";

export type Motion = [id: number, pos: Vec3, ang: Angles, vel: Vec3, spin?: Vec3];

/** What happened to the world in one tick. */
export interface Changes {
  /** New or altered entities, whole. */
  changed: Entity[];
  /** Entities that did nothing but move. */
  moved: Motion[];
  removed: number[];
}

const MOTION = new Set(["pos", "ang", "vel", "spin"]);

/** What the server last said of each copy. */
const received = new WeakMap<Entity, Entity>();

/**
 * Brings a copy of the world's entities up to date. An entity's object is kept and updated.
 * What a client has changed in its copy lasts until the server changes that same field.
 */
export function applyChanges(entities: Map<number, Entity>, changes: Changes): void {
  // First, as a player's id may be used again at once.
  for (const id of changes.removed) entities.delete(id);
  for (const entity of changes.changed) {
    const copy = entities.get(entity.id) ?? { ...entity };
    const last = received.get(copy);
    Object.assign(copy, entity, last && ownChanges(copy, last, entity));
    received.set(copy, { ...entity });
    entities.set(entity.id, copy);
  }
  for (const [id, pos, ang, vel, spin] of changes.moved) {
    const entity = entities.get(id);
    if (!entity) continue;
    entity.pos = pos;
    entity.ang = ang;
    entity.vel = vel;
    if (spin) entity.spin = spin;
  }
}

/** The fields that the client has changed in its copy, and that the server has left alone. */
function ownChanges(copy: Entity, last: Entity, next: Entity): Partial<Entity> {
  const own: Record<string, unknown> = {};
  for (const key of Object.keys(next) as (keyof Entity)[]) {
    if (copy[key] === last[key] || MOTION.has(key)) continue;
    if (JSON.stringify(next[key]) === JSON.stringify(last[key])) own[key] = copy[key];
  }
  return own;
}
