// A slope is one from a table, and a rest for a short series.

import {
  arcSeries,
  BITS,
  join,
  pairOf,
  piTo,
  productError,
  quotientError,
  runningSums,
  spill,
  sumError,
  tableOf,
} from "./exact";

const STEPS = 64;
const [RIGHT_ANGLE, RIGHT_ANGLE_LOW] = pairOf(piTo(BITS) / 2n);
const ARCS = tableOf(
  runningSums(STEPS, (step) => arcSeries(STEPS, STEPS * STEPS + step * (step - 1))),
);
/** Beyond this and its inverse, low parts would overflow or vanish. */
const HUGE = 2 ** 900;

export function atan(x: number): number {
  return atan2(x, 1);
}

export function atan2(y: number, x: number): number {
  return angleOf(y, 0, x, 0);
}

export function asin(x: number): number {
  const side = otherSide(x);
  return angleOf(x, 0, side, spill[0]);
}

export function acos(x: number): number {
  const side = otherSide(x);
  return angleOf(side, spill[0], x, 0);
}

/** The square root of 1 - x². It spills. */
function otherSide(x: number): number {
  const square = x * x;
  const area = join(1 - square, sumError(1, -square, 1 - square) - productError(x, x, square));
  const root = Math.sqrt(area);
  const missing = area - root * root - productError(root, root, root * root) + spill[0];
  spill[0] = root > 0 ? missing / (2 * root) : 0;
  return root;
}

const isNegative = (x: number): boolean => x < 0 || 1 / x < 0;

/** Only a positive coordinate may have a low part. */
function angleOf(y: number, yLow: number, x: number, xLow: number): number {
  if (x !== x || y !== y) return NaN;
  const height = Math.abs(y);
  const width = Math.abs(x);
  const isSteep = height > width;
  const arc = isSteep ? gentleArc(width, xLow, height, yLow) : gentleArc(height, yLow, width, xLow);
  const isLeft = isNegative(x);
  const rightAngles = isSteep ? 1 : isLeft ? 2 : 0;
  const sign = isSteep === isLeft ? 1 : -1;
  const base = rightAngles * RIGHT_ANGLE;
  const sum = base + sign * arc;
  const angle = sum + (base - sum + sign * arc + rightAngles * RIGHT_ANGLE_LOW + sign * spill[0]);
  return isNegative(y) ? -angle : angle;
}

/** The angle of a slope from 0 to 1. It spills. */
function gentleArc(rise: number, riseLow: number, run: number, runLow: number): number {
  const slope = rise === 0 ? 0 : rise === run ? 1 : rise / run;
  const slopeLow = run < HUGE && rise > 1 / HUGE ? quotientError(rise, riseLow, run, runLow) : 0;
  const step = Math.floor(slope * STEPS + 0.5);
  const known = step / STEPS;
  const divisor = join(1, slope * known);
  const rest = (slope - known) / divisor;
  const restLow = quotientError(slope - known, slopeLow, divisor, spill[0]);
  const square = rest * rest;
  const tail = rest * square * (-1 / 3 + square * (1 / 5 + square * (-1 / 7 + square / 9)));
  const sum = ARCS[2 * step] + rest;
  return join(sum, ARCS[2 * step] - sum + rest + ARCS[2 * step + 1] + restLow + tail);
}
