// These run for every player in every tick, where `structuredClone` and closures are too slow.
// The Server's entities hold nothing but lists, records and primitives.

type Plain = Record<string, unknown>;

export function isSame(a: unknown, b: unknown): boolean {
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return Object.is(a, b);
  if (a === b) return true;
  if (Array.isArray(a) && Array.isArray(b)) {
    if (a.length !== b.length) return false;
    for (let at = 0; at < a.length; at++) if (!isSame(a[at], b[at])) return false;
    return true;
  }
  const keys = Object.keys(a);
  if (keys.length !== Object.keys(b).length) return false;
  for (const key of keys)
    if (!Object.hasOwn(b, key) || !isSame((a as Plain)[key], (b as Plain)[key])) return false;
  return true;
}

export function copyOf<Value>(value: Value): Value {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(copyOf) as Value;
  const copy = { ...value } as Plain;
  for (const key in copy) if (typeof copy[key] === "object") copy[key] = copyOf(copy[key]);
  return copy as Value;
}

/** The fields of `after` that differ, with undefined for those that it has lost. */
export function changedFields<Item extends object>(
  before: Partial<Item>,
  after: Item,
  ignored?: ReadonlySet<string>,
): Partial<Item> {
  const changes: Partial<Item> = {};
  for (const key in after)
    if (!isSame(before[key], after[key]) && !ignored?.has(key)) changes[key] = after[key];
  for (const key in before)
    if (before[key] !== undefined && after[key] === undefined) changes[key] = undefined;
  return changes;
}
