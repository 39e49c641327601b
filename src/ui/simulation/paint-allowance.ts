// Nothing drawn into a render target may be skipped, so a world that draws faster than the GPU
// paints must wait for it. The worker spends one credit on each tick that draws into a target.

import type { Frame } from "../../sim/messages";

export const FIRST_ALLOWANCE = 4;
const MAX_ALLOWANCE = 128;
const QUICK_MILLISECONDS = 600;
const SLOW_MILLISECONDS = 1200;

export function spendsCredit({ targets }: Pick<Frame, "targets">): boolean {
  return targets.some(({ list }) => list);
}

/** How many ticks the worker may be ahead of the painting. It grows while painting is quick. */
export class PaintAllowance {
  private allowance = FIRST_ALLOWANCE;

  /** The credit to give back for `ticks` whose painting took this long. It may be negative. */
  settle(ticks: number, milliseconds: number): number {
    const before = this.allowance;
    if (milliseconds > SLOW_MILLISECONDS) this.allowance = Math.ceil(before / 2);
    if (milliseconds < QUICK_MILLISECONDS) this.allowance = Math.min(before + ticks, MAX_ALLOWANCE);
    return ticks + this.allowance - before;
  }
}
