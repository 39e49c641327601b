// Plain Lua's 64-bit integers, held in doubles. The largest has no double, so 2^63 stands for it.

export const MAX_INTEGER = 2 ** 63;
export const MIN_INTEGER = -(2 ** 63);
export const NOT_AN_INTEGER = "number has no integer representation";

export function fitsInteger(value: number): boolean {
  return Number.isInteger(value) && Math.abs(value) <= MAX_INTEGER;
}

/** For a value that `fitsInteger`. */
export function toBigInt(value: number): bigint {
  return value === MAX_INTEGER ? BigInt(value) - 1n : BigInt(value);
}

/** Wraps at 64 bits, and rounds to a double. */
export function fromBigInt(value: bigint): number {
  return Number(BigInt.asIntN(64, value));
}

/** Plain Lua's `%`. Unlike LuaJIT's, it is exact, and takes an infinite divisor. */
export function floorModulo(a: number, b: number): number {
  const remainder = a % b;
  return remainder !== 0 && remainder < 0 !== b < 0 ? remainder + b : remainder + 0;
}
