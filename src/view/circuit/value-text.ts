import { formatPortValue } from "../../world/port-text";
import type { Datum } from "../../world/ports";

const LONGEST_TEXT = 22;

/** Quoted if it is a string, and short however large it is. */
export function valueText(value: Datum): string {
  if (typeof value === "string") return `"${shorten(value)}"`;
  if (typeof value !== "object") return formatPortValue(value);
  if ("table" in value) return `table (${value.table.length})`;
  return "entity" in value ? `entity ${formatPortValue(value)}` : formatPortValue(value);
}

export function shorten(text: string): string {
  return text.length > LONGEST_TEXT + 2 ? `${text.slice(0, LONGEST_TEXT - 1)}…` : text;
}
