// Each argument is a power of two, a value from a table, and a rest for a short series.

import {
  arcSeries,
  join,
  ONE,
  pairOf,
  powerSeries,
  productError,
  runningSums,
  spill,
  sumError,
  tableOf,
} from "./exact";

const STEPS = 128;
const SMALLEST_NORMAL = 2 ** -1022;
/** Beyond this, e to its power is zero or infinite. */
const LARGEST_EXPONENT = 750;

/** Of 1 to 2, by steps. */
const FIXED_LOGS = runningSums(STEPS, (step) => 2n * arcSeries(1, 2 * (STEPS + step) - 1, 1n));
const FIXED_LN2 = FIXED_LOGS[STEPS];
const FIXED_LN10 = 3n * FIXED_LN2 + FIXED_LOGS[STEPS / 4];
const LOGS = tableOf(FIXED_LOGS);
const ROOTS_OF_TWO = tableOf(
  Array.from({ length: STEPS }, (_, step) =>
    powerSeries((BigInt(step) * FIXED_LN2) / BigInt(STEPS), [1n]),
  ),
);
const [LOG2_E, LOG2_E_LOW] = pairOf((ONE * ONE) / FIXED_LN2);
const [LOG10_E, LOG10_E_LOW] = pairOf((ONE * ONE) / FIXED_LN10);

/** It has so few bits that its multiples are exact. */
const SHORT_LN2 = Math.floor(Math.LN2 * 2 ** 32) / 2 ** 32;
const REST_OF_LN2 = Math.LN2 - SHORT_LN2 + pairOf(FIXED_LN2)[1];

const MOST_DOUBLINGS = 600;
const POWERS_OF_TWO = Float64Array.from(
  { length: 2 * MOST_DOUBLINGS + 1 },
  (_, index) => 2 ** (index - MOST_DOUBLINGS),
);

const bytes = new DataView(new ArrayBuffer(8));

export function exp(x: number): number {
  return exponential(x, 0);
}

export function log(x: number): number {
  return isOrdinary(x) ? logarithm(x) : Math.log(x);
}

export function log2(x: number): number {
  return isOrdinary(x) ? scaledLogarithm(x, LOG2_E, LOG2_E_LOW) : Math.log(x);
}

export function log10(x: number): number {
  return isOrdinary(x) ? scaledLogarithm(x, LOG10_E, LOG10_E_LOW) : Math.log(x);
}

/** As JavaScript's `**`, whose results for zeros, infinities and NaN are the same everywhere. */
export function pow(base: number, exponent: number): number {
  if (exponent === 2) return base * base;
  const size = Math.abs(base);
  if (!isOrdinary(size) || !Number.isFinite(exponent) || size === 1) return base ** exponent;
  if (exponent === 0.5) return Math.sqrt(base);
  if (base < 0 && !Number.isInteger(exponent)) return NaN;
  const high = logarithm(size);
  const product = exponent * high;
  const power = exponential(product, productError(exponent, high, product) + exponent * spill[0]);
  return base < 0 && exponent % 2 !== 0 ? -power : power;
}

export function sinh(x: number): number {
  if (!(Math.abs(x) < 1)) return Math.sign(x) * halfSum(Math.abs(x), -1);
  let tail = 0;
  for (let n = 19; n > 1; n -= 2) tail = ((1 + tail) * x * x) / (n * (n - 1));
  return x + x * tail;
}

export function cosh(x: number): number {
  return halfSum(Math.abs(x), 1);
}

export function tanh(x: number): number {
  if (Math.abs(x) < 1) return sinh(x) / cosh(x);
  return Math.sign(x) * (1 - 2 / (exp(2 * Math.abs(x)) + 1));
}

/** Half of e^x, plus or minus half of its inverse. */
function halfSum(x: number, sign: number): number {
  const power = exp(x);
  return power < Infinity ? (power + sign / power) / 2 : exponential(x - SHORT_LN2, -REST_OF_LN2);
}

function isOrdinary(x: number): boolean {
  return x > 0 && x < Infinity;
}

function exponential(x: number, xLow: number): number {
  if (!(Math.abs(x) < LARGEST_EXPONENT)) return x < 0 ? 0 : x * Infinity;
  const steps = Math.floor(x * (STEPS / Math.LN2) + 0.5);
  const rest = x - steps * (SHORT_LN2 / STEPS) + (xLow - steps * (REST_OF_LN2 / STEPS));
  const series = 1 / 2 + rest * (1 / 6 + rest * (1 / 24 + rest * (1 / 120 + rest * (1 / 720))));
  const growth = rest + rest * rest * series;
  const step = steps & (STEPS - 1);
  const root = ROOTS_OF_TWO[2 * step];
  const value = root + (ROOTS_OF_TWO[2 * step + 1] + root * growth);
  // In two goes, as the power alone might not fit.
  const doublings = ((steps - step) / STEPS) | 0;
  const half = doublings >> 1;
  return (
    value * POWERS_OF_TWO[MOST_DOUBLINGS + half] * POWERS_OF_TWO[MOST_DOUBLINGS + doublings - half]
  );
}

/** It spills. */
function logarithm(x: number): number {
  const boost = x < SMALLEST_NORMAL ? 64 : 0;
  bytes.setFloat64(0, x * POWERS_OF_TWO[MOST_DOUBLINGS + boost]);
  // Rounds to the nearest step, which takes what is just under 2 to 1.
  const top = bytes.getInt32(0);
  const rounded = top + (1 << 12);
  const step = (rounded >> 13) & (STEPS - 1);
  const ownDoublings = (rounded >>> 20) - 1023;
  bytes.setInt32(0, top - (ownDoublings << 20));
  const doublings = ownDoublings - boost;
  const known = 1 + step / STEPS;
  const gap = bytes.getFloat64(0) - known;
  const rest = gap / known;
  const restLow = (gap - rest * known - productError(rest, known, rest * known)) / known;

  const square = rest * rest;
  const series =
    1 / 3 + rest * (-1 / 4 + rest * (1 / 5 + rest * (-1 / 6 + rest * (1 / 7 - rest / 8))));
  const near = rest - square / 2;
  const nearLow = rest - near - square / 2 + restLow * (1 - rest) + rest * square * series;
  const whole = doublings * SHORT_LN2;
  const far = whole + LOGS[2 * step];
  const farLow = whole - far + LOGS[2 * step] + LOGS[2 * step + 1] + doublings * REST_OF_LN2;
  const sum = far + near;
  return join(sum, sumError(far, near, sum) + farLow + nearLow);
}

function scaledLogarithm(x: number, factor: number, factorLow: number): number {
  const high = logarithm(x);
  const product = high * factor;
  return product + (productError(high, factor, product) + high * factorLow + spill[0] * factor);
}
