import { MAX_RESULTS } from "../limits";
import { native } from "../native";
import * as t from "../params";
import { argumentError, runtimeError } from "../runtime/errors";
import { charge, currentState, isPlain } from "../runtime/machine";
import { rawSet, toStringValue } from "../runtime/operators";
import { SCAN_SHIFT } from "../runtime/sizes";
import { LuaTable } from "../runtime/table";
import { coerceToNumber, coerceToString, typeName, type LuaValue } from "../runtime/values";

const COST_PER_DIGIT = 20;

export function parseInBase(value: LuaValue, base: number): number | undefined {
  const text = coerceToString(value);
  if (text === undefined) throw argumentError(1, `string expected, got ${typeName(value)}`);
  if (base < 2 || base > 36) throw argumentError(2, "base out of range");
  charge(text.length * COST_PER_DIGIT);
  const [, sign, word] = /^[ \t-\r]*([+-]?)([\da-z]+)[ \t-\r]*$/i.exec(text) ?? [];
  const digits = base === 16 && !isPlain() ? word?.replace(/^0x(?=.)/i, "") : word;
  if (!digits || [...digits].some((digit) => parseInt(digit, 36) >= base)) return undefined;
  return parseInt(sign + digits, base);
}

export function unpackItems(list: LuaTable, from: number, to = list.length): LuaValue[] {
  const count = to - from + 1;
  if (count >= MAX_RESULTS) throw runtimeError("too many results to unpack");
  charge(Math.max(count, 0));
  if (from === 1 && to === list.length) return list.array.slice();
  const values: LuaValue[] = [];
  for (let offset = 0; offset < count; offset++) values.push(list.get(from + offset));
  return values;
}

const selector = t.kind("number", (value) =>
  typeof value === "string" && value.startsWith("#") ? "#" : (coerceToNumber(value) ?? t.MISMATCH),
);

export const baseLibrary = [
  native("type", {
    doc: "Returns the name of a value's type.",
    params: [t.present("value")],
    returns: "string",
    run: typeName,
  }),
  native("tostring", {
    doc: "Converts a value to a string, using its `__tostring` metamethod if it has one.",
    params: [t.present("value")],
    returns: "string",
    cost: 30,
    run: toStringValue,
  }),
  native("tonumber", {
    doc: "Converts a string to a number, or returns nil if it is not one.",
    params: [t.present("value"), t.optional(t.integer("base"), 10)],
    returns: "number?",
    cost: 20,
    run: (value, base) => (base === 10 ? coerceToNumber(value) : parseInBase(value, base)),
  }),
  native("select", {
    doc: 'Returns its arguments from position `index` on, or their count when `index` is "#".',
    params: [selector("index"), t.rest(t.any("values"))],
    returns: "...",
    run(index, values) {
      if (index === "#") return values.length;
      const position = Math.trunc(index);
      const start = position < 0 ? values.length + position : position - 1;
      if (!(start >= 0)) throw argumentError(1, "index out of range");
      charge(values.length);
      return values.slice(start);
    },
  }),
  native("unpack", {
    doc: "Returns the items of a list as separate values.",
    params: [t.table("list"), t.optional(t.integer("first"), 1), t.optional(t.integer("last"))],
    returns: "...",
    run: unpackItems,
  }),
  native("rawget", {
    doc: "Reads a table without calling `__index`.",
    params: [t.table("table"), t.present("key")],
    returns: "any",
    run: (table, key) => table.get(key),
  }),
  native("rawset", {
    doc: "Writes to a table without calling `__newindex`.",
    params: [t.table("table"), t.present("key"), t.present("value")],
    returns: "table",
    run(table, key, value) {
      rawSet(table, key, value);
      return table;
    },
  }),
  native("rawequal", {
    doc: "Compares two values without calling `__eq`.",
    params: [t.present("a"), t.present("b")],
    returns: "boolean",
    run(a, b) {
      if (typeof a === "string") charge(a.length >> SCAN_SHIFT);
      return a === b;
    },
  }),
  native("getmetatable", {
    doc: "Returns a value's metatable, or that metatable's `__metatable` field if it has one.",
    params: [t.present("value")],
    returns: "any",
    run(value) {
      const ofString = typeof value === "string" ? currentState().stringMeta : undefined;
      const meta = value instanceof LuaTable ? value.meta : ofString;
      return meta?.fields.__metatable ?? meta;
    },
  }),
  native("setmetatable", {
    doc: "Gives a table a metatable, or removes it with nil. Returns the table.",
    params: [t.table("table"), t.tableOrNil("metatable")],
    returns: "table",
    run(table, meta) {
      if (table.meta?.fields.__metatable !== undefined) {
        throw runtimeError("cannot change a protected metatable");
      }
      table.meta = meta;
      return table;
    },
  }),
];
