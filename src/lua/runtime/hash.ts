import type { Key } from "./table";
import type { LuaValue } from "./values";

/** Equal to no key. */
const MOVED = NaN;

/**
 * A table's entries whose keys are neither strings nor positions in its list, in the order added.
 * A removed key keeps its slot until `compact`, so that a traversal can go on from it.
 */
export class Hash {
  keys: Key[] = [];
  values: LuaValue[] = [];
  private slots = new Map<LuaValue, number>();

  slotOf(key: LuaValue): number | undefined {
    return this.slots.get(key);
  }

  get(key: LuaValue): LuaValue {
    const slot = this.slots.get(key);
    return slot === undefined ? undefined : this.values[slot];
  }

  /** Where a traversal stands at `key`, or -1. */
  positionOf(key: Key): number {
    const slot = this.slots.get(key) ?? -1;
    return this.keys[slot] === key ? slot : -1;
  }

  /** Gives a key its value, in the slot that it has or had. */
  put(slot: number, key: Key, value: LuaValue): void {
    if (value !== undefined && this.keys[slot] !== key) this.keys[slot] = key;
    this.values[slot] = value;
  }

  /** `key` must have no slot. */
  add(key: Key, value: Key): void {
    this.slots.set(key, this.keys.length);
    this.keys.push(key === 0 ? 0 : key);
    this.values.push(value);
  }

  /**
   * Removes a key that is moving to the list, and returns its value. Deleting it from `slots`
   * would be slow: V8 searches past every earlier deletion of the same key.
   */
  take(key: Key): LuaValue {
    const slot = this.slots.get(key);
    if (slot === undefined) return undefined;
    const value = this.values[slot];
    this.keys[slot] = MOVED;
    this.values[slot] = undefined;
    return value;
  }

  /** Forgets removed keys, and returns how many remain. */
  compact(): number {
    const { keys, values } = this;
    if (!values.includes(undefined)) return keys.length;
    [this.keys, this.values, this.slots] = [[], [], new Map<LuaValue, number>()];
    values.forEach((value, slot) => value !== undefined && this.add(keys[slot], value));
    return this.keys.length;
  }
}
