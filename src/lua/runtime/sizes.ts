/** The bytes that each thing counts as. They are near V8's, and the same on every host. */
export const BYTES = {
  /** A place in a list, which holds a number or refers to something else. */
  slot: 8,
  /** A fraction in a list that also holds other types. */
  boxedNumber: 16,
  /** A string, beside its bytes. */
  string: 24,
  table: 96,
  field: 32,
  /** A key that is neither a string nor a position in the list. */
  hashEntry: 64,
  closure: 64,
  upvalue: 32,
  coroutine: 200,
  /** Compiled and translated. */
  instruction: 120,
  /** Any other object of the host's. */
  object: 48,
} as const;

/** Comparing or hashing a string costs its length, shifted right by this, in units of work. */
export const SCAN_SHIFT = 5;
