import { TICKS_PER_PACKET } from "../room/stream";
import { TICK_SECONDS } from "../world/clock";

const TICK_MILLISECONDS = TICK_SECONDS * 1000;
/** How many ticks late a packet may be before anything stands still. */
const CUSHION = 2;
const USUAL_DEPTH = TICKS_PER_PACKET + CUSHION;
/** Up to this many ticks are worked off by playing a little faster. More are rushed through. */
const DEEPEST = 4 * USUAL_DEPTH;
const HASTE = 0.85;

/** Ticks come in bunches, and leave one by one at the world's own pace. */
export class JitterBuffer<Tick extends { isInterlude: boolean }> {
  private readonly ticks: Tick[] = [];
  private dueAt = -Infinity;
  private isRushing = false;

  get length(): number {
    return this.ticks.length;
  }

  /** When `take` will next give something. */
  get nextAt(): number {
    if (this.ticks.length === 0) return Infinity;
    return this.isRushing || this.ticks[0].isInterlude ? -Infinity : this.dueAt;
  }

  add(ticks: Tick[], now: number): void {
    const hasRunDry = this.ticks.length === 0 && this.dueAt < now;
    if (hasRunDry) this.dueAt = now + CUSHION * TICK_MILLISECONDS;
    this.ticks.push(...ticks);
    this.isRushing ||= this.ticks.length > DEEPEST;
  }

  take(now: number): Tick | undefined {
    if (now < this.nextAt) return undefined;
    const interval = TICK_MILLISECONDS * (this.ticks.length > USUAL_DEPTH ? HASTE : 1);
    if (this.isRushing) this.dueAt = now + interval;
    else if (!this.ticks[0].isInterlude) this.dueAt += interval;
    this.isRushing &&= this.ticks.length > USUAL_DEPTH;
    return this.ticks.shift();
  }
}
