import { secondsAt, TICK_SECONDS } from "../../world/clock";

const FIRST_SPAN = 8 / TICK_SECONDS;
const LEAST_SPAN = 8;
/** The share of the window that is left empty after the present. */
const LEAD = 0.02;

export interface AxisMark {
  tick: number;
  label: string;
}

/** The stretch of time that the diagram shows, in ticks, which may be fractional. */
export class TimeWindow {
  start = 0;
  span = FIRST_SPAN;
  /** Whether it moves on to keep the present in view. */
  isLive = true;
  /** Where the recording stops. */
  private limit = 0;

  get end(): number {
    return this.start + this.span;
  }

  /** `now` is before `last` after a rewind. */
  follow(now: number, last: number): void {
    this.limit = last + 1;
    if (this.isLive && now < this.start) this.start = now - this.span / 2;
    if (this.isLive) this.start = Math.max(this.start, now + 1 - this.span * (1 - LEAD));
    this.moveTo(this.start);
  }

  pan(ticks: number): void {
    this.moveTo(this.start + ticks);
    this.isLive = false;
  }

  /** A `factor` above 1 shows less time. `anchor` stays where it is, unless the window is live. */
  zoom(factor: number, anchor = this.start + this.span / 2): void {
    const widest = Math.max(FIRST_SPAN, this.limit / (1 - LEAD));
    const span = Math.min(Math.max(this.span / factor, LEAST_SPAN), widest);
    const start = anchor - ((anchor - this.start) * span) / this.span;
    this.span = span;
    this.moveTo(start);
  }

  fit(): void {
    this.span = Math.max(this.limit / (1 - LEAD), LEAST_SPAN);
    this.start = 0;
  }

  /** Stops following the present, and moves if that is needed to show `tick`. */
  reveal(tick: number): void {
    const isShown = tick >= this.start && tick <= this.end;
    this.pan(isShown ? 0 : tick - this.span / 2 - this.start);
  }

  /** At most about `count` round times, or whole ticks when those are wide enough to count. */
  marks(count: number): AxisMark[] {
    const least = this.span / Math.max(count, 1);
    const isInTicks = least <= 2;
    const step = isInTicks ? Math.ceil(least) : roundUp(least * TICK_SECONDS) / TICK_SECONDS;
    const marks: AxisMark[] = [];
    for (let index = Math.ceil(this.start / step); index * step <= this.end; index++) {
      const tick = index * step;
      marks.push({ tick, label: isInTicks ? `tick ${tick}` : `${secondsAt(tick)} s` });
    }
    return marks;
  }

  private moveTo(start: number): void {
    this.start = Math.max(Math.min(start, this.limit - this.span * (1 - LEAD)), 0);
  }
}

/** To 1, 2 or 5 times a power of ten. */
function roundUp(number: number): number {
  const power = 10 ** Math.floor(Math.log10(number));
  return power * ([1, 2, 5].find((digit) => digit * power >= number) ?? 10);
}
