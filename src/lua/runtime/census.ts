import type { Proto } from "../compile/proto";
import { charge } from "./machine";
import { BYTES } from "./sizes";
import { Handle, LuaTable, TypeTable } from "./table";
import { LuaFunction } from "./values";

/** Shorter strings are counted at each mention, which is quicker than finding their twins. */
const SHORTEST_SHARED_STRING = 13;
/** V8 hashes a longer string by its length alone. */
const LONGEST_HASHED_STRING = 16383;
const LARGEST_RECORD = 32;
const SAMPLE_LENGTH = 64;
const MAX_LOOKALIKES = 4;
const BYTES_COMPARED_PER_UNIT = 64;

/**
 * Adds up the bytes that can be reached from some roots. It reads the host's objects by
 * reflection, so no library needs to report what it keeps for a chip.
 *
 * Equal strings count once, as in LuaJIT. To make that true, each is replaced by its first twin.
 */
export class Census {
  private bytes = 0;
  private readonly seen: Set<object>;
  private readonly waiting: object[] = [];
  /** By text, or for very long ones, by a sample of it. */
  private readonly strings = new Map<string, string[]>();

  constructor(outsiders: object[]) {
    this.seen = new Set(outsiders);
  }

  /** Stops early once the count passes `limit`. */
  count(roots: unknown[], limit: number): number {
    this.list(roots);
    for (let next; this.bytes <= limit && (next = this.waiting.pop());) this.inspect(next);
    return this.bytes;
  }

  private inspect(object: object): void {
    if (object instanceof LuaTable) {
      this.table(object);
    } else if (object instanceof LuaFunction) {
      this.bytes += BYTES.closure;
      this.list(object.upvalues);
      this.mention(object.env);
      if (object.proto) this.code(object.proto);
    } else if (Array.isArray(object)) {
      this.list(object);
    } else if (object instanceof Map || object instanceof Set) {
      this.bytes += object.size * BYTES.hashEntry;
      for (const entry of object.entries()) for (const part of entry) this.mention(part);
    } else if (ArrayBuffer.isView(object)) {
      this.bytes += object.byteLength;
    } else {
      this.bytes += BYTES.object;
      this.properties(object as Record<string, unknown>, BYTES.slot);
    }
  }

  private table(table: LuaTable): void {
    this.bytes += BYTES.table;
    this.list(table.array);
    const names = this.properties(table.fields, BYTES.field);
    for (const name of names) {
      // A record shares its short names with all others of its shape.
      if (name.length >= SHORTEST_SHARED_STRING) this.mention(name);
      else if (names.length > LARGEST_RECORD)
        this.bytes += BYTES.string + name.length + BYTES.field;
    }
    this.mention(table.meta);
    if (table instanceof Handle) this.mention(table.target);
    if (table instanceof TypeTable) this.mention(table.methods);
    const { hash } = table;
    if (hash === undefined) return;
    this.bytes += hash.keys.length * (BYTES.hashEntry - 2 * BYTES.slot);
    this.list(hash.values);
    this.list(hash.keys.filter((_, slot) => hash.values[slot] !== undefined));
  }

  private list(items: unknown[]): void {
    let fractions = 0;
    let isMixed = false;
    for (let index = 0; index < items.length; index++) {
      // `at` leaves a list of numbers unboxed, where indexing from a shared site would not.
      const item = items.at(index);
      if (typeof item === "number") {
        if ((item | 0) !== item) fractions++;
        continue;
      }
      isMixed = true;
      const twin = this.mention(item);
      if (twin !== undefined) items[index] = twin;
    }
    this.bytes += items.length * BYTES.slot + (isMixed ? fractions * BYTES.boxedNumber : 0);
  }

  private properties(object: Record<string, unknown>, bytesEach: number): string[] {
    const keys = Object.keys(object);
    this.bytes += keys.length * bytesEach;
    for (const key of keys) {
      const twin = this.mention(object[key]);
      if (twin !== undefined) Reflect.set(object, key, twin);
    }
    return keys;
  }

  private code(proto: Proto): void {
    if (this.seen.has(proto)) return;
    this.seen.add(proto);
    this.bytes += proto.code.length * BYTES.instruction;
    this.list([proto.chunkName, ...proto.constants, ...proto.locals.map(({ name }) => name)]);
    for (const child of proto.children) this.code(child);
  }

  /** Counts `value` if it is new. For a string that is not, returns the one already counted. */
  private mention(value: unknown): string | undefined {
    if (typeof value === "string") {
      const twin = value.length < SHORTEST_SHARED_STRING ? undefined : this.twinOf(value);
      if (twin === undefined) this.bytes += BYTES.string + value.length;
      return twin;
    }
    if (typeof value === "object" && value !== null && !this.seen.has(value)) {
      this.seen.add(value);
      this.waiting.push(value);
    }
    return undefined;
  }

  private twinOf(text: string): string | undefined {
    const key = text.length > LONGEST_HASHED_STRING ? sampleOf(text) : text;
    const lookalikes = this.strings.get(key) ?? [];
    for (const other of lookalikes) {
      if (other === text) return other;
      charge(text.length / BYTES_COMPARED_PER_UNIT);
    }
    this.strings.set(key, [text, ...lookalikes.slice(0, MAX_LOOKALIKES - 1)]);
    return undefined;
  }
}

function sampleOf(text: string): string {
  const starts = [0, text.length >> 1, text.length - SAMPLE_LENGTH];
  return text.length + starts.map((start) => text.slice(start, start + SAMPLE_LENGTH)).join("");
}
