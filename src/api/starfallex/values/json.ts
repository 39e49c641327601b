// JSON as the game writes it: a Vector is the string "[x y z]", and an Angle "{p y r}".

import { libraryError } from "../../../chip/failure";
import {
  charge,
  coerceToNumber,
  formatNumber,
  LuaTable,
  reserve,
  t,
  TextBuilder,
  utf8Bytes,
  utf8Text,
  type LuaValue,
} from "../../../lua";
import { api } from "../../core/declare";
import { fromJson, JSON_COST, parseJsonText } from "../../core/json";
import { deeper, entriesOf, isPlainTable } from "../../core/tables";
import { ANGLE, COLOR, VECTOR } from "../../core/tuples";
import { isSequential } from "./table";

const MAX_BYTES = 16e6;
const MEMORY_PER_PARSED_BYTE = 12;
const LONGEST_TRIPLE = 100;
const TRIPLE = /^[[{](\S+) (\S+) (\S+)[\]}]$/;

const tooLarge = (): unknown => libraryError(`JSON may be at most ${MAX_BYTES / 1e6} MB`);

function quoted(text: string): string {
  if (text.length > MAX_BYTES) throw tooLarge();
  charge(JSON_COST.perByte * text.length);
  return JSON.stringify(text);
}

/** A value's text, or a table to write in its place. JSON has no form for anything else. */
function encodable(value: LuaValue): string | LuaTable | undefined {
  if (typeof value === "string") return quoted(value);
  if (typeof value === "number") return Number.isFinite(value) ? String(value) : "null";
  if (typeof value === "boolean") return String(value);
  if (VECTOR.holds(value)) return `"[${VECTOR.partsOf(value).map(formatNumber).join(" ")}]"`;
  if (ANGLE.holds(value)) return `"{${ANGLE.partsOf(value).map(formatNumber).join(" ")}}"`;
  if (!COLOR.holds(value)) return isPlainTable(value) ? value : undefined;
  const [r, g, b, a] = COLOR.partsOf(value);
  return LuaTable.record({ r, g, b, a });
}

function encode(root: LuaTable, isSpread: boolean): string {
  const text = new TextBuilder();
  let size = 0;
  const add = (piece: string): void => {
    if ((size += piece.length) > MAX_BYTES) throw tooLarge();
    text.add(piece);
  };
  const lineAt = (depth: number): string => (isSpread ? `\n${"\t".repeat(depth)}` : "");
  const write = (table: LuaTable, depth: number): void => {
    const isList = isSequential(table);
    let count = 0;
    add(isList ? "[" : "{");
    for (const [key, item] of entriesOf(table)) {
      charge(JSON_COST.perValue);
      const value = encodable(item) ?? (isList ? "null" : undefined);
      if (value === undefined || typeof key === "object") continue;
      add((count++ > 0 ? "," : "") + lineAt(depth + 1));
      if (!isList) add(quoted(String(key)) + (isSpread ? ": " : ":"));
      if (typeof value === "string") add(value);
      else write(value, deeper(depth));
    }
    add((count > 0 ? lineAt(depth) : "") + (isList ? "]" : "}"));
  };
  write(root, 0);
  return text.finish();
}

function decodeText(text: string): LuaValue {
  const parts = text.length <= LONGEST_TRIPLE ? TRIPLE.exec(text)?.slice(1).map(Number) : undefined;
  if (!parts || parts.some(Number.isNaN)) return utf8Bytes(text);
  return (text.startsWith("[") ? VECTOR : ANGLE).wrap([parts[0], parts[1], parts[2]]);
}

function numberOrText(name: string): string | number {
  const key = utf8Bytes(name);
  const number = coerceToNumber(key);
  return number !== undefined && Number.isFinite(number) ? number : key;
}

function parse(text: string): unknown {
  if (text.length > MAX_BYTES) throw tooLarge();
  charge(JSON_COST.perByte * text.length);
  reserve(MEMORY_PER_PARSED_BYTE * text.length);
  try {
    return parseJsonText(utf8Text(text));
  } catch {
    return undefined;
  }
}

export const jsonLibrary = [
  api("json.encode", {
    doc: "Writes a table as JSON. Functions and entities are left out.",
    params: [t.table("table"), t.truthy("pretty")],
    returns: "string",
    run: (_, table, isSpread) => encode(table, isSpread),
  }),
  api("json.decode", {
    doc: "Reads JSON as a table, and throws if it is not valid. Keys that spell numbers become numbers, unless `keepKeys`.",
    params: [t.string("text"), t.truthy("keepKeys")],
    returns: "table",
    run(_, text, keepsKeys) {
      const parsed = parse(text);
      if (typeof parsed !== "object" || parsed === null)
        throw libraryError("The text is not a JSON object or array");
      return fromJson(parsed, { string: decodeText, key: keepsKeys ? utf8Bytes : numberOrText });
    },
  }),
];
