/** Calls in progress at once. Counted, so that overflow is the same on every host. */
export const MAX_DEPTH = 20000;

/** Library functions and coroutines that have called back into Lua, and not yet returned. */
export const MAX_NESTED_CALLBACKS = 200;

/** Arguments in one call. */
export const MAX_ARGUMENTS = 10000;

/** Bytes that one state can reach, unless it is given another limit. */
export const MAX_MEMORY = 2 ** 28;

/** Bytes in one file or `loadstring` chunk. */
export const MAX_SOURCE_LENGTH = 2 ** 23;

/** Bytes in one string. */
export const MAX_STRING_LENGTH = 2 ** 26;

/** Values that `unpack` or `string.byte` may return. */
export const MAX_RESULTS = 8000;

/** Steps through `__index` or `__newindex` tables. */
export const MAX_METATABLE_CHAIN = 100;
