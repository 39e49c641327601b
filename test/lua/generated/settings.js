/** For fast-check. Set LUA_SEED and LUA_CASES to search further than CI does. */
export const settings = {
  seed: Number(process.env.LUA_SEED ?? 1),
  numRuns: Number(process.env.LUA_CASES ?? 1000),
};

export const TIMEOUT = settings.numRuns * 120;
