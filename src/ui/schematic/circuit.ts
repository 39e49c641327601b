// What a schematic shows of a world: parts, their pins and the links between them. It holds no
// values, so it is different only when the picture must be laid out again.

import { deviceOf } from "../../world/devices";
import { labelOf, outputsOf, sourceOf, type Entities, type Entity } from "../../world/entity";
import { GATES, type Gate } from "../../world/gates";
import type { PortSpec } from "../../world/ports";

/** A larger circuit is shown a neighbourhood at a time. */
export const MAX_PARTS = 150;
export const MAX_LINKS = 400;

export type Side = "input" | "output";

export interface Pin extends PortSpec {
  readonly id: string;
  /** Its part's. */
  readonly key: string;
  readonly side: Side;
  /** It takes up no room, and is offered only to a wire that fits it. */
  readonly isSpare: boolean;
  /** It has a wire to a part that is not shown. */
  readonly leadsAway: boolean;
}

export interface Part {
  readonly key: string;
  readonly name: string;
  readonly type: Entity["type"];
  readonly gate: string | undefined;
  /** What it is, such as "D Latch". */
  readonly caption: string;
  readonly pins: Pin[];
}

/** A wire, between the ids of two pins. */
export interface Link {
  readonly from: string;
  readonly to: string;
}

export interface Circuit {
  /** In the order that they were built. */
  readonly parts: Part[];
  readonly links: Link[];
  /** How many parts the world has, shown or not. */
  readonly total: number;
}

interface Connection {
  source: Entity;
  output: string;
  target: Entity;
  input: string;
}

type Connections = ReadonlyMap<Entity, Connection[]>;

export function pinId(side: Side, key: string, port: string): string {
  return `${side}:${key}.${port}`;
}

/** The whole circuit, or if that is too large, what is nearest to the part with the key `centre`. */
export function circuitOf(entities: Entities, centre?: string): Circuit {
  const connections = connectionsIn(entities);
  const all = [...entities.values()].filter(
    (entity) => entity.inputs.length + entity.outputs.length > 0 || connections.has(entity),
  );
  const shown = neighbourhood(all, connections, centre);
  const circuit: Circuit = { parts: [], links: [], total: all.length };
  for (const entity of all.filter((each) => shown.has(each))) {
    const wired = new Set<string>();
    const away = new Set<string>();
    for (const { source, output, target, input } of connections.get(entity) ?? []) {
      const from = pinId("output", source.key, output);
      const to = pinId("input", target.key, input);
      wired.add(from).add(to);
      if (!shown.has(source) || !shown.has(target)) away.add(from).add(to);
      else if (target === entity) circuit.links.push({ from, to });
    }
    circuit.parts.push(partOf(entity, wired, away));
  }
  return circuit;
}

/** The wires into and out of each entity that has any. */
function connectionsIn(entities: Entities): Connections {
  const connections = new Map<Entity, Connection[]>();
  for (const target of entities.values()) {
    for (const { from, output, input } of target.wires) {
      const source = sourceOf(entities, target, input) && entities.get(from);
      if (!source) continue;
      for (const end of new Set([source, target])) {
        if (!connections.has(end)) connections.set(end, []);
        connections.get(end)?.push({ source, output, target, input });
      }
    }
  }
  return connections;
}

/** Breadth first from the centre, and then from each other part in turn, while there is room. */
function neighbourhood(all: Entity[], connections: Connections, centre?: string): Set<Entity> {
  const shown = new Set<Entity>();
  let links = 0;
  for (const start of [...all.filter(({ key }) => key === centre), ...all]) {
    const queue = new Set([start]);
    for (const entity of queue) {
      if (shown.has(entity)) continue;
      for (const { source, target } of connections.get(entity) ?? []) {
        const other = source === entity ? target : source;
        if (shown.has(other) || other === entity) links++;
        else queue.add(other);
      }
      if (shown.size === MAX_PARTS || links > MAX_LINKS) return shown;
      shown.add(entity);
    }
  }
  return shown;
}

function partOf(entity: Entity, wired: Set<string>, away: Set<string>): Part {
  const { key, type } = entity;
  const gate = type === "gate" ? GATES[entity.settings.gate ?? ""] : undefined;
  const pins = (side: Side, usual: readonly PortSpec[], spare: readonly PortSpec[]): Pin[] =>
    (side === "input" ? entity.inputs : outputsOf(entity)).flatMap((port) => {
      const id = pinId(side, key, port.name);
      const isIn = (ports: readonly PortSpec[]): boolean =>
        ports.some(({ name }) => name === port.name);
      const isSpare = !wired.has(id) && !isIn(usual);
      if (isSpare && !isIn(spare)) return [];
      return { id, key, side, name: port.name, type: port.type, isSpare, leadsAway: away.has(id) };
    });
  const isWired = ({ name }: PortSpec): boolean => wired.has(pinId("input", key, name));
  const usual = usualInputs(entity, gate, isWired);
  const next = entity.inputs.find((port) => !isWired(port) && !usual.includes(port));
  return {
    key,
    name: labelOf(entity),
    type,
    gate: gate?.id,
    caption: gate?.label ?? deviceOf(entity)?.label ?? "Player",
    pins: [
      ...pins("input", usual, next ? [next] : []),
      ...pins("output", entity.outputs, outputsOf(entity)),
    ],
  };
}

/** The inputs that are drawn even with no wire. */
function usualInputs(
  { type, inputs }: Entity,
  gate: Gate | undefined,
  isWired: (port: PortSpec) => boolean,
): PortSpec[] {
  if (type === "button") return [];
  // Choice counts every input, wired or not.
  if (gate?.id === "select") return inputs.slice(0, Math.max(3, inputs.findLastIndex(isWired) + 1));
  if (!gate?.leastOperands) return inputs;
  const missing = Math.max(gate.leastOperands, 2) - inputs.filter(isWired).length;
  return inputs.filter((port) => !isWired(port)).slice(0, Math.max(missing, 0));
}
