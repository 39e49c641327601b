import { Part, type Link } from "./circuit";
import { ANY_OUTPUT, labelOf, outputNamed, outputsOf, type Entity, type Wire } from "./entity";
import type { RunningGate } from "./gates/running-gate";
import type { PortValues } from "./port-values";
import {
  portNamed,
  portTypeLabel,
  UNWIRED_VALUES,
  type Datum,
  type Port,
  type PortSpec,
} from "./ports";
import { Refusal } from "./refusal";
import { Waves, type Hop, type WaveListener } from "./waves";

interface Connection {
  target: Entity;
  wire: Wire;
}

/** Owns every entity's ports and wires. `Waves` moves the values. */
export class Wiring {
  private readonly parts = new Map<number, Part>();
  private readonly timed = new Set<Part>();
  private readonly waves: Waves;
  private wireCount = 0;

  /** `touch` hears when an entity's ports or wires, and not just their values, have changed. */
  constructor(private readonly listener: WaveListener) {
    this.waves = new Waves(listener);
  }

  startTick(): void {
    this.waves.startTick();
  }

  /** Computes the gates that go by the clock. */
  step(): void {
    for (const part of this.timed) this.waves.compute(part);
  }

  /** Returns the ports whose values have changed. */
  endTick(): PortValues | undefined {
    return this.waves.endTick();
  }

  followHops(isOn: boolean): void {
    this.waves.hops = isOn ? (this.waves.hops ?? []) : undefined;
  }

  /** The hops since the last call, if they are being followed. */
  takeHops(): Hop[] | undefined {
    return this.waves.hops?.splice(0);
  }

  /** A player's edit does not count against the limits on changes in a tick. */
  edit(action: () => void): void {
    this.waves.renewLimits();
    action();
    this.waves.renewLimits();
  }

  /** An edit whose wires all take effect together, whatever their order. */
  build(connectAll: () => void): void {
    this.edit(() => this.waves.settle(connectAll));
  }

  /** The last place in the order of delivery. */
  nextOrder(): number {
    return this.wireCount++;
  }

  /**
   * Replaces any wire into the input. An entity that `canWait` may lack its port for now.
   * A wire that is brought back is given its old `order`.
   */
  connect(
    source: Entity,
    output: string,
    target: Entity,
    input: string,
    canWait: (entity: Entity) => boolean,
    order = this.nextOrder(),
  ): void {
    const fault = faultOf(source, target, { output, input }, canWait);
    if (fault) throw fault;
    const [from, to] = [this.partOf(source), this.partOf(target)];
    this.cut(to, input);
    const wire = { input, from: source.id, output, order };
    const link: Link = { wire, source: from, target: to, inlet: undefined, version: 0 };
    target.wires.push(wire);
    from.addOutgoing(link);
    to.incoming.set(input, link);
    to.indexInputs();
    this.waves.oscillation.reported.delete(to);
    this.listener.touch(target);
    if (!link.inlet) return;
    const { type } = link.inlet.port;
    const port = outputNamed(source, output);
    if (port || to.gate) this.waves.receive(link.inlet, port?.value ?? UNWIRED_VALUES[type]);
  }

  /** The input falls back to its type's unwired value. */
  disconnect(target: Entity, input: string): void {
    const part = this.partOf(target);
    const inlet = part.incoming.get(input)?.inlet;
    this.cut(part, input);
    if (inlet) this.waves.receive(inlet, UNWIRED_VALUES[inlet.port.type]);
  }

  /** Removes every wire into and out of an entity that has left the world. */
  detach(entity: Entity): void {
    const part = this.partOf(entity);
    for (const { input } of entity.wires) this.cut(part, input);
    for (const { target, wire } of part.outgoing) this.disconnect(target.entity, wire.input);
    this.waves.forget(part);
    this.timed.delete(part);
    this.parts.delete(entity.id);
  }

  /** Replaces the inputs. One that keeps its name and type keeps its wire and value. */
  defineInputs(entity: Entity, specs: readonly PortSpec[]): void {
    const part = this.partOf(entity);
    const previous = entity.inputs;
    entity.inputs = carryOver(previous, specs);
    for (const port of previous) if (!entity.inputs.includes(port)) this.cut(part, port.name);
    for (const port of entity.inputs) {
      const link = part.incoming.get(port.name);
      if (link && !previous.includes(port)) complete(link, port);
    }
    part.indexInputs();
    // A gate that is becoming another must not be computed with its new ports.
    if (part.gate?.kind.id !== entity.settings.gate) part.gate = undefined;
    this.listener.touch(entity);
  }

  /** Replaces the outputs, on the same terms as `defineInputs`. */
  defineOutputs(entity: Entity, specs: readonly PortSpec[]): void {
    const part = this.partOf(entity);
    const previous = entity.outputs;
    entity.outputs = carryOver(previous, specs);
    this.listener.touch(entity);
    const isAsBefore = (port: Port, index: number): boolean => port === previous[index];
    if (specs.length === previous.length && entity.outputs.every(isAsBefore)) return;
    part.indexOutputs();
    for (const { target, wire } of [...part.outgoing]) {
      const before = portNamed(previous, wire.output);
      if (before && !entity.outputs.includes(before)) this.disconnect(target.entity, wire.input);
    }
  }

  /** Unless a wave is computing this gate, all that the change reaches is served before this returns. */
  setOutput(entity: Entity, output: Port, value: Datum): void {
    const outlet = this.parts.get(entity.id)?.outlets[entity.outputs.indexOf(output)];
    if (outlet) this.waves.send(outlet, value);
  }

  /** Sets an input without a wire. */
  deliver(entity: Entity, input: Port, value: Datum): void {
    const inlet = this.parts.get(entity.id)?.inlets[entity.inputs.indexOf(input)];
    if (!inlet) return;
    if (!inlet.isDriven) {
      inlet.isDriven = true;
      inlet.part.indexInputs();
    }
    this.waves.receive(inlet, value);
  }

  /** Puts a gate behind the entity's ports, which must be those of its kind. */
  install(entity: Entity, gate: RunningGate): void {
    const part = this.partOf(entity);
    part.gate = gate;
    if (gate.kind.isTimed) this.timed.add(part);
    else this.timed.delete(part);
    this.waves.compute(part);
  }

  /** The inputs that have a wire, or have been given a value without one. */
  fedInputsOf(entity: Entity): readonly Port[] {
    return this.parts.get(entity.id)?.fedInputs ?? [];
  }

  gateIn(entity: Entity): RunningGate | undefined {
    return this.parts.get(entity.id)?.gate;
  }

  compute(gate: Entity): void {
    this.waves.compute(this.partOf(gate));
  }

  /** The wires that leave an entity. */
  connectionsFrom(id: number): readonly Connection[] {
    const links = [...(this.parts.get(id)?.outgoing ?? [])];
    return links.map(({ target, wire }) => ({ target: target.entity, wire }));
  }

  private partOf(entity: Entity): Part {
    const part = this.parts.get(entity.id) ?? new Part(entity);
    this.parts.set(entity.id, part);
    return part;
  }

  private cut(part: Part, input: string): void {
    const link = part.incoming.get(input);
    if (!link) return;
    if (link.inlet) link.inlet.isDriven = false;
    link.inlet = undefined;
    link.source.outgoing.delete(link);
    link.source.outletFor(link)?.delete(link);
    part.incoming.delete(input);
    part.entity.wires = part.entity.wires.filter((wire) => wire !== link.wire);
    part.indexInputs();
    this.listener.touch(part.entity);
  }
}

/** Gives a new input the value of a wire that was waiting for it. */
function complete({ wire, source }: Link, input: Port): void {
  const output = outputsOf(source.entity).find(
    ({ name, type }) => type === input.type && [name, ANY_OUTPUT].includes(wire.output),
  );
  if (!output) return;
  input.value = output.value;
  if (wire.output === output.name) return;
  wire.output = output.name;
  source.indexOutputs();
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
