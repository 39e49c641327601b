// Arithmetic with more than a number's 53 bits: quickly with two numbers, or slowly with a bigint.

/** A value to twice the usual precision: the nearest number, and what that leaves out. */
export type Pair = readonly [high: number, low: number];

/** Holds the low part of the last result that has one, so that no pair need be allocated. */
export const spill = new Float64Array(1);

const SPLITTER = 2 ** 27 + 1;

/** What rounding took from `product`, which is `a * b`. Both must be below 1e300. */
export function productError(a: number, b: number, product: number): number {
  const aHigh = a * SPLITTER - (a * SPLITTER - a);
  const bHigh = b * SPLITTER - (b * SPLITTER - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** What rounding took from `sum`, which is `a + b`. */
export function sumError(a: number, b: number, sum: number): number {
  const fromB = sum - a;
  return a - (sum - fromB) + (b - fromB);
}

/** Adds a smaller number to a larger, and spills what does not fit. */
export function join(large: number, small: number): number {
  const sum = large + small;
  spill[0] = large - sum + small;
  return sum;
}

/** What is missing from `quotient`, which is `a / b`, when both have low parts. */
export function quotientError(a: number, aLow: number, b: number, bLow: number): number {
  const quotient = a / b;
  const product = quotient * b;
  return (a - product - productError(quotient, b, product) + aLow - quotient * bLow) / b;
}

/** Tables are worked out in bigints with this many bits after the point. */
export const BITS = 120n;
export const ONE = 1n << BITS;

export function pairOf(fixed: bigint): Pair {
  const high = Number(fixed);
  return [high / Number(ONE), Number(fixed - BigInt(high)) / Number(ONE)];
}

/** High and low parts by turns. */
export function tableOf(values: bigint[]): Float64Array {
  return new Float64Array(values.flatMap(pairOf));
}

/** The arctangent of a small fraction, or with a `sign` of 1, its hyperbolic kin. */
export function arcSeries(top: number, bottom: number, sign = -1n, bits = BITS): bigint {
  const [above, below] = [sign * BigInt(top * top), BigInt(bottom * bottom)];
  let sum = 0n;
  let power = (BigInt(top) << bits) / BigInt(bottom);
  for (let odd = 1n; power !== 0n; odd += 2n) {
    sum += power / odd;
    power = (power * above) / below;
  }
  return sum;
}

/** The sum of x^n / n!, each term times the next of `signs`, which repeat. */
export function powerSeries(x: bigint, signs: bigint[]): bigint {
  let sum = 0n;
  for (let [n, term] = [0, ONE]; term !== 0n; term = ((term * x) >> BITS) / BigInt(++n))
    sum += term * signs[n % signs.length];
  return sum;
}

/** By Machin's formula. */
export function piTo(bits: bigint): bigint {
  return 16n * arcSeries(1, 5, -1n, bits) - 4n * arcSeries(1, 239, -1n, bits);
}

/** Starts at zero, and adds `step(1)`, `step(2)` and so on. */
export function runningSums(steps: number, step: (index: number) => bigint): bigint[] {
  const sums = [0n];
  for (let index = 1; index <= steps; index++) sums.push(sums[index - 1] + step(index));
  return sums;
}
