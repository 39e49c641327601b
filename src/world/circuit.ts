// The server's index of ports and wires. Entities hold the same as plain data, which is slow to walk.

import type { Entity, Wire } from "./entity";
import type { RunningGate } from "./gates/running-gate";
import type { Port } from "./ports";

/** An entity, as wires see it. It holds all that a hop needs, as reading the entity is slower. */
export class Part {
  inlets: Inlet[] = [];
  outlets: Outlet[] = [];
  /** By input. */
  readonly incoming = new Map<string, Link>();
  /** In their wires' order. */
  outgoing = new Set<Link>();
  private highestOrder = 0;
  /** The same list as the entity has. */
  inputs: Port[] = [];
  /** The inputs that have a wire, or have been given a value without one. */
  fedInputs: Port[] = [];

  gate: RunningGate | undefined;
  readonly id: number;

  constructor(readonly entity: Entity) {
    this.id = entity.id;
  }

  /** Matches wires to ports, after either has changed. */
  indexInputs(): void {
    this.inputs = this.entity.inputs;
    this.inlets = this.inputs.map((port, index) => {
      const inlet = this.inlets.find((old) => old.port === port) ?? new Inlet(this, port);
      const link = this.incoming.get(port.name);
      if (link) link.inlet = inlet;
      inlet.slot = index;
      return inlet;
    });
    this.fedInputs = this.inlets
      .filter(({ port, isDriven }) => isDriven || this.incoming.has(port.name))
      .map(({ port }) => port);
  }

  indexOutputs(): void {
    this.outlets = this.entity.outputs.map((port, index) => {
      const outlet = this.outlets.find((old) => old.port === port) ?? new Outlet(this, port);
      outlet.slot = ~index;
      outlet.clear();
      return outlet;
    });
    for (const link of this.outgoing) this.outletFor(link)?.add(link);
  }

  addOutgoing(link: Link): void {
    this.outgoing.add(link);
    if (link.wire.order >= this.highestOrder) {
      this.highestOrder = link.wire.order;
      this.outletFor(link)?.add(link);
    } else {
      this.outgoing = new Set([...this.outgoing].sort((a, b) => a.wire.order - b.wire.order));
      this.indexOutputs();
    }
  }

  outletFor({ wire }: Link): Outlet | undefined {
    return this.outlets.find(({ port }) => port.name === wire.output);
  }
}

export abstract class Terminal {
  /** An input's index, or the complement of an output's. */
  slot = 0;
  /** Where the `PortLog` last put its value. */
  batch = 0;
  placeInBatch = 0;
  private period = 0;
  private uses = 0;

  constructor(
    readonly part: Part,
    readonly port: Port,
  ) {}

  /** Counts one use against a limit, and returns how many that makes in this period. */
  use(period: number): number {
    this.uses = this.usesIn(period) + 1;
    this.period = period;
    return this.uses;
  }

  usesIn(period: number): number {
    return period === this.period ? this.uses : 0;
  }
}

export class Inlet extends Terminal {
  /** Whether a player or a wirelink has set it since it was last unwired. */
  isDriven = false;
}

export class Outlet extends Terminal {
  /** Rises with each change of value. */
  version = 0;
  /** How many of the waves that it has started are still running. */
  waves = 0;
  private readonly all = new Set<Link>();
  private listed: Link[] | undefined;

  /** In the order that they were wired. */
  get links(): readonly Link[] {
    return (this.listed ??= [...this.all]);
  }

  add(link: Link): void {
    this.all.add(link);
    this.listed = undefined;
  }

  delete(link: Link): void {
    this.all.delete(link);
    this.listed = undefined;
  }

  clear(): void {
    this.all.clear();
    this.listed = undefined;
  }
}

export interface Link {
  readonly wire: Wire;
  readonly source: Part;
  readonly target: Part;
  /** Absent while the wire waits for its input, and once it is cut. */
  inlet: Inlet | undefined;
  /** The newest version of the output that it has carried. */
  version: number;
}
