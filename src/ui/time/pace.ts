import { Signal } from "../signal";
import type { PaceRequest, Position } from "../worker/protocol";

/** Simulated seconds in a real one. The slowest runs about two ticks a second. */
export const SPEEDS = [0.03, 0.1, 0.25, 0.5, 1, 2, 4, 16, 64];

const AT_START: Position = { end: 0, canRewind: true };

/** How the world's time moves: the page's wishes, and what the worker has made of them. */
export class Pace {
  isPaused = false;
  /** It is kept while paused. */
  speed = 1;
  position = AT_START;
  /** It has been paused, set going or given another speed. */
  readonly changed = new Signal();
  /** The worker has reported, and `position` may be another. */
  readonly moved = new Signal();

  constructor(private readonly post: (request: PaceRequest) => void) {}

  get isAudible(): boolean {
    return !this.isPaused && this.speed <= 1 && !this.position.journey;
  }

  pause(): void {
    this.set(true, this.speed);
  }

  play(): void {
    this.set(false, this.speed);
  }

  setSpeed(speed: number): void {
    this.set(this.isPaused, speed);
  }

  /** Pauses, and goes on by some ticks, or back if `ticks` is negative. */
  step(ticks = 1): void {
    this.pause();
    this.post({ stepBy: ticks });
  }

  /** Pauses, and goes to a tick that has been recorded. A later call overtakes this one. */
  seek(tick: number): void {
    this.pause();
    this.post({ seek: Math.round(tick) });
  }

  follow(position: Position): void {
    this.position = position;
    this.moved.emit();
  }

  /** A new world starts at normal speed. */
  reset(): void {
    Object.assign(this, { isPaused: false, speed: 1, position: AT_START });
    this.changed.emit();
  }

  private set(isPaused: boolean, speed: number): void {
    if (isPaused === this.isPaused && speed === this.speed) return;
    Object.assign(this, { isPaused, speed });
    this.post({ speed: isPaused ? 0 : speed });
    this.changed.emit();
  }
}
