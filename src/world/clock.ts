/** Simulated seconds in one tick. Nothing in the simulation reads any other clock. */
export const TICK_SECONDS = 0.015;

/** Rounded so that tick 200 is exactly 3 seconds. */
export function secondsAt(tick: number): number {
  return Math.round(tick * TICK_SECONDS * 1e6) / 1e6;
}
