import { LuaError } from "./errors";
import { machine } from "./machine";
import type { Key, LuaTable } from "./table";
import type { LuaValue } from "./values";

enum Part {
  Array,
  Hash,
  Names,
}

const NO_KEYS: Key[] = [];
const SKIP_COST = 2;

/** Walks a table in the order of `next`: the list, then other keys, and string keys last. */
export class Cursor {
  key: LuaValue = undefined;

  private part = Part.Array;
  private index = 0;
  private keys: readonly Key[] = NO_KEYS;
  private values: readonly LuaValue[] = NO_KEYS;
  /** Keys that are added during the walk lie past this, and are left out. */
  private end = 0;

  constructor(private readonly table: LuaTable) {}

  /** A cursor whose first step gives the entry that follows `key`. */
  static after(table: LuaTable, key: LuaValue): Cursor {
    const cursor = new Cursor(table);
    if (key !== undefined) cursor.seek(key);
    return cursor;
  }

  /** Moves to the next entry, and returns its value. Returns nil at the end. */
  advance(): LuaValue {
    if (this.part !== Part.Names) return this.advanceBeforeNames();
    const { keys, end, table } = this;
    while (this.index < end) {
      const key = keys[this.index++] as string;
      const value = table.fields[key];
      this.key = key;
      if (value !== undefined) return value;
      machine.fuel -= SKIP_COST;
    }
    return undefined;
  }

  private advanceBeforeNames(): LuaValue {
    const { table } = this;
    const items = this.part === Part.Array ? table.array : this.values;
    const end = this.part === Part.Array ? items.length : this.end;
    while (this.index < end) {
      const value = items[this.index++];
      this.key = this.part === Part.Array ? this.index : this.keys[this.index - 1];
      if (value !== undefined) return value;
      machine.fuel -= SKIP_COST;
    }
    this.enter(this.part === Part.Array && table.hash ? Part.Hash : Part.Names, 0);
    return this.advance();
  }

  private enter(part: Part, index: number): void {
    const { hash } = this.table;
    this.keys = part === Part.Hash && hash ? hash.keys : this.table.names();
    this.values = hash?.values ?? NO_KEYS;
    this.end = this.keys.length;
    this.part = part;
    this.index = index;
  }

  private seek(key: Key): void {
    const { table } = this;
    const isName = typeof key === "string";
    const position = isName ? table.positionOfName(key) : (table.hash?.positionOf(key) ?? -1);
    if (position >= 0) {
      this.enter(isName ? Part.Names : Part.Hash, position + 1);
    } else if (typeof key === "number" && Number.isInteger(key) && key >= 1) {
      // Possibly past the end: clearing the last items shortens the array.
      this.index = Math.min(key, table.length);
    } else {
      throw new LuaError("invalid key to 'next'");
    }
  }
}
