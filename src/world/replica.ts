import { Outlet, type Terminal } from "./circuit";
import type { Entity } from "./entity";
import { ZERO, type Vec3 } from "./geometry";
import type { Datum, Port } from "./ports";

/** An id, and then a position, angles, a velocity and a spin. */
export const NUMBERS_PER_MOTION = 13;

/** What happened to the world in one tick. */
export interface Changes {
  /** New or altered entities, whole. */
  changed: Entity[];
  /** Entities that did nothing but move, in one flat list, which is far quicker to copy. */
  moved: number[];
  /** Ports that did nothing but take a value. Absent if there are none. */
  ports?: PortValues;
  removed: number[];
}

export interface PortValues {
  /** For each port: its entity's id, its input's index or the complement of its output's, and its number. */
  numbers: Float64Array;
  /** The values that are not numbers, in order. Each has NaN in its place, and so has NaN itself. */
  others: Datum[];
}

const NUMBERS_PER_PORT = 3;

export function packPorts(terminals: readonly Terminal[]): PortValues | undefined {
  if (terminals.length === 0) return undefined;
  const numbers = new Float64Array(NUMBERS_PER_PORT * terminals.length);
  const others: Datum[] = [];
  let at = 0;
  for (const terminal of terminals) {
    const { part, index, port } = terminal;
    const number = typeof port.value === "number" ? port.value : NaN;
    if (Number.isNaN(number)) others.push(port.value);
    numbers[at++] = part.id;
    numbers[at++] = terminal instanceof Outlet ? ~index : index;
    numbers[at++] = number;
  }
  return { numbers, others };
}

function applyPorts(entities: Map<number, Entity>, { numbers, others }: PortValues): void {
  let taken = 0;
  for (let at = 0; at < numbers.length; at += NUMBERS_PER_PORT) {
    const entity = entities.get(numbers[at]);
    const slot = numbers[at + 1];
    const value = Number.isNaN(numbers[at + 2]) ? others[taken++] : numbers[at + 2];
    const port = slot < 0 ? entity?.outputs[~slot] : entity?.inputs[slot];
    if (port) port.value = value;
  }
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
  if (changes.ports) applyPorts(entities, changes.ports);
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
    if (copy[key] === last[key] || MOTION.has(key)) continue;
    if (JSON.stringify(next[key]) === JSON.stringify(last[key])) own[key] = copy[key];
  }
  return own;
}
