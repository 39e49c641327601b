/** A fault in source text. `reason` is worded as LuaJIT words it and has no position. */
export class LuaSyntaxError extends Error {
  constructor(
    readonly reason: string,
    readonly line: number,
  ) {
    super(`${line}: ${reason}`);
  }
}
