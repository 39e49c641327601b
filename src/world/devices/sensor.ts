// What the devices that measure things have in common.

import type { Controls } from "./device";

/** Wiremod's 0.04 s, in whole ticks. */
const TICKS_BETWEEN_READINGS = 3;

export const isReadingDue = (tick: number): boolean => tick % TICKS_BETWEEN_READINGS === 0;

/** Sets one number output for each part. */
export function outputParts(
  self: Pick<Controls<unknown>, "output">,
  names: readonly string[],
  parts: readonly number[],
): void {
  names.forEach((name, index) => self.output(name, parts[index]));
}
