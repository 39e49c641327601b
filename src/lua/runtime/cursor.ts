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
  value: LuaValue = undefined;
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

  /** Moves to the next entry. Returns false at the end. */
  advance(): boolean {
    const { table } = this;
    for (;;) {
      const index = this.index++;
      if (this.part === Part.Names) {
        if (index >= this.end) return false;
        this.value = table.fields[(this.key = this.keys[index]) as string];
      } else if (this.part === Part.Array && index < table.array.length) {
        this.key = index + 1;
        this.value = table.array[index];
      } else if (index < this.end) {
        this.key = this.keys[index];
        this.value = this.values[index];
      } else {
        this.enter(this.part === Part.Array && table.hash ? Part.Hash : Part.Names, 0);
        continue;
      }
      if (this.value !== undefined) return true;
      machine.fuel -= SKIP_COST;
    }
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
    const position = isName ? table.positionOfName(key) : (table.hash?.slotOf(key) ?? -1);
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
