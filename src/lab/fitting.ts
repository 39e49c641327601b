// Finds the circuit that some vectors are about, among all that a student has built in a room.

import type { WorldDocument } from "../files/world-file";
import type { Entity } from "../world/entity";
import { terminalsOf } from "./terminals";
import { foldName, type Vectors } from "./vectors";

/**
 * The newest of the chips that have the most of the vectors' ports, unless the named devices have
 * as many. `things` are oldest first. Someone else's code is not the student's work.
 */
export function chipToMark(things: Entity[], { columns }: Vectors): Entity | undefined {
  const countOf = (ports: { name: string }[]): number => {
    const names = new Set(ports.map(({ name }) => foldName(name)));
    return columns.filter(({ name }) => names.has(foldName(name))).length;
  };
  const terminals = terminalsOf(new Map(things.map((thing) => [thing.id, thing])));
  const hasDevices = countOf(terminals.filter(({ entity }) => !entity.chip)) > 0;
  const chips = things.filter(({ chip, settings }) => chip && !settings.isShared);
  const counts = chips.map(({ inputs, outputs }) => countOf([...inputs, ...outputs]));
  const most = Math.max(0, ...counts);
  const isBetter = most > (hasDevices ? countOf(terminals) : 0);
  return isBetter ? chips[counts.lastIndexOf(most)] : undefined;
}

/**
 * Sets aside what is left from earlier tasks. Of devices that share a type and a name, only the
 * newest keep it. A chip that has failed, and has no wires, is not run.
 */
export function withoutStrays(
  world: WorldDocument,
  things: Entity[],
  { columns }: Vectors,
): WorldDocument {
  const outdated = new Set<string>();
  for (const [at, { key, type, name }] of things.entries()) {
    const isNamed = (other: { name: string }): boolean => foldName(other.name) === foldName(name);
    const newer = things.slice(at + 1).filter((other) => other.type === type && isNamed(other));
    if (newer.length >= Math.max(columns.filter(isNamed).length, 1)) outdated.add(key);
  }
  const sources = new Set(things.flatMap(({ wires }) => wires.map(({ from }) => from)));
  const idle = things.filter(
    ({ id, chip, wires }) => chip?.failed && !wires.length && !sources.has(id),
  );
  const entities = world.entities.map((spec) => ({
    ...spec,
    ...(outdated.has(spec.id) && { name: undefined }),
    ...(idle.some(({ key }) => key === spec.id) && { main: undefined }),
  }));
  return { ...world, entities };
}
