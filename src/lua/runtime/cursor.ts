import { LuaError } from "./errors";
import { machine } from "./machine";
import type { Key, LuaTable } from "./table";
import type { LuaValue } from "./values";

/** Walks a table in the order of `next`: the array, then the other keys. */
export class Cursor {
  key: LuaValue = undefined;
  value: LuaValue = undefined;
  private index = 0;
  private hashKeys: readonly Key[] | undefined = undefined;
  private hashEnd = 0;

  constructor(private readonly table: LuaTable) {}

  /** A cursor whose first step gives the entry that follows `key`. */
  static after(table: LuaTable, key: LuaValue): Cursor {
    const cursor = new Cursor(table);
    if (key === undefined) return cursor;
    const isPosition = typeof key === "number" && Number.isInteger(key) && key >= 1;
    const position = isPosition && key <= table.length ? -1 : table.hashPosition(key);
    if (position >= 0) {
      cursor.enterHash();
      cursor.index = position + 1;
    } else if (isPosition) {
      // Possibly past the end: clearing the last items shortens the array.
      cursor.index = key;
    } else {
      throw new LuaError("invalid key to 'next'");
    }
    return cursor;
  }

  /** Moves to the next entry. Returns false at the end. */
  advance(): boolean {
    const { table } = this;
    while (this.hashKeys === undefined && this.index < table.array.length) {
      this.value = table.array[this.index++];
      this.key = this.index;
      if (this.value !== undefined) return true;
      machine.fuel--;
    }
    const keys = this.hashKeys ?? this.enterHash();
    while (this.index < this.hashEnd) {
      this.key = keys[this.index++];
      this.value = table.getHashed(this.key);
      if (this.value !== undefined) return true;
      machine.fuel -= 4;
    }
    return false;
  }

  private enterHash(): readonly Key[] {
    this.hashKeys = this.table.hashKeys();
    this.hashEnd = this.hashKeys.length;
    this.index = 0;
    return this.hashKeys;
  }
}
