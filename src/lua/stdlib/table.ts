import { native } from "../native";
import * as t from "../params";
import { argumentError, runtimeError } from "../runtime/errors";
import { charge } from "../runtime/machine";
import { reserveString } from "../runtime/memory";
import type { LuaTable } from "../runtime/table";
import {
  coerceToNumber,
  coerceToString,
  NO_RESULTS,
  typeName,
  type LuaValue,
} from "../runtime/values";
import { sortList } from "./sort";

const COST_PER_ITEM = 4;
const COST_PER_MOVED_KEY = 10;

/** Copies `count` items from one key on to another. The two ranges may overlap. */
export function move(
  source: LuaTable,
  from: number,
  count: number,
  target: LuaTable,
  to: number,
): void {
  if (!(count > 0)) return;
  const isWithinList =
    source === target && Math.min(from, to) >= 1 && Math.max(from, to) + count - 1 <= source.length;
  charge(count * (isWithinList ? 1 : COST_PER_MOVED_KEY));
  if (isWithinList) return shift(source, from - 1, count, to - 1);
  const backwards = source === target && to > from && to < from + count;
  for (let step = 0; step < count; step++) {
    const offset = backwards ? count - 1 - step : step;
    target.set(to + offset, source.get(from + offset));
  }
}

function shift(list: LuaTable, from: number, count: number, to: number): void {
  const { array } = list;
  if (to < from) for (let at = 0; at < count; at++) array[to + at] = array[from + at];
  else for (let at = count - 1; at >= 0; at--) array[to + at] = array[from + at];
  list.trim();
}

function insert(list: LuaTable, args: LuaValue[]): void {
  if (args.length === 1) return list.set(list.length + 1, args[0]);
  if (args.length !== 2) throw runtimeError("wrong number of arguments to 'insert'");
  const number = coerceToNumber(args[0]);
  if (number === undefined) throw argumentError(2, `number expected, got ${typeName(args[0])}`);
  const position = number | 0;
  const last = list.length;
  // Copying the last item first makes room, so that the others move within the list.
  if (position <= last) list.set(last + 1, list.get(last));
  move(list, position, last - position, list, position + 1);
  list.set(position, args[1]);
}

export function joinItems(
  list: LuaTable,
  separator: string,
  from: number,
  to = list.length,
): string {
  const parts: string[] = [];
  let length = 0;
  for (let key = from; key <= to; key++) {
    charge(COST_PER_ITEM);
    // From 2^53 on, `key` would stop counting up.
    const item = key + 1 > key ? list.get(key) : undefined;
    const part = coerceToString(item);
    if (part === undefined)
      throw runtimeError(`invalid value (${typeName(item)}) at index ${key} in table for 'concat'`);
    parts.push(part);
    length += part.length + separator.length;
  }
  reserveString(length);
  return parts.join(separator);
}

export const tableLibrary = [
  native("table.insert", {
    doc: "Appends a value, or with a position first, inserts it there and shifts the rest up.",
    params: [t.table("list"), t.rest(t.any("positionAndValue"))],
    cost: 15,
    run: insert,
  }),
  native("table.remove", {
    doc: "Removes and returns the last item, or the one at `position`, and shifts the rest down.",
    params: [t.table("list"), t.optional(t.integer("position"))],
    returns: "any",
    cost: 15,
    run(list, position = list.length) {
      const last = list.length;
      if (position < 1 || position > last) return NO_RESULTS;
      const removed = list.get(position);
      move(list, position + 1, last - position, list, position);
      list.set(last, undefined);
      return removed;
    },
  }),
  native("table.move", {
    doc: "Copies the items `first` to `last` so that they start at `to`, in this or another table.",
    params: [
      t.table("source"),
      t.integer("first"),
      t.integer("last"),
      t.integer("to"),
      t.optional(t.table("target")),
    ],
    returns: "table",
    run(source, from, last, to, target = source) {
      move(source, from | 0, (last | 0) - (from | 0) + 1, target, to | 0);
      return target;
    },
  }),
  native("table.concat", {
    doc: "Joins the strings and numbers of a list, with `separator` between them.",
    params: [
      t.table("list"),
      t.optional(t.text("separator"), ""),
      t.optional(t.integer("first"), 1),
      t.optional(t.integer("last")),
    ],
    returns: "string",
    run: joinItems,
  }),
  native("table.sort", {
    doc: "Sorts a list in place. `before(a, b)` says whether a belongs before b; the default is `<`.",
    params: [t.table("list"), t.optional(t.func("before"))],
    run: sortList,
  }),
  native("table.maxn", {
    doc: "Returns the largest positive number that is a key of the table, or 0.",
    params: [t.table("table")],
    returns: "number",
    run(table) {
      let largest = table.length;
      const keys = table.hash?.keys ?? [];
      charge(keys.length * COST_PER_ITEM);
      for (const key of keys) {
        if (typeof key === "number" && key > largest && table.get(key) !== undefined) largest = key;
      }
      return largest;
    },
  }),
  native("table.getn", {
    doc: "Returns the length of a list, as `#` does.",
    params: [t.table("list")],
    returns: "number",
    run: (list) => list.length,
  }),
];
