import { expect, test } from "vitest";
import { FIRST_ALLOWANCE, PaintAllowance } from "../../src/ui/simulation/paint-allowance";

/** How many ticks the worker gets ahead in each round, when each takes this long to paint. */
function rounds(millisecondsPerTick) {
  const allowance = new PaintAllowance();
  let credit = FIRST_ALLOWANCE;
  return Array.from({ length: 8 }, () => {
    const spent = credit;
    credit = allowance.settle(spent, spent * millisecondsPerTick);
    return spent;
  });
}

test("quick painting lets the world run well ahead", () => {
  expect(rounds(1)).toEqual([4, 8, 16, 32, 64, 128, 128, 128]);
});

test("slow painting holds the world to one tick at a time, and never stops it", () => {
  expect(rounds(5000)).toEqual([4, 2, 1, 1, 1, 1, 1, 1]);
});
