import type { Entity } from "./entity";
import type { Angles, Vec3 } from "./geometry";

export type Motion = [id: number, pos: Vec3, ang: Angles, vel: Vec3];

/** What happened to the world in one tick. */
export interface Changes {
  /** New or altered entities, whole. */
  changed: Entity[];
  /** Entities that did nothing but move. */
  moved: Motion[];
  removed: number[];
}

/** Brings a copy of the world's entities up to date. An entity's object is kept and updated. */
export function applyChanges(entities: Map<number, Entity>, changes: Changes): void {
  // First, as a player's id may be used again at once.
  for (const id of changes.removed) entities.delete(id);
  for (const entity of changes.changed) {
    entities.set(entity.id, Object.assign(entities.get(entity.id) ?? {}, entity));
  }
  for (const [id, pos, ang, vel] of changes.moved) {
    const entity = entities.get(id);
    if (entity) Object.assign(entity, { pos, ang, vel });
  }
}
