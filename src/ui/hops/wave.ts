import type { Entities, Entity } from "../../world/entity";
import type { Datum, Port } from "../../world/ports";

export interface Hop {
  depth: number;
  source: number;
  output: string;
  target: number;
  input: string;
  before: Datum;
  after: Datum;
}

/** The values of each entity's outputs, in order. */
export type OutputValues = ReadonlyMap<number, readonly Datum[]>;

export function outputValuesOf(entities: Entities): OutputValues {
  const values = new Map<number, Datum[]>();
  for (const { id, outputs } of entities.values()) {
    if (outputs.length > 0)
      values.set(
        id,
        outputs.map(({ value }) => value),
      );
  }
  return values;
}

/**
 * Copies of the entities that `hops` touch, with their ports as they stood just after the hop at
 * `index`. `entities` are as the last hop left them, and `atStart` is from before the first.
 */
export function entitiesAtHop(
  entities: Entities,
  hops: readonly Hop[],
  index: number,
  atStart: OutputValues,
): Map<number, Entity> {
  const copies = new Map<number, Entity>();
  const copyOf = (id: number): Entity | undefined => {
    const entity = entities.get(id);
    if (entity && !copies.has(id)) {
      const [inputs, outputs] = [entity.inputs.map(copyPort), entity.outputs.map(copyPort)];
      copies.set(id, { ...entity, inputs, outputs });
    }
    return copies.get(id);
  };
  const [past, future] = [hops.slice(0, index + 1), hops.slice(index + 1).reverse()];

  for (const { source, target, input, before } of future) {
    setPort(copyOf(target)?.inputs, input, before);
    // An output that feeds nothing has no hop of its own, so it changes with the last input.
    for (const id of [source, target]) {
      const values = atStart.get(id) ?? [];
      copyOf(id)?.outputs.forEach((port, at) => (port.value = values[at] ?? port.value));
    }
  }
  for (const { source, output, before } of future) setPort(copyOf(source)?.outputs, output, before);
  for (const { source, output, target, input, after } of past) {
    setPort(copyOf(source)?.outputs, output, after);
    setPort(copyOf(target)?.inputs, input, after);
  }
  return copies;
}

const copyPort = (port: Port): Port => ({ ...port });

function setPort(ports: Port[] | undefined, name: string, value: Datum): void {
  const port = ports?.find((candidate) => candidate.name === name);
  if (port) port.value = value;
}
