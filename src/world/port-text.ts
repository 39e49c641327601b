// Port values as people type and read them.

import { NO_ENTITY, portTypeLabel, type Datum, type PortType } from "./ports";
import { Refusal } from "./refusal";

const EXAMPLES: Record<PortType, string> = {
  normal: "12.5",
  string: "hello",
  vector: "1 2 3",
  vector2: "1 2",
  angle: "0 90 0",
  entity: "its index, 1",
  wirelink: "its entity's index, 65",
  table: '{"name": "value"}',
  array: "[1, 2, 3]",
};

/** Throws a Refusal that shows how the type is written. */
export function parsePortValue(type: PortType, text: string): Datum {
  const value = type === "string" ? text : parse(type, text.trim());
  if (value !== undefined) return value;
  throw new Refusal(
    `"${text}" is not a valid ${portTypeLabel(type)}. Write it like ${EXAMPLES[type]}`,
  );
}

function parse(type: PortType, text: string): Datum | undefined {
  if (type === "table" || type === "array") return parseJsonTable(text);
  const words = text.replace(/^\w*\((.*)\)$|^\[(.*)\]$/, "$1$2").match(/[^\s,]+/g) ?? [];
  const numbers = words.map(Number);
  const count = type === "vector" || type === "angle" ? 3 : type === "vector2" ? 2 : 1;
  if (numbers.length !== count || numbers.some(Number.isNaN)) return undefined;
  const [x, y, z] = numbers;
  if (type === "normal") return x;
  if (type === "vector") return { vector: [x, y, z] };
  if (type === "angle") return { angle: [x, y, z] };
  return type === "vector2" ? { vector2: [x, y] } : { entity: x };
}

function parseJsonTable(text: string): Datum | undefined {
  const convert = (value: unknown): Datum => {
    if (typeof value !== "object") return value as Datum;
    const entries = Object.entries(value ?? {}).filter(([, item]) => item !== null);
    const keyOf = (key: string): Datum => (Array.isArray(value) ? Number(key) + 1 : key);
    return { table: entries.map(([key, item]) => [keyOf(key), convert(item)]) };
  };
  try {
    return /^[[{]/.test(text) ? convert(JSON.parse(text)) : undefined;
  } catch {
    return undefined;
  }
}

/** Vectors and angles become arrays, entities their index or null, and tables arrays or objects. */
export function toJson(value: Datum): unknown {
  if (typeof value !== "object") return value;
  if ("entity" in value) return value.entity === NO_ENTITY ? null : value.entity;
  if (!("table" in value)) return Object.values(value)[0];
  const { table } = value;
  if (table.every(([key], index) => key === index + 1))
    return table.map(([, item]) => toJson(item));
  return Object.fromEntries(table.map(([key, item]) => [formatPortValue(key), toJson(item)]));
}

/** Short text that `parsePortValue` reads back. */
export function formatPortValue(value: Datum): string {
  if (typeof value === "number") return String(Number(value.toPrecision(7)));
  if (typeof value !== "object") return String(value);
  if ("table" in value) return JSON.stringify(toJson(value));
  if ("entity" in value && value.entity === NO_ENTITY) return "none";
  return Object.values<number | readonly number[]>(value).flat().map(formatPortValue).join(" ");
}
