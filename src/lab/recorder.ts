import { labelOf, outputsOf, type Entities, type Entity } from "../world/entity";
import type { Port, PortType } from "../world/ports";
import type { Side } from "./terminals";
import { Trace } from "./trace";

/** One port, and what it has carried. */
export interface Channel {
  /** As it was last seen. It may have left the world since. */
  entity: Entity;
  readonly side: Side;
  readonly port: string;
  readonly type: PortType;
  readonly trace: Trace;
}

export interface RecorderOptions {
  /** How many changes to keep of a port. It is not recorded if that is 0. */
  capacityOf(entity: Entity, side: Side, port: string): number;
  /** A quick way to pass over entities that have nothing to record. */
  isWatched(entity: Entity): boolean;
  longestText?: number;
}

type Tap = Channel & { seenInPass: number };
type Taps = Record<Side, Map<string, Tap>>;

/** Follows ports from tick to tick. An entity that comes back under the same key keeps its past. */
export class Recorder {
  /** The last tick recorded, or -1. */
  end = -1;
  private readonly tapsByKey = new Map<string, Taps>();
  private readonly taps = new Set<Tap>();
  private pass = 0;

  constructor(private readonly options: RecorderOptions) {}

  /** In the order first seen. */
  get channels(): ReadonlySet<Channel> {
    return this.taps;
  }

  find(key: string, side: Side, port: string): Channel | undefined {
    return this.tapsByKey.get(key)?.[side].get(port);
  }

  /** A tick that was recorded before is replaced, and so is everything after it. */
  record(tick: number, entities: Entities): void {
    if (tick > this.end + 1)
      for (const { trace } of this.taps) trace.record(this.end + 1, undefined);
    this.end = tick;
    this.pass++;
    for (const entity of entities.values()) {
      if (!this.options.isWatched(entity)) continue;
      for (const port of entity.inputs) this.sample(entity, "input", port);
      for (const port of entity.probes ? outputsOf(entity) : entity.outputs)
        this.sample(entity, "output", port);
    }
    for (const tap of this.taps) if (tap.seenInPass < this.pass) tap.trace.record(tick, undefined);
  }

  /** Frees the channels that the last tick did not have, apart from those that `isKept`. */
  dropIdle(isKept: (channel: Channel) => boolean): void {
    for (const tap of this.taps) {
      if (tap.seenInPass === this.pass || isKept(tap)) continue;
      this.taps.delete(tap);
      const taps = this.tapsByKey.get(tap.entity.key);
      if (taps?.[tap.side].get(tap.port) === tap) taps[tap.side].delete(tap.port);
      if (taps?.input.size === 0 && taps.output.size === 0) this.tapsByKey.delete(tap.entity.key);
    }
  }

  private sample(entity: Entity, side: Side, { name, type, value }: Port): void {
    const capacity = this.options.capacityOf(entity, side, name);
    if (capacity === 0) return;
    let tap = this.tapsByKey.get(entity.key)?.[side].get(name);
    if (tap?.type !== type) {
      const trace = new Trace(capacity, this.options.longestText);
      tap = { entity, side, port: name, type, trace, seenInPass: 0 };
      const taps = this.tapsByKey.get(entity.key) ?? { input: new Map(), output: new Map() };
      this.tapsByKey.set(entity.key, taps);
      taps[side].set(name, tap);
      this.taps.add(tap);
    }
    tap.entity = entity;
    tap.seenInPass = this.pass;
    tap.trace.capacity = capacity;
    tap.trace.record(this.end, value);
  }
}

/** The side that says what a thing is doing: its outputs, or for a display, its inputs. */
export function tellingSide({ outputs }: Entity): Side {
  return outputs.length > 0 ? "output" : "input";
}

export function portsOn(entity: Entity, side: Side): Port[] {
  return side === "input" ? entity.inputs : entity.outputs;
}

/** What to call a port: by its entity's name alone where that leaves no doubt, as for a button. */
export function pathOf({
  entity,
  side,
  port,
}: Pick<Channel, "entity" | "side" | "port">): string[] {
  const [first, ...others] = portsOn(entity, side);
  const isOnlyOne = side === tellingSide(entity) && first?.name === port && others.length === 0;
  if (entity.name && !entity.chip && isOnlyOne) return [entity.name];
  const isOnBothSides = side === "input" && entity.outputs.some(({ name }) => name === port);
  return [labelOf(entity), isOnBothSides ? `${port} in` : port];
}
