import { formatPortValue } from "../world/port-text";
import { isUnchanged, type Datum, type PortType } from "../world/ports";

/** A port's value at the end of a tick. It is `undefined` where none is known. */
export type Sample = Datum | undefined;

/** One port's values over time. Only the changes are kept. */
export class Trace {
  /** In order. Each value holds from its tick until the next one. */
  readonly ticks: number[] = [];
  readonly values: Sample[] = [];
  /** Whether old changes have been dropped to make room. */
  hasForgotten = false;
  private nonBinary = 0;
  private fractional = 0;

  /** It keeps at most `capacity` changes, and cuts text to `longestText`. */
  constructor(
    public capacity: number,
    private readonly longestText = Infinity,
  ) {}

  /** Whether every value is 0 or 1. */
  get isBinary(): boolean {
    return this.nonBinary === 0;
  }

  /** Whether every value is a whole number. */
  get isWhole(): boolean {
    return this.fractional === 0;
  }

  /** Whatever it held from `tick` on is replaced. */
  record(tick: number, value: Sample): void {
    const { ticks, values } = this;
    this.forgetFrom(tick);
    const sample = this.compact(value);
    if (isSame(values.at(-1), sample)) return;
    ticks.push(tick);
    values.push(sample);
    this.count(sample, 1);
    if (ticks.length <= this.capacity) return;
    // A quarter at a time, as each removal moves all the rest.
    const excess = ticks.length - Math.ceil(this.capacity * 0.75);
    ticks.splice(0, excess);
    for (const old of values.splice(0, excess)) this.count(old, -1);
    this.hasForgotten = true;
  }

  forgetFrom(tick: number): void {
    const { ticks, values } = this;
    while (ticks.length > 0 && ticks[ticks.length - 1] >= tick) {
      ticks.pop();
      this.count(values.pop(), -1);
    }
  }

  /** The position of the change in force at `tick`, or -1 before the first. */
  indexAt(tick: number): number {
    let [low, high] = [0, this.ticks.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.ticks[middle] <= tick) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }

  valueAt(tick: number): Sample {
    return this.values[this.indexAt(tick)];
  }

  /** The tick of the nearest change after `tick`, or with a `direction` of -1, before it. */
  edgeFrom(tick: number, direction: 1 | -1): number | undefined {
    return this.ticks[direction > 0 ? this.indexAt(tick) + 1 : this.indexAt(Math.ceil(tick) - 1)];
  }

  /** Tables become text, which can be compared and cut. */
  private compact(value: Sample): Sample {
    const flat = typeof value === "object" && "table" in value ? formatPortValue(value) : value;
    if (typeof flat !== "string" || flat.length <= this.longestText) return flat;
    // Joined, as a slice would keep the whole text alive.
    return [...flat.slice(0, this.longestText), "…"].join("");
  }

  private count(sample: Sample, step: number): void {
    if (sample === undefined || sample === 0 || sample === 1) return;
    this.nonBinary += step;
    if (!Number.isInteger(sample)) this.fractional += step;
  }
}

function isSame(before: Sample, after: Sample): boolean {
  if (Object.is(before, after)) return true;
  return before !== undefined && after !== undefined && isUnchanged(before, after);
}

export const PART_NAMES: Partial<Record<PortType, string[]>> = {
  vector: ["x", "y", "z"],
  vector2: ["x", "y"],
  angle: ["pitch", "yaw", "roll"],
};

/** The numbers in a number, vector or angle. Other samples have none. */
export function partsOf(sample: Sample): readonly number[] {
  if (typeof sample === "number") return [sample];
  if (typeof sample !== "object") return [];
  if ("vector" in sample) return sample.vector;
  if ("vector2" in sample) return sample.vector2;
  return "angle" in sample ? sample.angle : [];
}
