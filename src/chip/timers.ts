import type { LuaFunction } from "../lua";
import { libraryError } from "./failure";

export const MAX_TIMERS = 200;
const MIN_DELAY = 0.001;
/** Absorbs rounding, so that a timer due exactly on a tick fires on it. */
const TOLERANCE = 1e-9;

export class Timer {
  state: "running" | "paused" | "stopped" = "running";
  /** Infinity for a timer that repeats for ever. */
  repeatsLeft = 0;
  private delay = 0;
  private repeats = 0;
  /** When it next fires, or while paused, how long it has left. */
  private due = 0;

  constructor(
    public callback: LuaFunction,
    private readonly now: () => number,
  ) {}

  /** `repeats` of 0 means for ever. Without it, the count goes on as it was. */
  schedule(delay: number, repeats?: number): void {
    this.delay = delay > MIN_DELAY ? delay : MIN_DELAY;
    if (repeats !== undefined) this.repeatsLeft = this.repeats = repeats > 0 ? repeats : Infinity;
    this.due = this.delay + (this.state === "running" ? this.now() : 0);
  }

  get timeLeft(): number {
    return this.state === "running" ? this.due - this.now() : this.due;
  }

  restart(): void {
    this.state = "running";
    this.schedule(this.delay, this.repeats);
  }

  /** Each of these returns whether anything changed. */
  stop(): boolean {
    if (this.state === "stopped") return false;
    this.state = "stopped";
    this.schedule(this.delay, this.repeats);
    return true;
  }

  pause(): boolean {
    if (this.state !== "running") return false;
    this.due = this.timeLeft;
    this.state = "paused";
    return true;
  }

  unpause(): boolean {
    if (this.state === "running") return false;
    this.due += this.now();
    this.state = "running";
    return true;
  }

  /** Uses up one repeat if one is due. A timer that has fallen behind does not catch up. */
  takeIfDue(): boolean {
    if (this.state !== "running" || this.timeLeft > TOLERANCE) return false;
    this.due = Math.max(this.due + this.delay, this.now());
    this.repeatsLeft--;
    return true;
  }
}

/** One instance's timers, on the simulated clock. Simple timers have a symbol for a name. */
export class Timers {
  readonly named = new Map<string | symbol, Timer>();

  constructor(private readonly now: () => number) {}

  create(name: string | symbol, delay: number, repeats: number, callback: LuaFunction): void {
    if (!this.named.delete(name) && this.named.size >= MAX_TIMERS) {
      throw libraryError(`Too many timers: a chip may have ${MAX_TIMERS} at once`);
    }
    const timer = new Timer(callback, this.now);
    timer.schedule(delay, repeats);
    this.named.set(name, timer);
  }

  /** Passes each due callback to `run`, the longest overdue first, and each at most once. */
  fire(run: (callback: LuaFunction, name: string) => void): void {
    if (this.named.size === 0) return;
    const due = [...this.named].filter(([, timer]) => timer.timeLeft <= TOLERANCE);
    for (const [name, timer] of due.sort(([, a], [, b]) => a.timeLeft - b.timeLeft)) {
      if (this.named.get(name) !== timer || !timer.takeIfDue()) continue;
      if (timer.repeatsLeft <= 0) this.named.delete(name);
      run(timer.callback, typeof name === "string" ? name : "");
    }
  }
}
