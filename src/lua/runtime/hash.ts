import type { Key } from "./table";
import type { LuaValue } from "./values";

/**
 * A table's entries whose keys are neither strings nor positions in its list, in the order added.
 * A removed key keeps its slot until `compact`, so that a traversal can go on from it.
 */
export class Hash {
  keys: Key[] = [];
  values: LuaValue[] = [];
  private slots = new Map<LuaValue, number>();

  get isEmpty(): boolean {
    return this.slots.size === 0;
  }

  slotOf(key: LuaValue): number | undefined {
    return this.slots.get(key);
  }

  get(key: LuaValue): LuaValue {
    const slot = this.slots.get(key);
    return slot === undefined ? undefined : this.values[slot];
  }

  /** `key` must have no slot. */
  add(key: Key, value: Key): void {
    this.slots.set(key, this.keys.length);
    this.keys.push(key === 0 ? 0 : key);
    this.values.push(value);
  }

  /** Removes a key for good, and returns its value. */
  take(key: Key): LuaValue {
    const slot = this.slots.get(key);
    if (slot === undefined) return undefined;
    const value = this.values[slot];
    this.slots.delete(key);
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
