// An angle is a whole number of steps, whose sine is in a table, and a rest for a short series.

import {
  BITS,
  join,
  pairOf,
  piTo,
  powerSeries,
  productError,
  quotientError,
  spill,
  sumError,
  tableOf,
} from "./exact";

const QUARTER = 32;
const TURN = 4 * QUARTER;
/** Beyond this, two numbers do not hold enough of pi. */
const HUGE = 2 ** 40;
/** Below this, a sine or a tangent rounds to its angle. */
const TINY = 2 ** -27;
/** Enough of pi for the largest number. */
const LONG_BITS = 1200n;

const LONG_STEP = piTo(LONG_BITS) / BigInt(TURN / 2);
const FIXED_STEP = LONG_STEP >> (LONG_BITS - BITS);
const [STEP, STEP_LOW] = pairOf(FIXED_STEP);
const STEPS_PER_RADIAN = 1 / STEP;

const RISING = Array.from({ length: QUARTER + 1 }, (_, steps) =>
  powerSeries(BigInt(steps) * FIXED_STEP, [0n, 1n, 0n, -1n]),
);
const ARCH = [...RISING, ...RISING.slice(1, -1).reverse()];
const SINES = tableOf([...ARCH, ...ARCH.map((sine) => -sine)]);

export function sin(x: number): number {
  return Math.abs(x) < TINY ? x : shiftedSine(x, 0);
}

export function cos(x: number): number {
  return shiftedSine(x, QUARTER);
}

export function tan(x: number): number {
  if (Math.abs(x) < TINY) return x;
  const sine = shiftedSine(x, 0);
  const sineLow = spill[0];
  const cosine = shiftedSine(x, QUARTER);
  return sine / cosine + quotientError(sine, sineLow, cosine, spill[0]);
}

/** The sine of `shift` steps more than `x`. It spills. */
function shiftedSine(x: number, shift: number): number {
  if (!(Math.abs(x) < HUGE)) return hugeSine(x, shift);
  const steps = Math.floor(x * STEPS_PER_RADIAN + 0.5);
  const whole = steps * STEP;
  const near = x - whole;
  const correction = -productError(steps, STEP, whole) - steps * STEP_LOW;
  const rest = near + correction;
  return sineAt(steps + shift, rest, sumError(near, correction, rest));
}

function hugeSine(x: number, shift: number): number {
  if (!Number.isFinite(x)) return NaN;
  const fraction = BigInt((x % 1) * 2 ** 32) << (LONG_BITS - 32n);
  const angle = (BigInt(Math.trunc(x)) << LONG_BITS) + fraction;
  const steps = (angle + (x > 0 ? LONG_STEP : -LONG_STEP) / 2n) / LONG_STEP;
  const [rest, low] = pairOf((angle - steps * LONG_STEP) >> (LONG_BITS - BITS));
  return sineAt(Number(steps % BigInt(TURN)) + shift, rest, low);
}

function sineAt(steps: number, rest: number, restLow: number): number {
  const at = 2 * (steps & (TURN - 1));
  const across = (at + 2 * QUARTER) & (2 * TURN - 1);
  const sine = SINES[at];
  const cosine = SINES[across];
  const square = rest * rest;
  const sineTail = rest * square * (-1 / 6 + square * (1 / 120 - square * (1 / 5040)));
  const cosineTail = square * (-1 / 2 + square * (1 / 24 + square * (-1 / 720 + square / 40320)));
  const rise = cosine * rest;
  const sum = sine + rise;
  const lows = SINES[at + 1] + SINES[across + 1] * rest + productError(cosine, rest, rise);
  const tails = sine * cosineTail + cosine * (sineTail + restLow);
  return join(sum, sine - sum + rise + lows + tails);
}
