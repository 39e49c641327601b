import type { Instance } from "../../chip/instance";
import type { Proto } from "../../lua";
import { callsInProgress, machine, type Place } from "../../lua/debug";
import type { LogLine } from "../messages";
import { Describer } from "./describe";
import type { Stop } from "./protocol";
import { copyOf, type Footing, type Pursuit } from "./pursuit";
import { StepCounter } from "./step-counter";
import { describeStop, MAX_CALLS } from "./stop";
import { ON_ERROR, spring, type Sprung, type Trap, type Traps } from "./traps";

/** In values described. The second half is kept for breakpoints and for stepping over. */
const BUDGET = 100_000;
const COST_PER_STEP = 40;
/** How many breakpoints are tried after the first stop. */
const MAX_TRIES = 20_000;
const NOT_SPRUNG: Sprung = { hits: [], error: undefined };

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
  private triesLeft = MAX_TRIES;
  /** The copies that have stopped. Only their steps can be asked for. */
  private readonly followed = new Set<string>();
  private attended: Instance | undefined;
  private copy = "";
  private isFollowed = false;
  private trapsByLine: readonly (Trap[] | undefined)[] = [];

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

  protected override onFunction(instance: Instance, proto: Proto, source: string): void {
    this.trapsByLine = this.traps.in(proto, source);
    this.attendTo(instance);
  }

  protected onLine(instance: Instance, pc: number, line: number): void {
    const traps = this.count > this.start ? this.trapsByLine[line] : undefined;
    const { hits, error } = traps ? this.try(traps, instance, { pc, line }) : NOT_SPRUNG;
    if (this.wants(hits, error)) this.record(instance, hits, { pc, line }, error);
    this.kept = Infinity;
  }

  protected onError(instance: Instance, message: string): void {
    const hits = this.traps.ids.has(ON_ERROR) ? [ON_ERROR] : [];
    this.attendTo(instance);
    if (this.wants(hits, message)) this.record(instance, hits, undefined, message);
    this.kept = Infinity;
  }

  private attendTo(instance: Instance): void {
    if (instance === this.attended) return;
    this.attended = instance;
    this.copy = copyOf(instance);
    this.isFollowed = this.followed.has(this.copy);
  }

  /** The user is waiting for the tick to end, so in time a breakpoint is only noted as a maybe. */
  private try(traps: Trap[], instance: Instance, place: Place): Sprung {
    if (this.steps.length === 0 || this.triesLeft-- > 0) return spring(traps, instance, place);
    for (const { id } of traps) this.gap.hits.add(id);
    return NOT_SPRUNG;
  }

  /** Whether to record the present step. If not, it joins the gap. */
  private wants(hits: number[], error: string | undefined): boolean {
    const { kept, pursuit, steps, gap } = this;
    const { depth } = machine;
    if (this.count <= this.start) return false;
    if (steps.length === 0) {
      pursuit?.descendTo(kept);
      return hits.length > 0 || pursuit?.endsAt(depth, this.copy) === true;
    }
    const isFollowed = hits.length > 0 || this.isFollowed;
    const isLikely = hits.length > 0 || depth <= steps[0].depth || error !== undefined;
    if (isFollowed && this.spent < (isLikely ? BUDGET : BUDGET / 2)) return true;
    if (kept < gap.kept) gap.kept = kept;
    if (isFollowed && depth < gap.depth) gap.depth = depth;
    for (const id of hits) gap.hits.add(id);
    return false;
  }

  private record(instance: Instance, hits: number[], place?: Place, error?: string): void {
    const describer = new Describer(instance);
    const stop = { ...describeStop(instance, callsInProgress(MAX_CALLS, place), describer), error };
    const { count, copy, kept, gap: before } = this;
    const { depth, base } = machine;
    const printed = this.printed.length;
    this.steps.push({ count, copy, depth, base, stop, printed, hits, before, kept });
    this.spent += COST_PER_STEP + stop.calls.length + describer.spent;
    this.followed.add(copy);
    this.isFollowed = true;
    this.gap = emptyGap();
  }
}
