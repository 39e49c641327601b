import { native } from "../native";
import * as t from "../params";
import { Cursor } from "../runtime/cursor";
import { NO_RESULTS } from "../runtime/values";

const next = native("next", {
  doc: "Returns the key and value that follow `key` in a table, or nil after the last.",
  params: [t.table("table"), t.any("key")],
  returns: "any, any",
  run(table, key) {
    const cursor = Cursor.after(table, key);
    const value = cursor.advance();
    return value === undefined ? undefined : [cursor.key, value];
  },
});

/** Translated `for` loops recognise these two, and walk the table themselves. */
export const nextFunction = next.fn;
export const ipairsStep = native("ipairs step", {
  doc: "Returns the index and value that follow `index`.",
  params: [t.table("list"), t.integer("index")],
  returns: "number, any",
  run(list, index) {
    const value = list.get(index + 1);
    return value === undefined ? NO_RESULTS : [index + 1, value];
  },
}).fn;

export const iterationLibrary = [
  next,
  native("pairs", {
    doc: "Iterates over every key and value of a table.",
    params: [t.table("table")],
    returns: "function, table, nil",
    run: (table) => [nextFunction, table, undefined],
  }),
  native("ipairs", {
    doc: "Iterates over the values at 1, 2, 3 and so on, up to the first nil.",
    params: [t.table("list")],
    returns: "function, table, number",
    run: (list) => [ipairsStep, list, 0],
  }),
];
