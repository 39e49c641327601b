// vON, a text form of tables. A table is its list, then "~" and `key:value` pairs. A value starts
// with a mark for its type, which is left out when the value before it has the same one.

import { libraryError } from "../../../chip/failure";
import {
  charge,
  coerceToNumber,
  formatNumber,
  LuaTable,
  rawSet,
  reserveString,
  substring,
  t,
  TextBuilder,
  type LuaValue,
} from "../../../lua";
import { api, starfallTypeName } from "../../core/declare";
import { idOf, wrapEntity } from "../../core/entities";
import { deeper, entriesOf, isPlainTable } from "../../core/tables";
import { ANGLE, VECTOR } from "../../core/tuples";

const COST_PER_VALUE = 150;
const COST_PER_BYTE = 6;
const MARKS = "@$nb'\"{eva";
const NUMBERS = /[^;:}~]*/y;
/** A quote with no backslash before it. */
const CLOSING_QUOTE = /(?<!\\)"/g;

function quoted(text: string): string {
  charge(COST_PER_BYTE * text.length);
  reserveString(2 * text.length);
  const escaped = text.replaceAll('"', '\\"');
  // A last backslash would escape the closing quote, so such text has a form with padding.
  return text.endsWith("\\") ? `"${escaped}v"` : `'${escaped}"`;
}

function serialize(root: LuaTable, numbersTables: boolean): string {
  const text = new TextBuilder();
  const numbers = new Map<LuaValue, number>();
  const markedNumbers = (value: LuaValue): [mark: string, numbers: readonly number[]] => {
    if (typeof value === "number") return ["n", [value]];
    if (typeof value === "boolean") return ["b", [Number(value)]];
    if (VECTOR.holds(value)) return ["v", VECTOR.partsOf(value)];
    if (ANGLE.holds(value)) return ["a", ANGLE.partsOf(value)];
    const [id, reference] = [idOf(value), numbers.get(value)];
    if (id !== undefined) return ["e", [id]];
    if (reference !== undefined) return ["$", [reference]];
    throw libraryError(`vON: No serializer defined for type "${starfallTypeName(value)}"!`);
  };
  const writeTable = (table: LuaTable, depth: number): void => {
    let lastMark = "";
    const write = (value: LuaValue, needsEnd: boolean): void => {
      const before = lastMark;
      lastMark = "";
      charge(COST_PER_VALUE);
      if (value === undefined) return text.add("@");
      if (typeof value === "string") return text.add(quoted(value));
      if (isPlainTable(value) && !numbers.has(value)) {
        text.add("{");
        writeTable(value, deeper(depth));
        return text.add("}");
      }
      const [mark, parts] = markedNumbers(value);
      const end = needsEnd && mark !== "b" ? ";" : "";
      text.add((mark === before ? "" : mark) + parts.map(formatNumber).join(",") + end);
      lastMark = mark;
    };
    if (numbersTables) text.add(`#${numbers.set(table, numbers.size + 1).size}#`);
    const { array, length } = table;
    const keyed = entriesOf(table).filter(
      ([key]) => typeof key !== "number" || !(key - 1 in array),
    );
    array.forEach((item, at) => write(item, depth === 0 || at < length - 1));
    if (keyed.length > 0) text.add("~");
    keyed.forEach(([key, value], at) => {
      write(key, false);
      text.add(":");
      write(value, depth === 0 || at < keyed.length - 1);
    });
  };
  writeTable(root, 0);
  return text.finish();
}

class Reader {
  private at = 0;
  private readonly numbered = new Map<number, LuaTable>();

  constructor(private readonly text: string) {}

  /** The outermost table, at depth 0, has no braces. */
  table(depth: number): LuaTable {
    const table = new LuaTable();
    this.readNumbering(table);
    let [mark, length, isKeyed] = ["", 0, false];
    const next = (): LuaValue => {
      if (this.at < this.text.length && MARKS.includes(this.text[this.at]))
        mark = this.text[this.at++];
      if (mark !== "@") return this.value(mark, depth);
      mark = "";
      return undefined;
    };
    while (!this.skip("}")) {
      charge(COST_PER_VALUE);
      if (this.at >= this.text.length) return depth === 0 ? table : this.fail("a table has no end");
      if (this.skip(";")) continue;
      if (this.skip("~")) isKeyed = true;
      else if (!isKeyed) table.set(++length, next());
      else rawSet(table, next(), this.skip(":") ? next() : this.fail("a key has no value"));
    }
    return table;
  }

  private readNumbering(table: LuaTable): void {
    if (!this.skip("#")) return;
    const end = this.text.indexOf("#", this.at);
    if (end < 0) this.fail("a table's number has no end");
    this.numbered.set(Number(this.text.slice(this.at, end)), table);
    this.at = end + 1;
  }

  private value(mark: string, depth: number): LuaValue {
    switch (mark) {
      case "{":
        return this.table(deeper(depth));
      case "'":
      case '"':
        return this.string(mark === '"' ? 1 : 0);
      case "b":
        return this.skip("1") || (!this.skip("0") && this.fail("a boolean is not 0 or 1"));
      case "n":
        return this.numbers(1)[0];
      case "e":
        return wrapEntity(this.numbers(1)[0]);
      case "$":
        return this.numbered.get(this.numbers(1)[0]) ?? this.fail("a reference has no table");
      case "v":
      case "a": {
        const [x, y, z] = this.numbers(3);
        return (mark === "v" ? VECTOR : ANGLE).wrap([x, y, z]);
      }
      default:
        return this.fail("a value has no type");
    }
  }

  private string(padding: number): string {
    CLOSING_QUOTE.lastIndex = this.at;
    const end = CLOSING_QUOTE.exec(this.text)?.index ?? this.fail("a string has no end");
    const escaped = substring(this.text, this.at, end - padding);
    this.at = end + 1;
    return escaped.replaceAll('\\"', '"');
  }

  private numbers(count: number): number[] {
    NUMBERS.lastIndex = this.at;
    const written = NUMBERS.exec(this.text)?.[0] ?? "";
    this.at += written.length;
    const parts = written.split(",", count + 1);
    if (parts.length !== count) this.fail(`${count} numbers are needed`);
    return parts.map((part) => coerceToNumber(part) ?? this.fail("a number is not valid"));
  }

  private skip(character: string): boolean {
    const isNext = this.text[this.at] === character;
    if (isNext) this.at++;
    return isNext;
  }

  private fail(problem: string): never {
    throw libraryError(`vON: ${problem}, at byte ${this.at + 1}`);
  }
}

export const vonLibrary = [
  api("von.serialize", {
    doc: "Writes a table as vON text. With `checkRecursive`, it may hold itself.",
    params: [t.table("table"), t.truthy("checkRecursive")],
    returns: "string",
    run: (_, table, numbersTables) => serialize(table, numbersTables),
  }),
  api("von.deserialize", {
    doc: "Reads vON text as a table.",
    params: [t.string("text")],
    returns: "table",
    run(_, text) {
      charge(COST_PER_BYTE * text.length);
      return new Reader(text).table(0);
    },
  }),
];
