// A message's bits have no type tags, so its first values are noted as they are written.

import type { BitWriter } from "../../../chip/bit-stream";
import { formatNumber, LuaTable, typeName, utf8Text, type LuaValue } from "../../../lua";
import { ObjectType } from "../../core/types";

const MAX_VALUES = 8;
const MAX_TEXT_BYTES = 48;

/** Kept apart from the chip's state, so that it takes none of the chip's memory. */
const peeks = new WeakMap<BitWriter, string[]>();

/** `describe` is called only if there is room for its text. */
export function noteWritten(writer: BitWriter, describe: () => string): void {
  const values = peeks.get(writer) ?? [];
  if (values.length === 0) peeks.set(writer, values);
  if (values.length <= MAX_VALUES) values.push(values.length < MAX_VALUES ? describe() : "…");
}

export function peekAt(writer: BitWriter): string {
  return peeks.get(writer)?.join(", ") ?? "";
}

/** Text in quotes, or where the bytes are not text, in hexadecimal. */
export function peekAtBytes(bytes: string): string {
  const start = bytes.slice(0, MAX_TEXT_BYTES);
  const more = bytes.length > start.length ? "…" : "";
  const text = utf8Text(start);
  // The cut may fall inside a character.
  const whole = more ? text.replace(/\p{Cs}{1,3}$/u, "") : text;
  if (!/[^\P{Cc}\t\r\n]|\p{Cs}/u.test(whole)) return JSON.stringify(whole) + more;
  const pairs = [...start].map((byte) => byte.charCodeAt(0).toString(16).padStart(2, "0"));
  return `<${pairs.join(" ")}>${more}`;
}

/** It runs no Lua and counts no work. A table shows its first entries, one level deep. */
export function peekAtValue(value: LuaValue, isNested = false): string {
  if (typeof value === "string") return peekAtBytes(value);
  if (typeof value === "number") return formatNumber(value);
  if (typeof value === "boolean") return String(value);
  if (!(value instanceof LuaTable)) return typeName(value);
  const type = ObjectType.of(value);
  if (type) return type.name;
  if (isNested) return "{…}";
  const entries = value.array.slice(0, MAX_VALUES + 1).map((item) => peekAtValue(item, true));
  for (const key in value.fields) {
    if (entries.length > MAX_VALUES) break;
    const field = value.fields[key];
    if (field !== undefined)
      entries.push(`${utf8Text(key.slice(0, MAX_TEXT_BYTES))} = ${peekAtValue(field, true)}`);
  }
  const hasMore = entries.length > MAX_VALUES || value.hash !== undefined;
  return `{${[...entries.slice(0, MAX_VALUES), ...(hasMore ? ["…"] : [])].join(", ")}}`;
}
