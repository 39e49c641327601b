import {
  ANY_OUTPUT,
  labelOf,
  outputNamed,
  outputsOf,
  type Entities,
  type Entity,
  type Wire,
} from "./entity";
import {
  isUnchanged,
  portNamed,
  portTypeLabel,
  UNWIRED_VALUES,
  type Datum,
  type Port,
  type PortSpec,
} from "./ports";
import { Refusal } from "./refusal";

// Wiremod's guards against feedback loops.
const OUTPUT_CHANGES_PER_TICK = 8;
const INPUT_NOTICES_PER_TICK = 9;

interface Connection {
  target: Entity;
  wire: Wire;
}

interface Listener {
  /** The entity's ports or wires are not what they were. */
  touch(entity: Entity): void;
  /** An input has its new value. */
  notify(entity: Entity, input: Port): void;
}

/** Carries values along wires, at once and depth first, in the order that they were wired. */
export class Wiring {
  /** By source entity. Each list is replaced, not changed, as it may be in use further up. */
  private readonly connections = new Map<number, Connection[]>();
  private readonly activity = new Map<Port, number>();

  constructor(
    private readonly entities: Entities,
    private readonly listener: Listener,
  ) {}

  startTick(): void {
    this.activity.clear();
  }

  /** Replaces any wire into the input. An entity that `canWait` may lack its port for now. */
  connect(
    source: Entity,
    output: string,
    target: Entity,
    input: string,
    canWait: (entity: Entity) => boolean,
  ): void {
    const fault = faultOf(source, target, { output, input }, canWait);
    if (fault) throw fault;
    this.cut(target, input);
    const wire = { input, from: source.id, output };
    target.wires.push(wire);
    this.connections.set(source.id, [...this.connectionsFrom(source.id), { target, wire }]);
    this.listener.touch(target);
    const [from, to] = [outputNamed(source, output), portNamed(target.inputs, input)];
    if (from && to) this.deliver(target, to, from.value);
  }

  /** The input falls back to its type's unwired value. */
  disconnect(target: Entity, input: string): void {
    const port = portNamed(target.inputs, input);
    if (this.cut(target, input) && port) this.deliver(target, port, UNWIRED_VALUES[port.type]);
  }

  /** Removes every wire into and out of an entity that has left the world. */
  detach(entity: Entity): void {
    for (const { input } of entity.wires) this.cut(entity, input);
    for (const { target, wire } of this.connectionsFrom(entity.id)) {
      this.disconnect(target, wire.input);
    }
    this.connections.delete(entity.id);
  }

  /** Replaces the inputs. One that keeps its name and type keeps its wire and value. */
  defineInputs(entity: Entity, specs: readonly PortSpec[]): void {
    const previous = entity.inputs;
    entity.inputs = carryOver(previous, specs);
    for (const port of previous) if (!entity.inputs.includes(port)) this.cut(entity, port.name);
    for (const port of entity.inputs) {
      if (!previous.includes(port)) this.complete(entity, port);
    }
    this.listener.touch(entity);
  }

  /** Replaces the outputs, on the same terms as `defineInputs`. */
  defineOutputs(entity: Entity, specs: readonly PortSpec[]): void {
    const previous = entity.outputs;
    entity.outputs = carryOver(previous, specs);
    this.listener.touch(entity);
    for (const { target, wire } of this.connectionsFrom(entity.id)) {
      const before = portNamed(previous, wire.output);
      if (before && !entity.outputs.includes(before)) this.disconnect(target, wire.input);
    }
  }

  /** Every input that the change reaches has been served by the time this returns. */
  setOutput(entity: Entity, output: Port, value: Datum): void {
    if (isUnchanged(output.value, value) || this.count(output) > OUTPUT_CHANGES_PER_TICK) return;
    output.value = value;
    this.listener.touch(entity);
    for (const { target, wire } of this.connectionsFrom(entity.id)) {
      if (wire.output !== output.name || !target.wires.includes(wire)) continue;
      const input = portNamed(target.inputs, wire.input);
      // An earlier delivery may have changed the output again.
      if (input?.type === output.type) this.deliver(target, input, output.value);
    }
  }

  deliver(entity: Entity, input: Port, value: Datum): void {
    input.value = value;
    this.listener.touch(entity);
    if (this.count(input) <= INPUT_NOTICES_PER_TICK) this.listener.notify(entity, input);
  }

  /** The wires that leave an entity. */
  connectionsFrom(id: number): readonly Connection[] {
    return this.connections.get(id) ?? [];
  }

  /** Gives a new input the value of a wire that was waiting for it. */
  private complete(entity: Entity, input: Port): void {
    const wire = entity.wires.find((candidate) => candidate.input === input.name);
    const source = wire && this.entities.get(wire.from);
    if (!source) return;
    const output = outputsOf(source).find(
      ({ name, type }) => type === input.type && [name, ANY_OUTPUT].includes(wire.output),
    );
    if (!output) return;
    wire.output = output.name;
    input.value = output.value;
  }

  private cut(target: Entity, input: string): boolean {
    const wire = target.wires.find((candidate) => candidate.input === input);
    if (!wire) return false;
    target.wires = target.wires.filter((other) => other !== wire);
    const others = this.connectionsFrom(wire.from).filter((other) => other.wire !== wire);
    this.connections.set(wire.from, others);
    this.listener.touch(target);
    return true;
  }

  private count(port: Port): number {
    const count = (this.activity.get(port) ?? 0) + 1;
    this.activity.set(port, count);
    return count;
  }
}

function carryOver(previous: Port[], specs: readonly PortSpec[]): Port[] {
  return specs.map(({ name, type }) => {
    const kept = portNamed(previous, name);
    return kept?.type === type ? kept : { name, type, value: UNWIRED_VALUES[type] };
  });
}

/** Why a wire carries nothing, if it does not. A port that is missing `canWait` to be declared. */
export function faultOf(
  source: Entity,
  target: Entity,
  { output, input }: Pick<Wire, "input" | "output">,
  canWait: (entity: Entity) => boolean,
): Refusal | undefined {
  const from = outputNamed(source, output);
  const to = portNamed(target.inputs, input);
  if (!to && !canWait(target)) return missingPort(target, "input", input);
  if (output === ANY_OUTPUT) {
    return (
      to && new Refusal(`${labelOf(source)} has no ${portTypeLabel(to.type)} output for ${input}.`)
    );
  }
  if (!from && !canWait(source)) return missingPort(source, "output", output);
  if (!from || !to || from.type === to.type) return undefined;
  const gives = `${labelOf(source)}.${output} gives ${portTypeLabel(from.type)} values`;
  return new Refusal(
    `${gives}, but ${labelOf(target)}.${input} takes ${portTypeLabel(to.type)} values.`,
  );
}

export function missingPort(entity: Entity, side: "input" | "output", name: string): Refusal {
  const names = entity[`${side}s`].map((port) => port.name).join(", ");
  const others = names ? `Its ${side}s are ${names}.` : `It has no ${side}s.`;
  return new Refusal(`${labelOf(entity)} has no ${side} "${name}". ${others}`);
}
