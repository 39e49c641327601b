/** Calls in progress at once. Counted, so that overflow is the same on every host. */
export const MAX_DEPTH = 2000;

/** Coroutines that have resumed one another and not yet yielded. */
export const MAX_NESTED_COROUTINES = 128;

/** Bytes in one file or `loadstring` chunk. */
export const MAX_SOURCE_LENGTH = 2 ** 23;

/** Bytes in one string. */
export const MAX_STRING_LENGTH = 2 ** 26;

/** Values that `unpack` or `string.byte` may return. */
export const MAX_RESULTS = 8000;

/** Steps through `__index` or `__newindex` tables. */
export const MAX_METATABLE_CHAIN = 100;
