// The game's additions to `table` that also go through the tables inside a table.

import {
  charge,
  getField,
  Handle,
  LuaTable,
  rawSet,
  setField,
  t,
  TextBuilder,
  toText,
} from "../../../lua";
import { api } from "../../core/declare";
import { deeper, entriesOf, isPlainTable } from "../../core/tables";
import { empty, isSequential, ofTable } from "./table";

const TABLE_COST = 60;
const [target, source] = [t.table("target"), t.table("source")];

/** `copies` maps each table to its copy, so that what was shared stays shared. */
function deepCopy(root: LuaTable, copies: LuaTable): LuaTable {
  const waiting: [original: LuaTable, copy: LuaTable][] = [];
  const begin = (original: LuaTable): LuaTable => {
    const copy = new LuaTable();
    copy.meta = original.meta;
    copies.set(original, copy);
    waiting.push([original, copy]);
    return copy;
  };
  const result = begin(root);
  for (let next; (next = waiting.pop());) {
    charge(TABLE_COST);
    for (const [key, value] of entriesOf(next[0])) {
      next[1].set(key, isPlainTable(value) ? (copies.get(value) ?? begin(value)) : value);
    }
  }
  return result;
}

function merge(into: LuaTable, from: LuaTable, depth = 0): LuaTable {
  for (const [key, value] of entriesOf(from)) {
    const present = isPlainTable(value) ? getField(into, key) : undefined;
    if (isPlainTable(present)) merge(present, value as LuaTable, deeper(depth));
    else setField(into, key, value);
  }
  return into;
}

function lowerKeyNames(from: LuaTable, depth = 0): LuaTable {
  const result = new LuaTable();
  for (const [key, value] of entriesOf(from)) {
    if (typeof key === "string") charge(key.length);
    result.set(
      typeof key === "string" ? key.replace(/[A-Z]+/g, (run) => run.toLowerCase()) : key,
      isPlainTable(value) ? lowerKeyNames(value, deeper(depth)) : value,
    );
  }
  return result;
}

function collapse(pairs: LuaTable, depth = 0): LuaTable {
  const result = new LuaTable();
  for (const [, pair] of entriesOf(pairs)) {
    const value = getField(pair, "Value");
    const collapsed = isPlainTable(value) ? collapse(value, deeper(depth)) : value;
    rawSet(result, getField(pair, "Key"), collapsed);
  }
  return result;
}

function tableText(root: LuaTable, name: string | undefined, isSpread: boolean): string {
  const [tab, lineEnd] = isSpread ? ["\t", "\n"] : ["", ""];
  const text = new TextBuilder();
  const seen = new Set<LuaTable>();
  const write = (table: LuaTable, depth: number): void => {
    const isList = isSequential(table);
    for (const [key, value] of entriesOf(table)) {
      const isBracketed = typeof key === "number" || typeof key === "boolean";
      const label = isList ? "" : `${isBracketed ? `[${toText(key)}]` : toText(key)}${tab}=`;
      charge(TABLE_COST);
      text.add(tab.repeat(depth + 2) + label + tab);
      if (value instanceof LuaTable && !(value instanceof Handle) && !seen.has(value)) {
        seen.add(value);
        text.add(`{${lineEnd}`);
        write(value, deeper(depth));
        text.add(`${tab.repeat(depth + 4)}}`);
      } else {
        text.add(typeof value === "string" ? `"${value}"` : toText(value));
      }
      text.add(`,${lineEnd}`);
    }
  };
  text.add(`${name === undefined ? "" : `${name}${tab}=${tab}`}{${lineEnd}`);
  write(root, 0);
  text.add("}");
  return text.finish();
}

export const nestedTableLibrary = [
  api("table.copy", {
    doc: "Copies a table and those inside it, with their metatables. Game objects, vectors too, are shared.",
    params: [t.optional(t.table("table")), t.optional(t.table("copies"))],
    returns: "table?",
    run: (_, table, copies) =>
      isPlainTable(table) ? deepCopy(table, copies ?? new LuaTable()) : table,
  }),
  api("table.merge", {
    doc: "Copies the keys of `source` into `target`, merging tables that both have, and returns `target`.",
    params: [target, source],
    returns: "table",
    run: (_, into, from) => merge(into, from),
  }),
  api("table.copyFromTo", {
    doc: "Empties `target`, and fills it from `source`.",
    params: [source, target],
    run(_, from, into) {
      empty(into);
      merge(into, from);
    },
  }),
  api("table.inherit", {
    doc: "Gives `target` the keys that only `base` has, and `base` itself as `BaseClass`.",
    params: [target, t.table("base")],
    returns: "table",
    run(_, heir, base) {
      for (const [key, value] of entriesOf(base)) {
        if (getField(heir, key) === undefined) setField(heir, key, value);
      }
      setField(heir, "BaseClass", base);
      return heir;
    },
  }),
  api("table.toString", {
    doc: "Writes a table as text, on one line unless `spread`.",
    params: [t.table("table"), t.optional(t.text("name")), t.truthy("spread")],
    returns: "string",
    run: (_, table, name, isSpread) => tableText(table, name, isSpread),
  }),
  ofTable("lowerKeyNames", undefined, "table", "Returns a copy with keys in lower case.", (table) =>
    lowerKeyNames(table),
  ),
  ofTable(
    "collapseKeyValue",
    undefined,
    "table",
    "Makes a table from a list of tables with `Key` and `Value`.",
    (pairs) => collapse(pairs),
  ),
];
