// Unlike LuaJIT's, these functions use `__index`, `__newindex` and `__len`.

import { MAX_RESULTS } from "../limits";
import { native, type Native } from "../native";
import * as t from "../params";
import { waitFor } from "../runtime/calls";
import { argumentError, runtimeError } from "../runtime/errors";
import { getField, setField } from "../runtime/host-operators";
import { fitsInteger } from "../runtime/integers";
import { BARRIER, charge } from "../runtime/machine";
import { whileHolding } from "../runtime/memory";
import { lengthThroughMetatable } from "../runtime/plain-operators";
import { LuaTable } from "../runtime/table";
import { coerceToNumber, first, type LuaFunction, type LuaValue } from "../runtime/values";
import { unpackItems } from "../stdlib/base";
import { sortList } from "../stdlib/sort";
import { joinItems, move } from "../stdlib/table";
import { wholeArgument } from "./whole";

const COST_PER_INDIRECT_ITEM = 40;

function isDirect({ meta }: LuaTable): boolean {
  return (meta?.fields.__index ?? meta?.fields.__newindex ?? meta?.fields.__len) === undefined;
}

function lengthOf(list: LuaTable): number {
  if (list.meta?.fields.__len === undefined) return list.length;
  const length = coerceToNumber(first(waitFor(() => lengthThroughMetatable(BARRIER, list))));
  if (length === undefined || !fitsInteger(length))
    throw runtimeError("object length is not an integer");
  return length;
}

/** Copies `count` items from one key on to another. The two ranges may overlap. */
function copy(source: LuaTable, from: number, count: number, target: LuaTable, to: number): void {
  // Such a copy could never end within a quota, and past 2^53 its keys would stop counting up.
  if (count > 2 ** 31) throw runtimeError("too many elements to move");
  if (isDirect(source) && isDirect(target)) return move(source, from, count, target, to);
  const backwards = source === target && to > from && to < from + count;
  for (let step = 0; step < count; step++) {
    const offset = backwards ? count - 1 - step : step;
    charge(COST_PER_INDIRECT_ITEM);
    setField(target, to + offset, getField(source, from + offset));
  }
}

/** A table that holds what `list` seems to from `from` to `to`, to be read without metamethods. */
function resolved(list: LuaTable, from: number, to: number): LuaTable {
  if (isDirect(list)) return list;
  const items = new LuaTable();
  whileHolding(items, () => copy(list, from, to - from + 1, items, from));
  return items;
}

function insert(list: LuaTable, args: LuaValue[]): void {
  const end = lengthOf(list) + 1;
  if (args.length === 1) return setField(list, end, args[0]);
  if (args.length !== 2) throw runtimeError("wrong number of arguments to 'insert'");
  const position = wholeArgument(args[0], 2);
  if (position < 1 || position > end) throw argumentError(2, "position out of bounds");
  if (position < end) {
    // Copying the last item first makes room, so that the others move within the list.
    copy(list, end - 1, 1, list, end);
    copy(list, position, end - 1 - position, list, position + 1);
  }
  setField(list, position, args[1]);
}

function remove(list: LuaTable, wanted: number | undefined): LuaValue {
  const last = lengthOf(list);
  const position = wanted ?? last;
  if (position !== last && (position < 1 || position > last + 1)) {
    throw argumentError(2, "position out of bounds");
  }
  const removed = getField(list, position);
  copy(list, position + 1, last - position, list, position);
  setField(list, Math.max(position, last), undefined);
  return removed;
}

function sort(list: LuaTable, before: LuaFunction | undefined): void {
  const length = lengthOf(list);
  const items = resolved(list, 1, length);
  whileHolding(items, () => {
    sortList(items, before);
    if (items !== list) copy(items, 1, length, list, 1);
  });
}

export function plainTable(): Native[] {
  const list = t.table("list");
  const range = [t.optional(t.integer("first"), 1), t.optional(t.integer("last"))] as const;
  return [
    native("table.insert", {
      doc: "Appends a value, or with a position from 1 to just past the end first, inserts it there.",
      params: [list, t.rest(t.any("positionAndValue"))],
      cost: 15,
      run: insert,
    }),
    native("table.remove", {
      doc: "Removes and returns the last item, or the one at `position`, and shifts the rest down.",
      params: [list, t.optional(t.integer("position"))],
      returns: "any",
      cost: 25,
      run: remove,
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
        copy(source, from, last - from + 1, target, to);
        return target;
      },
    }),
    native("table.concat", {
      doc: "Joins the strings and numbers of a list, with `separator` between them.",
      params: [list, t.optional(t.text("separator"), ""), ...range],
      returns: "string",
      run: (items, separator, from, to = lengthOf(items)) =>
        joinItems(resolved(items, from, to), separator, from, to),
    }),
    native("table.sort", {
      doc: "Sorts a list in place. `before(a, b)` says whether a belongs before b; the default is `<`.",
      params: [list, t.optional(t.func("before"))],
      run: sort,
    }),
    native("table.pack", {
      doc: "Returns a list of its arguments, with their count in the field `n`.",
      params: [t.rest(t.any("values"))],
      returns: "table",
      cost: 40,
      run(values) {
        const count = values.length;
        charge(count);
        const packed = LuaTable.list(values);
        packed.set("n", count);
        return packed;
      },
    }),
    native("table.unpack", {
      doc: "Returns the items of a list as separate values.",
      params: [list, ...range],
      returns: "...",
      run: (items, from, to = lengthOf(items)) =>
        unpackItems(resolved(items, from, Math.min(to, from + MAX_RESULTS)), from, to),
    }),
  ];
}
