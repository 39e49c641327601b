import { charge, LuaTable, utf8Bytes, type LuaValue } from "../../lua";
import { deeper } from "./tables";

/** For reading and for writing. */
export const JSON_COST = { perValue: 100, perByte: 6 };

/** What strings and keys become. Each is given ordinary text. */
export interface JsonReading {
  string?: (text: string) => LuaValue;
  key?: (name: string) => string | number;
}

/** Like `JSON.parse`, but it allows a byte order mark. */
export const parseJsonText = (text: string): unknown => JSON.parse(text.replace(/^\ufeff/, ""));

/** The Lua value for what `parseJsonText` gave. null becomes nil. */
export function fromJson(
  parsed: unknown,
  { string = utf8Bytes, key = utf8Bytes }: JsonReading = {},
): LuaValue {
  const convert = (value: unknown, depth: number): LuaValue => {
    charge(JSON_COST.perValue);
    if (typeof value === "string") return string(value);
    if (typeof value !== "object" || value === null) return (value ?? undefined) as LuaValue;
    const inner = (item: unknown): LuaValue => convert(item, deeper(depth));
    if (Array.isArray(value)) return LuaTable.list(value.map(inner));
    const table = new LuaTable();
    for (const [name, item] of Object.entries(value)) table.set(key(name), inner(item));
    return table;
  };
  return convert(parsed, 0);
}
