// Finds the circuit that some vectors are about, among all that a student has built in a room.

import type { WorldDocument } from "../files/world-file";
import type { Entity } from "../world/entity";
import { terminalsOf } from "./terminals";
import { foldName, type Vectors } from "./vectors";

/**
 * The newest of the chips that have the most of the vectors' ports, unless the named devices have
 * as many. `things` are oldest first.
 */
export function chipToMark(things: Entity[], { columns }: Vectors): Entity | undefined {
  const countOf = (ports: { name: string }[]): number => {
    const names = new Set(ports.map(({ name }) => foldName(name)));
    return columns.filter(({ name }) => names.has(foldName(name))).length;
  };
  const terminals = terminalsOf(new Map(things.map((thing) => [thing.id, thing])));
  const hasDevices = countOf(terminals.filter(({ entity }) => !entity.chip)) > 0;
  const chips = things.filter(hasOwnCode);
  const counts = chips.map(({ inputs, outputs }) => countOf([...inputs, ...outputs]));
  const most = Math.max(0, ...counts);
  const isBetter = most > (hasDevices ? countOf(terminals) : 0);
  return isBetter ? chips[counts.lastIndexOf(most)] : undefined;
}

/** Takes the code out of chips that have no wires, and have failed or are from the shared area. */
export function withoutStrays(world: WorldDocument, things: Entity[]): WorldDocument {
  const sources = new Set(things.flatMap(({ wires }) => wires.map(({ from }) => from)));
  const strays = things
    .filter((thing) => thing.chip && (thing.chip.failed || !hasOwnCode(thing)))
    .filter(({ id, wires }) => wires.length === 0 && !sources.has(id));
  const entities = world.entities.map((spec) =>
    strays.some(({ key }) => key === spec.id) ? { ...spec, main: undefined } : spec,
  );
  return { ...world, entities };
}

/** A chip from the shared area runs without a file. */
function hasOwnCode({ chip, settings }: Entity): boolean {
  return chip !== undefined && settings.main !== undefined;
}
