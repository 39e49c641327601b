import { Hash } from "./hash";
import { machine } from "./machine";
import { BYTES, SCAN_SHIFT } from "./sizes";
import type { LuaValue } from "./values";

export type Key = Exclude<LuaValue, undefined>;

/**
 * String keys, as properties. Its prototype chain is empty, so `__proto__` and `constructor`
 * are ordinary keys. Unlike `Object.create(null)`, instances get V8's fast layout.
 */
export class Fields {
  [key: string]: LuaValue | object;
}
Object.setPrototypeOf(Fields.prototype, null);
Reflect.deleteProperty(Fields.prototype, "constructor");

type FieldMap = Record<string, LuaValue>;
const newFields = (): FieldMap => new Fields() as FieldMap;

// Shared by all tables until their first write.
const NO_ITEMS: LuaValue[] = [];
const NO_FIELDS = newFields();
const NO_NAMES: string[] = [];

const MINIMUM_INSERTS_BETWEEN_SWEEPS = 64;
const ORDERING_COST_PER_KEY = 8;

/** A list this long is checked, each time that it doubles, for being mostly holes. */
const SHORTEST_CHECKED_LIST = 1024;
const LEAST_FILLED_SHARE = 1 / 8;

/** What only some tables need: keys of other types, and the state of traversals. */
class Overflow {
  hash: Hash | undefined = undefined;
  /** Every string key, removed ones included. Made by the first traversal. */
  names: string[] | undefined = undefined;
  /** Where in `names` the last `next` stopped. */
  position = 0;
  insertsUntilSweep = MINIMUM_INSERTS_BETWEEN_SWEEPS;
}

/**
 * A Lua table. All access here is raw: metamethods are the business of `operators.ts`.
 *
 * `array` holds keys 1 to n, never ends in nil, and key n + 1 is never stored elsewhere.
 * Other keys stay behind as nil when removed, so that a traversal can go on from them.
 */
export class LuaTable {
  array: LuaValue[] = NO_ITEMS;
  fields: FieldMap = NO_FIELDS;
  meta: LuaTable | undefined = undefined;
  private overflow: Overflow | undefined = undefined;

  constructor() {
    machine.allocated += BYTES.table;
  }

  /** A sequence that takes ownership of `items`. */
  static list(items: LuaValue[]): LuaTable {
    const table = new LuaTable();
    table.setList(0, items);
    return table;
  }

  static record(fields: Record<string, LuaValue>): LuaTable {
    const table = new LuaTable();
    table.fields = Object.assign(newFields(), fields);
    return table;
  }

  get length(): number {
    return this.array.length;
  }

  get hash(): Hash | undefined {
    return this.overflow?.hash;
  }

  get(key: LuaValue): LuaValue {
    if (typeof key === "string") {
      machine.fuel -= key.length >> SCAN_SHIFT;
      return this.fields[key];
    }
    if (this.isInArray(key)) return this.array[key - 1];
    return this.overflow?.hash?.get(key);
  }

  /** The caller must refuse a NaN key. */
  set(key: Key, value: LuaValue): void {
    if (typeof key === "string") {
      this.setField(key, value);
    } else if (key === this.array.length + 1) {
      if (value !== undefined) this.append(value);
    } else if (this.isInArray(key)) {
      this.array[key - 1] = value;
      if (value === undefined) this.trim();
    } else {
      this.setOther(key, value);
    }
  }

  append(value: Key): void {
    machine.allocated += BYTES.slot + BYTES.boxedNumber;
    // Unlike a literal, a copy starts unboxed whatever earlier lists came to hold.
    if (this.array === NO_ITEMS) this.array = NO_ITEMS.slice();
    const length = this.array.push(value);
    if (this.overflow !== undefined) this.absorbFollowingKeys();
    if (length >= SHORTEST_CHECKED_LIST && (length & (length - 1)) === 0) this.dropHoles();
  }

  /** Stores `items` from key `offset + 1` on, as a constructor does. May keep the array. */
  setList(offset: number, items: LuaValue[]): void {
    machine.allocated += items.length * BYTES.slot;
    const isFresh = offset === 0 && this.array === NO_ITEMS && this.overflow === undefined;
    if (isFresh && items.length > 0 && items[items.length - 1] !== undefined) this.array = items;
    else this.mergeList(offset, items);
  }

  /** Makes room for `fields[key]` to be assigned directly. Refuses if `__newindex` must run. */
  admitField(key: string): boolean {
    if (this.meta !== undefined && this.meta.fields.__newindex !== undefined) return false;
    this.prepareField(key);
    return true;
  }

  /** The string keys, in traversal order. Removed ones may be among them. */
  names(): readonly string[] {
    if (this.fields === NO_FIELDS) return NO_NAMES;
    const overflow = (this.overflow ??= new Overflow());
    if (overflow.names === undefined) {
      overflow.names = Object.keys(this.fields);
      machine.fuel -= overflow.names.length * ORDERING_COST_PER_KEY;
    }
    return overflow.names;
  }

  /** Where `key` stands in `names()`, or -1. Quick when asked for keys in order. */
  positionOfName(key: string): number {
    const names = this.names();
    if (this.overflow === undefined) return -1;
    const start = this.overflow.position;
    let position = names.indexOf(key, start);
    machine.fuel -= position < 0 ? names.length : position - start;
    if (position < 0) position = names.indexOf(key);
    this.overflow.position = Math.max(position, 0);
    return position;
  }

  /** Keys that are added meanwhile may be left out. */
  *entries(): Generator<[Key, Key]> {
    for (let index = 0; index < this.array.length; index++) {
      const value = this.array[index];
      machine.fuel--;
      if (value !== undefined) yield [index + 1, value];
    }
    for (const key of [...(this.hash?.keys ?? []), ...this.names()]) {
      const value = this.isInArray(key) ? undefined : this.get(key);
      machine.fuel -= ORDERING_COST_PER_KEY;
      if (value !== undefined) yield [key, value];
    }
  }

  /**
   * For a table with many names that are read often and seldom added to, such as a library.
   * V8 would keep those in a dictionary, unless they are some object's prototype.
   */
  favourReading(): this {
    if (this.fields !== NO_FIELDS) Object.create(this.fields);
    return this;
  }

  /** Restores the rule that `array` never ends in nil, after it was changed directly. */
  trim(): void {
    const { array } = this;
    while (array.length > 0 && array[array.length - 1] === undefined) array.pop();
  }

  private isInArray(key: LuaValue): key is number & { inArray: true } {
    return typeof key === "number" && key >= 1 && key <= this.array.length && (key | 0) === key;
  }

  private mergeList(offset: number, items: LuaValue[]): void {
    if (this.array === NO_ITEMS) this.array = [];
    while (this.array.length < offset) this.array.push(this.hash?.take(this.array.length + 1));
    items.forEach((item, index) => {
      this.hash?.take(offset + index + 1);
      this.array[offset + index] = item;
    });
    this.trim();
    this.absorbFollowingKeys();
  }

  private absorbFollowingKeys(): void {
    const { overflow } = this;
    if (overflow?.hash === undefined) return;
    const before = this.array.length;
    for (let value; (value = overflow.hash.take(this.array.length + 1)) !== undefined;) {
      this.array.push(value);
    }
    const tookMost = 2 * (this.array.length - before) > overflow.hash.keys.length;
    if (tookMost && overflow.hash.compact() === 0) overflow.hash = undefined;
  }

  /** A queue leaves holes behind its head. Past the first hole, its few items move to the hash. */
  private dropHoles(): void {
    const { array } = this;
    const firstHole = array.indexOf(undefined);
    if (firstHole < 0) return;
    const filled = array.reduce<number>((count, item) => count + Number(item !== undefined), 0);
    if (filled >= array.length * LEAST_FILLED_SHARE) return;
    this.array = array.slice(0, firstHole);
    for (let index = firstHole; index < array.length; index++) {
      this.setOther(index + 1, array[index]);
    }
  }

  private setField(key: string, value: LuaValue): void {
    machine.fuel -= key.length >> SCAN_SHIFT;
    if (this.fields[key] === undefined) {
      if (value === undefined) return;
      this.countInsert();
      this.prepareField(key);
    }
    this.fields[key] = value;
  }

  private prepareField(key: string): void {
    machine.allocated += 2 * BYTES.field + key.length;
    if (this.fields === NO_FIELDS) this.fields = newFields();
    const names = this.overflow?.names;
    if (names !== undefined && !(key in this.fields)) names.push(key);
  }

  private setOther(key: Key, value: LuaValue): void {
    const { hash } = this;
    const slot = hash?.slotOf(key);
    if (hash !== undefined && slot !== undefined) {
      hash.put(slot, key, value);
    } else if (value !== undefined) {
      machine.allocated += BYTES.hashEntry;
      (this.countInsert().hash ??= new Hash()).add(key, value);
    }
  }

  /** Now and then forgets removed keys, so that a table's size follows what it holds. */
  private countInsert(): Overflow {
    const overflow = (this.overflow ??= new Overflow());
    if (--overflow.insertsUntilSweep > 0) return overflow;
    let live = overflow.hash?.compact() ?? 0;
    for (const key of Object.keys(this.fields)) {
      if (this.fields[key] === undefined) Reflect.deleteProperty(this.fields, key);
      else live++;
    }
    overflow.names = undefined;
    overflow.insertsUntilSweep = 3 * live + MINIMUM_INSERTS_BETWEEN_SWEEPS;
    return overflow;
  }
}

/** A table that stands for something of the host's. Lua cannot see or forge `target`. */
export class Handle<Target> extends LuaTable {
  constructor(readonly target: Target) {
    super();
  }
}

/** The metatable of one of the host's types. Its `__index` must give `methods` ahead of all else. */
export class TypeTable<Type> extends Handle<Type> {
  readonly methods = new LuaTable();
}
