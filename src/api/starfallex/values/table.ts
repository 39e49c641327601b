// The game's additions to `table` that read or change one level of a table.

import {
  charge,
  Cursor,
  getField,
  isEqual,
  isLess,
  isTruthy,
  LuaFunction,
  LuaTable,
  NO_RESULTS,
  setField,
  sortList,
  t,
  type LuaValue,
  type Results,
} from "../../../lua";
import { api, typeMismatch, type Declaration } from "../../core/declare";
import { entriesOf } from "../../core/tables";

const COST_PER_STEP = 5;
const LAST_POSITION = 2 ** 31 - 1;

const table = t.table("table");

/** A function of a table and at most one other value. */
export function ofTable(
  name: string,
  other: string | undefined,
  returns: string | undefined,
  doc: string,
  run: (table: LuaTable, other: LuaValue) => Results | void,
): Declaration {
  return api(`table.${name}`, {
    doc,
    params: other ? [table, t.any(other)] : [table],
    returns,
    cost: 20,
    run: (_, subject, value?: LuaValue) => run(subject, value),
  });
}

/** Visits entries in the order of `pairs`, and returns the key at which `visit` says true. */
function findKey(
  subject: LuaTable,
  visit: (value: LuaValue, key: LuaValue) => boolean | void,
): LuaValue {
  const cursor = new Cursor(subject);
  for (let value; (value = cursor.advance()) !== undefined;) {
    charge(COST_PER_STEP);
    if (visit(value, cursor.key)) return cursor.key;
  }
  return undefined;
}

function count(subject: LuaTable): number {
  let total = 0;
  findKey(subject, () => void total++);
  return total;
}

function keysWhere(subject: LuaTable, test: (value: LuaValue) => boolean): LuaTable {
  const keys: LuaValue[] = [];
  findKey(subject, (value, key) => void (test(value) && keys.push(key)));
  return LuaTable.list(keys);
}

const keysOf = (subject: LuaTable): LuaTable => keysWhere(subject, () => true);
const keyOf = (subject: LuaTable, wanted: LuaValue): LuaValue =>
  findKey(subject, (value) => isEqual(value, wanted));

/** Whether its keys are 1 to n, and no others. */
export function isSequential(subject: LuaTable): boolean {
  let expected = 0;
  return findKey(subject, (_, key) => key !== ++expected) === undefined;
}

export function empty(subject: LuaTable): void {
  for (const [key] of entriesOf(subject).reverse()) subject.set(key, undefined);
}

function append(list: LuaTable, value: LuaValue): number {
  const position = list.length + 1;
  list.set(position, value);
  return position;
}

function insertAt(list: LuaTable, position: number, value: LuaValue): number {
  charge(2 * Math.max(list.length - position, 0));
  for (let at = list.length; at >= position; at--) list.set(at + 1, list.get(at));
  list.set(position, value);
  return position;
}

function removeKey(list: LuaTable, key: NonNullable<LuaValue>): void {
  const last = list.length;
  if (typeof key !== "number") return list.set(key, undefined);
  if (!(key >= 1 && key <= last)) return;
  charge(2 * (last - key));
  for (let at = Math.trunc(key); at < last; at++) list.set(at, list.get(at + 1));
  list.set(last, undefined);
}

function sortBy(list: LuaTable, isBefore: (a: LuaValue, b: LuaValue) => boolean): LuaTable {
  sortList(list, new LuaFunction(isBefore));
  return list;
}

/** Items without the member go last when ascending, and letter case is ignored. */
function sortByMember(list: LuaTable, member: LuaValue, isAscending: boolean): void {
  const rank = (item: LuaValue): LuaValue => {
    const value = item instanceof LuaTable ? getField(item, member) : undefined;
    if (typeof value !== "string") return value === false ? undefined : value;
    charge(value.length);
    return value.toLowerCase();
  };
  sortBy(list, (left, right) => {
    const [a, b] = isAscending ? [rank(left), rank(right)] : [rank(right), rank(left)];
    return a !== undefined && (b === undefined || isLess(a, b));
  });
}

export const tableLibrary = [
  api("table.insert", {
    doc: "Appends a value, or with a position first, inserts it there. Returns where it went.",
    params: [t.table("list"), t.any("positionOrValue"), t.any("value")],
    returns: "number",
    cost: 15,
    run(_, list, position, value) {
      if (value === undefined) return append(list, position);
      if (typeof position !== "number")
        throw typeMismatch("number", position, "function table.insert, for 'position'");
      return insertAt(list, position > 1 ? Math.min(position, LAST_POSITION) | 0 : 1, value);
    },
  }),
  api("table.forceInsert", {
    doc: "Appends a value to a list, or to a new one if the list is nil, and returns the list.",
    params: [t.optional(t.table("list")), t.any("value")],
    returns: "table",
    run(_, list = new LuaTable(), value) {
      append(list, value);
      return list;
    },
  }),
  api("table.add", {
    doc: "Appends every value of `source` to `target`, and returns `target`.",
    params: [t.any("target"), t.any("source")],
    returns: "table",
    run(_, target, source) {
      if (target === source || !(source instanceof LuaTable)) return target;
      const list = target instanceof LuaTable ? target : new LuaTable();
      for (const [, value] of entriesOf(source)) list.append(value);
      return list;
    },
  }),
  api("table.address", {
    doc: "Returns the address that tells a table from all others.",
    params: [t.any("table")],
    returns: "string",
    cost: 60,
    run: (chip, value) => (typeof value === "object" ? chip.lua.addressOf(value) : "NULL"),
  }),
  api("table.random", {
    doc: "Returns a random value of a table, and its key.",
    params: [table],
    returns: "any, any",
    run(chip, subject) {
      let skipped = Math.floor(count(subject) * chip.lua.random.next());
      const key = findKey(subject, () => skipped-- === 0);
      return key === undefined ? NO_RESULTS : [subject.get(key), key];
    },
  }),
  api("table.shuffle", {
    doc: "Puts a list in a random order, in place.",
    params: [t.table("list")],
    run(chip, list) {
      const { array } = list;
      charge(20 * array.length);
      for (let at = array.length - 1; at > 0; at--) {
        const other = Math.floor((at + 1) * chip.lua.random.next());
        [array[at], array[other]] = [array[other], array[at]];
      }
      list.trim();
    },
  }),
  api("table.sortByMember", {
    doc: "Sorts a list of tables by one of their fields: highest first, unless `ascending`.",
    params: [t.table("list"), t.any("member"), t.truthy("ascending")],
    run: (_, list, member, isAscending) => sortByMember(list, member, isAscending),
  }),
  ofTable("count", undefined, "number", "Returns how many keys a table has.", count),
  ofTable("empty", undefined, undefined, "Removes every key.", empty),
  ofTable("getKeys", undefined, "table", "Returns a list of the keys.", keysOf),
  ofTable("isSequential", undefined, "boolean", "Tells whether the keys are 1 to n.", isSequential),
  ofTable(
    "isEmpty",
    undefined,
    "boolean",
    "Tells whether a table has no keys.",
    (subject) => findKey(subject, () => true) === undefined,
  ),
  ofTable(
    "hasValue",
    "value",
    "boolean",
    "Tells whether a table holds a value.",
    (subject, value) => keyOf(subject, value) !== undefined,
  ),
  ofTable("keyFromValue", "value", "any", "Returns the first key that holds a value.", keyOf),
  ofTable("keysFromValue", "value", "table", "Lists the keys that hold a value.", (from, wanted) =>
    keysWhere(from, (value) => isEqual(value, wanted)),
  ),
  ofTable(
    "removeByValue",
    "value",
    "any",
    "Removes the first item that equals a value. Returns its key, or false.",
    (list, value) => {
      const key = keyOf(list, value);
      if (key !== undefined) removeKey(list, key);
      return key ?? false;
    },
  ),
  ofTable("getWinningKey", undefined, "any", "Returns the key of the highest value.", (scores) => {
    let [winner, highest]: LuaValue[] = [undefined, -Infinity];
    for (const [key, score] of entriesOf(scores)) {
      if (isLess(highest, score)) [winner, highest] = [key, score];
    }
    return winner;
  }),
  ofTable("reverse", undefined, "table", "Returns a new list in the opposite order.", (list) => {
    charge(COST_PER_STEP * list.length);
    return LuaTable.list(list.array.slice().reverse());
  }),
  ofTable(
    "clearKeys",
    "saveKeys",
    "table",
    "Returns a list of the values. With `saveKeys`, each gets its key as `__key`.",
    (subject, savesKeys) => {
      const entries = entriesOf(subject);
      if (isTruthy(savesKeys)) for (const [key, value] of entries) setField(value, "__key", key);
      return LuaTable.list(entries.map(([, value]) => value));
    },
  ),
  ofTable("sortDesc", undefined, undefined, "Sorts a list in place, highest first.", (list) =>
    sortBy(list, (a, b) => isLess(b, a)),
  ),
  ofTable(
    "sortByKey",
    "ascending",
    "table",
    "Returns the keys in the order of their values: highest first, unless `ascending`.",
    (subject, ascending) =>
      sortBy(keysOf(subject), (a, b) =>
        isTruthy(ascending)
          ? isLess(subject.get(a), subject.get(b))
          : isLess(subject.get(b), subject.get(a)),
      ),
  ),
  api("sortedPairs", {
    doc: "Like `pairs`, in the order of the keys. `before(a, b)` may order `{ key, value }` pairs otherwise.",
    params: [table, t.optional(t.func("before"))],
    returns: "function",
    run(_, subject, before) {
      const pairs = LuaTable.list(entriesOf(subject).map((entry) => LuaTable.list(entry)));
      if (before) sortList(pairs, before);
      else sortBy(pairs, (a, b) => isLess(getField(a, 1), getField(b, 1)));
      let position = 0;
      const step = (): Results => {
        const pair = pairs.get(++position);
        return pair instanceof LuaTable ? [pair.get(1), pair.get(2)] : NO_RESULTS;
      };
      return new LuaFunction(step, [pairs]);
    },
  }),
];
