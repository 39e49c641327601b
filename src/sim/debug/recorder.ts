import type { Instance } from "../../chip/instance";
import type { Proto } from "../../lua";
import { callsInProgress, machine, type Place } from "../../lua/debug";
import type { LogLine } from "../messages";
import { Describer } from "./describe";
import type { Stop } from "./protocol";
import { copyOf, type Footing, type Pursuit } from "./pursuit";
import { StepCounter } from "./step-counter";
import { describeStop, MAX_CALLS } from "./stop";
import { ON_ERROR, spring, type Traps } from "./traps";

/** In values described. The second half is kept for breakpoints and for stepping over. */
const BUDGET = 100_000;
const COST_PER_STEP = 40;
const NO_HITS: number[] = [];

/** What is known of a stretch of steps that were not recorded. */
interface Gap {
  /** The shallowest of those in a copy that has stopped. */
  depth: number;
  /** The stack was unchanged up to this depth. */
  kept: number;
  hits: Set<number>;
}

export interface Step extends Footing {
  stop: Stop;
  /** How many lines the tick had printed. */
  printed: number;
  hits: number[];
  /** Those between the last recorded step and this. */
  before: Gap;
  /** The stack is unchanged up to this depth since the step before. */
  kept: number;
}

const emptyGap = (): Gap => ({ depth: Infinity, kept: Infinity, hits: new Set() });

/**
 * Watches a tick for its first stop, and from there describes each step while the tick runs on.
 * Nothing waits for the user, who walks through the recording afterwards.
 */
export class Recorder extends StepCounter {
  readonly steps: Step[] = [];
  readonly printed: LogLine[] = [];
  private gap = emptyGap();
  private spent = 0;
  private readonly followed = new Set<string>();
  private instance: Instance | undefined;
  private copy = "";

  /** Steps up to the one numbered `start` are passed over. */
  constructor(
    readonly traps: Traps,
    private readonly pursuit: Pursuit | undefined,
    private readonly start = 0,
  ) {
    super();
  }

  /** Where a motion ends: at a step, after this tick, or where only another recording can tell. */
  follow(pursuit: Pursuit, { ids }: Traps): Step | "later" | "unknown" {
    if ([...ids].some((id) => !this.traps.ids.has(id))) return "unknown";
    const isHit = (hits: Iterable<number>): boolean => [...hits].some((id) => ids.has(id));
    const mayEndIn = ({ depth, kept, hits }: Gap): boolean => {
      const isShallow = pursuit.endsAt(depth);
      pursuit.descendTo(kept);
      return isHit(hits) || (depth < Infinity && (isShallow || pursuit.endsAt(depth)));
    };
    for (const step of this.steps.filter(({ count }) => count > pursuit.from.count)) {
      if (mayEndIn(step.before)) return "unknown";
      pursuit.descendTo(step.kept);
      if (isHit(step.hits) || pursuit.endsAt(step.depth, step.copy)) return step;
    }
    return mayEndIn(this.gap) ? "unknown" : "later";
  }

  protected onLine(instance: Instance, place: Place, proto: Proto, source: string): void {
    const traps = this.count > this.start && this.traps.in(proto, source).get(place.line);
    if (!traps) return this.visit(instance, NO_HITS, place);
    const { hits, error } = spring(traps, instance, place);
    this.visit(instance, hits, place, error);
  }

  protected onError(instance: Instance, message: string): void {
    this.visit(instance, this.traps.ids.has(ON_ERROR) ? [ON_ERROR] : NO_HITS, undefined, message);
  }

  private visit(instance: Instance, hits: number[], place?: Place, error?: string): void {
    const { kept, pursuit, steps, gap } = this;
    const { depth } = machine;
    this.kept = Infinity;
    if (this.count <= this.start) return;
    if (instance !== this.instance) Object.assign(this, { instance, copy: copyOf(instance) });
    if (steps.length === 0) {
      pursuit?.descendTo(kept);
      if (hits.length > 0 || pursuit?.endsAt(depth, this.copy))
        this.record(instance, hits, kept, place, error);
      return;
    }
    const isFollowed = hits.length > 0 || this.followed.has(this.copy);
    const isLikely = hits.length > 0 || depth <= steps[0].depth || error !== undefined;
    if (isFollowed && this.spent < (isLikely ? BUDGET : BUDGET / 2))
      return this.record(instance, hits, kept, place, error);
    gap.kept = Math.min(gap.kept, kept);
    if (isFollowed) gap.depth = Math.min(gap.depth, depth);
    for (const id of hits) gap.hits.add(id);
  }

  private record(
    instance: Instance,
    hits: number[],
    kept: number,
    place?: Place,
    error?: string,
  ): void {
    const describer = new Describer(instance);
    const stop = { ...describeStop(instance, callsInProgress(MAX_CALLS, place), describer), error };
    const { count, copy, gap: before } = this;
    const { depth, base } = machine;
    const printed = this.printed.length;
    this.steps.push({ count, copy, depth, base, stop, printed, hits, before, kept });
    this.spent += COST_PER_STEP + stop.calls.length + describer.spent;
    this.followed.add(copy);
    this.gap = emptyGap();
  }
}
