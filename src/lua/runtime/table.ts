import { machine } from "./machine";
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

const MINIMUM_INSERTS_BETWEEN_SWEEPS = 64;
const ORDERING_COST_PER_KEY = 8;

/** What only some tables need: keys of other types, and the state of traversals. */
class Overflow {
  others: Map<Key, LuaValue> | undefined = undefined;
  /** Every key outside the array, removed ones included. Made by the first traversal. */
  order: Key[] | undefined = undefined;
  /** Where in `order` the last `next` stopped. */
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

  get(key: LuaValue): LuaValue {
    if (typeof key === "string") return this.fields[key];
    if (this.isInArray(key)) return this.array[key - 1];
    return key === undefined ? undefined : this.overflow?.others?.get(key);
  }

  /** The caller must refuse a NaN key. */
  set(key: Key, value: LuaValue): void {
    if (typeof key === "string") {
      this.setField(key, value);
    } else if (this.isInArray(key)) {
      this.array[key - 1] = value;
      if (value === undefined) this.trim();
    } else if (key === this.array.length + 1) {
      if (value !== undefined) this.append(value);
    } else {
      this.setOther(key, value);
    }
  }

  append(value: Key): void {
    if (this.array === NO_ITEMS) this.array = [value];
    else this.array.push(value);
    if (this.overflow !== undefined) this.absorbFollowingKeys();
  }

  /** Stores `items` from key `offset + 1` on, as a constructor does. May keep the array. */
  setList(offset: number, items: LuaValue[]): void {
    if (offset === 0 && this.array === NO_ITEMS) {
      this.array = items;
    } else {
      if (this.array === NO_ITEMS) this.array = [];
      while (this.array.length < offset) this.array.push(undefined);
      items.forEach((item, index) => (this.array[offset + index] = item));
    }
    for (let key = 1; this.overflow?.others && key <= this.array.length; key++) {
      const earlier = this.takeOther(key);
      if (key <= offset) this.array[key - 1] ??= earlier;
    }
    this.trim();
    this.absorbFollowingKeys();
  }

  /** Makes room for `fields[key]` to be assigned directly. Refuses if `__newindex` must run. */
  admitField(key: string): boolean {
    if (this.meta !== undefined && this.meta.fields.__newindex !== undefined) return false;
    this.prepareField(key);
    return true;
  }

  /** The keys outside the array, in traversal order. Removed ones may be among them. */
  hashKeys(): readonly Key[] {
    if (this.fields === NO_FIELDS && this.overflow === undefined) return NO_ITEMS as Key[];
    const overflow = (this.overflow ??= new Overflow());
    if (overflow.order === undefined) {
      overflow.order = [...(overflow.others?.keys() ?? []), ...Object.keys(this.fields)];
      machine.fuel -= overflow.order.length * ORDERING_COST_PER_KEY;
    }
    return overflow.order;
  }

  /** The value at one of `hashKeys()`. */
  getHashed(key: Key): LuaValue {
    return typeof key === "string" ? this.fields[key] : this.overflow?.others?.get(key);
  }

  /** Where `key` stands in `hashKeys()`, or -1. Quick when asked for keys in order. */
  hashPosition(key: Key): number {
    const keys = this.hashKeys();
    if (this.overflow === undefined) return -1;
    const start = this.overflow.position;
    let position = keys.indexOf(key, start);
    machine.fuel -= position < 0 ? keys.length : position - start;
    if (position < 0) position = keys.indexOf(key);
    this.overflow.position = Math.max(position, 0);
    return position;
  }

  *entries(): Generator<[Key, Key]> {
    for (let index = 0; index < this.array.length; index++) {
      const value = this.array[index];
      if (value !== undefined) yield [index + 1, value];
    }
    for (const key of [...this.hashKeys()]) {
      const value = this.getHashed(key);
      if (value !== undefined) yield [key, value];
    }
  }

  private isInArray(key: LuaValue): key is number & { inArray: true } {
    return typeof key === "number" && key >= 1 && key <= this.array.length && (key | 0) === key;
  }

  private trim(): void {
    const { array } = this;
    while (array.length > 0 && array[array.length - 1] === undefined) array.pop();
  }

  private absorbFollowingKeys(): void {
    for (;;) {
      const value = this.takeOther(this.array.length + 1);
      if (value === undefined) return;
      this.array.push(value);
    }
  }

  private takeOther(key: number): LuaValue {
    const { overflow } = this;
    const value = overflow?.others?.get(key);
    if (overflow?.others?.delete(key)) overflow.order = undefined;
    return value;
  }

  private setField(key: string, value: LuaValue): void {
    if (this.fields[key] === undefined) {
      if (value === undefined) return;
      this.countInsert();
      this.prepareField(key);
    }
    this.fields[key] = value;
  }

  private prepareField(key: string): void {
    if (this.fields === NO_FIELDS) this.fields = newFields();
    const order = this.overflow?.order;
    if (order !== undefined && !(key in this.fields)) order.push(key);
  }

  private setOther(key: Key, value: LuaValue): void {
    if (!this.overflow?.others?.has(key)) {
      if (value === undefined) return;
      const overflow = this.countInsert();
      overflow.others ??= new Map();
      overflow.order?.push(key === 0 ? 0 : key);
    }
    this.overflow?.others?.set(key, value);
  }

  /** Now and then forgets removed keys, so that a table's size follows what it holds. */
  private countInsert(): Overflow {
    const overflow = (this.overflow ??= new Overflow());
    if (--overflow.insertsUntilSweep > 0) return overflow;
    let live = 0;
    for (const key of Object.keys(this.fields)) {
      if (this.fields[key] === undefined) Reflect.deleteProperty(this.fields, key);
      else live++;
    }
    for (const [key, value] of overflow.others ?? []) {
      if (value === undefined) overflow.others?.delete(key);
      else live++;
    }
    overflow.order = undefined;
    overflow.insertsUntilSweep = 2 * live + MINIMUM_INSERTS_BETWEEN_SWEEPS;
    return overflow;
  }
}

/** A table that stands for something of the host's. Lua cannot see or forge `target`. */
export class Handle<Target> extends LuaTable {
  constructor(readonly target: Target) {
    super();
  }
}
