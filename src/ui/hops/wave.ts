import { valueText } from "../../view/circuit/value-text";
import { labelOf, type Entities, type Entity } from "../../world/entity";
import { isUnchanged, portNamed, type Datum, type Port } from "../../world/ports";
import type { Hop } from "../../world/waves";

export interface FollowedHop extends Hop {
  tick: number;
  /** What the outputs of the entity that it reaches were before this tick. */
  outputsBefore: readonly Datum[];
}

/** The values of each entity's outputs, in order. */
export function outputValuesOf(entities: Entities): Map<number, Datum[]> {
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
 * `index`. `entities` are as the last hop left them.
 */
export function entitiesAtHop(
  entities: Entities,
  hops: readonly FollowedHop[],
  index: number,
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

  for (const { to, input, before, outputsBefore } of future) {
    setPort(copyOf(to)?.inputs, input, before);
    // An output that feeds nothing has no hop of its own, so it changes with the tick's last input.
    copyOf(to)?.outputs.forEach((port, at) => (port.value = outputsBefore[at] ?? port.value));
  }
  for (const { from, output, before } of future) setPort(copyOf(from)?.outputs, output, before);
  for (const { from, output, to, input, after } of past) {
    setPort(copyOf(from)?.outputs, output, after);
    setPort(copyOf(to)?.inputs, input, after);
  }
  return copies;
}

/** Leaves out the hops of what changes all the time, unless another change has reached it. */
export function withoutRestless(hops: readonly Hop[], isRestless: (id: number) => boolean): Hop[] {
  const reached = new Set<number>();
  return hops.filter(({ from, to }) => (!isRestless(from) || reached.has(from)) && reached.add(to));
}

/** Such as "Xor 1: Out 0 → 1, reaches Sum: A". */
export function describeHop(entities: Entities, hop: Hop): string {
  const { before, after } = hop;
  const [source, target] = [hop.from, hop.to].map((id) => {
    const entity = entities.get(id);
    return entity ? labelOf(entity) : "a deleted part";
  });
  const change = isUnchanged(before, after) ? "is still" : `${valueText(before)} →`;
  return `${source}: ${hop.output} ${change} ${valueText(after)}, reaches ${target}: ${hop.input}`;
}

const copyPort = (port: Port): Port => ({ ...port });

function setPort(ports: Port[] = [], name: string, value: Datum): void {
  const port = portNamed(ports, name);
  if (port) port.value = value;
}
