import type { Entity } from "./entity";
import { ZERO, type Vec3 } from "./geometry";
import { applyPortValues, type PortValues } from "./port-values";
import type { Port } from "./ports";

/** An id, and then a position, angles, a velocity and a spin. */
export const NUMBERS_PER_MOTION = 13;

/** What happened to the world in one tick. */
export interface Changes {
  /** New or altered entities, whole. */
  changed: Entity[];
  /** Entities that did nothing but move, in one flat list, which is far quicker to copy. */
  moved: number[];
  /** Ports that have taken a value. Absent if there are none. */
  ports?: PortValues;
  removed: number[];
}

const copyPort = ({ name, type, value }: Port): Port => ({ name, type, value });

export function packMotions(entities: Iterable<Entity>): number[] {
  const numbers: number[] = [];
  for (const { id, pos, ang, vel, spin = ZERO } of entities) {
    numbers.push(id);
    for (const parts of [pos, ang, vel, spin]) numbers.push(parts[0], parts[1], parts[2]);
  }
  return numbers;
}

export const MOTION_FIELDS = new Set(["pos", "ang", "vel", "spin"]);

/** What the server last said of each copy. */
const received = new WeakMap<Entity, Entity>();

/**
 * Brings a copy of the world's entities up to date. An entity's object is kept and updated.
 * What a client has changed in its copy lasts until the server changes that same field.
 */
export function applyChanges(entities: Map<number, Entity>, changes: Changes): void {
  // First, as a player's id may be used again at once.
  for (const id of changes.removed) entities.delete(id);
  // Before whole entities, whose ports may since have been declared anew.
  if (changes.ports) applyPortValues(entities, changes.ports);
  for (const sent of changes.changed) {
    // Ports are updated in place, and the message may yet be passed on.
    const entity = {
      ...sent,
      inputs: sent.inputs.map(copyPort),
      outputs: sent.outputs.map(copyPort),
    };
    const copy = entities.get(entity.id) ?? { ...entity };
    const last = received.get(copy);
    Object.assign(copy, entity, last && ownChanges(copy, last, entity));
    received.set(copy, entity);
    entities.set(entity.id, copy);
  }
  const { moved } = changes;
  const tripleAt = (at: number): Vec3 => [moved[at], moved[at + 1], moved[at + 2]];
  for (let at = 0; at < moved.length; at += NUMBERS_PER_MOTION) {
    const entity = entities.get(moved[at]);
    if (!entity) continue;
    entity.pos = tripleAt(at + 1);
    entity.ang = tripleAt(at + 4);
    entity.vel = tripleAt(at + 7);
    entity.spin = tripleAt(at + 10);
  }
}

/** The fields that the client has changed in its copy, and that the server has left alone. */
function ownChanges(copy: Entity, last: Entity, next: Entity): Partial<Entity> {
  const own: Record<string, unknown> = {};
  for (const key of Object.keys(next) as (keyof Entity)[]) {
    if (copy[key] === last[key] || MOTION_FIELDS.has(key)) continue;
    if (JSON.stringify(next[key]) === JSON.stringify(last[key])) own[key] = copy[key];
  }
  return own;
}
