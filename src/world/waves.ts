import type { Inlet, Link, Outlet, Part, Terminal } from "./circuit";
import type { Entity } from "./entity";
import { loopsInOrder } from "./loops";
import { Oscillation, type OscillationListener } from "./oscillation";
import { PortLog, type PortValues } from "./port-values";
import { isUnchanged, type Datum, type Port } from "./ports";

// Wiremod's guards against feedback loops.
const OUTPUT_CHANGES_PER_TICK = 8;
const INPUT_NOTICES_PER_TICK = 9;

/** A wave that would nest deeper than this joins the one that caused it, to spare the stack. */
const MAX_NESTED_WAVES = 100;
export const MAX_HOPS = 2000;

/** One value's trip along one wire. */
export interface Hop {
  /** 0 on the wires from what started the wave, and one more after each part that passed it on. */
  depth: number;
  /** Entity ids, and port names. */
  from: number;
  output: string;
  to: number;
  input: string;
  /** The input's value. */
  before: Datum;
  after: Datum;
}

export interface WaveListener extends OscillationListener {
  /** An input of something other than a gate has its new value. */
  notify(entity: Entity, input: Port): void;
}

interface Delivery {
  link: Link;
  outlet: Outlet;
  value: Datum;
  version: number;
  depth: number;
}

const followsInputs = ({ gate }: Part): boolean => gate?.kind.isTimed === false;
const byId = (a: Part, b: Part): number => a.id - b.id;

/**
 * Moves values along wires. A change spreads as a wave, which is over when `send` returns. Gates
 * add their changes to the end of the wave that reached them, and all else starts a wave of its own.
 */
export class Waves {
  readonly oscillation: Oscillation;
  /** This tick's, while someone follows them. */
  hops: Hop[] | undefined;

  private readonly log = new PortLog();
  /** The limits apply afresh in each period. */
  private period = 1;
  /** Each running wave has a stretch of it, and the innermost has the last. */
  private readonly queue: Delivery[] = [];
  private nesting = 0;
  /** Of the hops that a change made now would cause. */
  private depth = 0;
  /** The gate that a wave is computing. */
  private serving: Part | undefined;
  /** Gates whose outputs may not follow from their inputs, each with the depth of its next hops. */
  private readonly stale = new Map<Part, number>();
  /** While this is set there are no waves: gates go stale, and other inputs wait here. */
  private held: Set<Inlet> | undefined;
  private isSettling = false;

  constructor(private readonly listener: WaveListener) {
    this.oscillation = new Oscillation(listener);
  }

  /** Gates that the limits cut short in the last tick catch up. */
  startTick(): void {
    this.renewLimits();
    if (this.stale.size > 0) this.settle();
  }

  /** Returns the ports whose values have changed. */
  endTick(): PortValues | undefined {
    this.oscillation.examine(this.period);
    this.oscillation.endTick();
    return this.log.take();
  }

  renewLimits(): void {
    this.oscillation.examine(this.period++);
  }

  forget(part: Part): void {
    this.stale.delete(part);
    this.oscillation.reported.delete(part);
  }

  /** Sets a gate's outputs from its inputs. */
  compute(part: Part): void {
    const { gate, outlets } = part;
    if (!gate) return;
    const results = gate.run(gate.kind.leastOperands ? part.fedInputs : part.inputs);
    for (const outlet of outlets) this.send(outlet, gate.valueIn(results, ~outlet.slot));
  }

  send(outlet: Outlet, value: Datum): void {
    if (isUnchanged(outlet.port.value, value)) return;
    if (outlet.use(this.period) > OUTPUT_CHANGES_PER_TICK) return this.drop(outlet);
    this.store(outlet, value);
    const { queue, depth } = this;
    const start = queue.length;
    const version = ++outlet.version;
    for (const link of outlet.links) queue.push({ link, outlet, value, version, depth });
    if (queue.length === start || this.serving === outlet.part) return;
    if (this.nesting < MAX_NESTED_WAVES) this.run(outlet, start);
  }

  receive(inlet: Inlet, value: Datum): void {
    this.store(inlet, value);
    const { part } = inlet;
    if (!part.gate) return this.held ? void this.held.add(inlet) : this.notify(inlet);
    if (!followsInputs(part)) return;
    if (this.held) this.stale.set(part, this.depth);
    else if (inlet.use(this.period) > INPUT_NOTICES_PER_TICK) this.stale.set(part, 0);
    else this.compute(part);
  }

  /**
   * Runs `edit`, and only then computes the gates that it has reached, each after those that feed
   * it. So there are no glitches, and the order of the wires does not matter.
   */
  settle(edit?: () => void): void {
    const held = (this.held = new Set());
    this.isSettling = true;
    try {
      edit?.();
      const gatesAfter = ({ outgoing }: Part): Part[] =>
        [...outgoing]
          .map(({ target }) => target)
          .filter(followsInputs)
          .sort(byId);
      for (const group of loopsInOrder([...this.stale.keys()].sort(byId), gatesAfter)) {
        // Levels first, or a flip-flop would take a half-settled clock for an edge.
        if (group.length > 1) this.sweep(group.filter(({ gate }) => !gate?.kind.hasState));
        this.sweep(group);
      }
      this.held = undefined;
      this.depth = 0;
      for (const inlet of [...held].sort((a, b) => byId(a.part, b.part))) this.notify(inlet);
    } finally {
      this.held = undefined;
      this.isSettling = false;
    }
  }

  /** Computes the stale ones in turn, until none is left or a limit is reached. */
  private sweep(gates: Part[]): void {
    for (let isBusy = true; isBusy;) {
      isBusy = false;
      for (const part of gates) {
        const depth = this.stale.get(part);
        if (depth === undefined || this.oscillation.suspects.has(part)) continue;
        isBusy = true;
        this.stale.delete(part);
        this.depth = depth;
        this.compute(part);
      }
    }
    for (const part of gates) if (this.stale.has(part)) this.stale.set(part, 0);
  }

  private run(origin: Outlet, start: number): void {
    const { queue, depth } = this;
    this.nesting++;
    origin.waves++;
    try {
      for (let next = start; next < queue.length; next++) this.carry(queue[next]);
    } finally {
      queue.length = start;
      this.depth = depth;
      this.serving = undefined;
      this.nesting--;
      origin.waves--;
    }
  }

  private carry({ link, outlet, value, version, depth }: Delivery): void {
    const { inlet, target } = link;
    if (inlet?.port.type !== outlet.port.type) return;
    // A chip's wave may have overtaken this one with a newer value.
    const after = link.version > version ? outlet.port.value : value;
    link.version = Math.max(link.version, version);
    if (this.hops && this.hops.length < MAX_HOPS) {
      const { from, output, input } = link.wire;
      const before = inlet.port.value;
      this.hops.push({ depth, from, output, to: target.id, input, before, after });
    }
    this.depth = depth + 1;
    this.serving = target.gate ? target : undefined;
    this.receive(inlet, after);
  }

  private notify(inlet: Inlet): void {
    if (inlet.use(this.period) <= INPUT_NOTICES_PER_TICK)
      this.listener.notify(inlet.part.entity, inlet.port);
  }

  private drop({ part, waves }: Outlet): void {
    if (followsInputs(part)) this.stale.set(part, 0);
    if (this.isSettling || waves > 0) this.oscillation.suspects.add(part);
  }

  private store(terminal: Terminal, value: Datum): void {
    terminal.port.value = value;
    this.log.note(terminal, value);
  }
}
