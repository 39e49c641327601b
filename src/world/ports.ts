import { ZERO, type Angles, type Vec3 } from "./geometry";

export type Rgba = readonly [r: number, g: number, b: number, a: number];

/** A value that can leave a Lua state, on a wire or in a net message. It is never changed. */
export type Datum =
  | boolean
  | number
  | string
  | { vector: Vec3 }
  | { vector2: readonly [number, number] }
  | { angle: Angles }
  | { color: Rgba }
  | { entity: number }
  | { table: readonly (readonly [Datum, Datum])[] };

/** The index of no entity. Index 0 is the world itself in the game. */
export const NO_ENTITY = -1;

export const UNWIRED_VALUES = {
  normal: 0,
  string: "",
  vector: { vector: ZERO },
  vector2: { vector2: [0, 0] },
  angle: { angle: ZERO },
  entity: { entity: NO_ENTITY },
  wirelink: { entity: NO_ENTITY },
  table: { table: [] },
  array: { table: [] },
} as const satisfies Record<string, Datum>;

export type PortType = keyof typeof UNWIRED_VALUES;

export interface PortSpec {
  readonly name: string;
  readonly type: PortType;
}

export interface Port extends PortSpec {
  value: Datum;
}

const TYPE_ALIASES = new Map<string, PortType>([
  ["number", "normal"],
  ["n", "normal"],
  ["s", "string"],
  ["v", "vector"],
  ["xv2", "vector2"],
  ["a", "angle"],
  ["e", "entity"],
  ["xwl", "wirelink"],
  ["t", "table"],
  ["r", "array"],
]);

/** Reads a type name in any letter case, or one of Wiremod's abbreviations. */
export function portTypeNamed(name: string): PortType | undefined {
  const lower = name.toLowerCase();
  return Object.hasOwn(UNWIRED_VALUES, lower) ? (lower as PortType) : TYPE_ALIASES.get(lower);
}

/** What people call the type. */
export function portTypeLabel(type: PortType): string {
  return type === "normal" ? "number" : type;
}

export function portNamed<P extends PortSpec>(ports: readonly P[], name: string): P | undefined {
  return ports.find((port) => port.name === name);
}

/** Tables always count as changed, as in Wiremod. */
export function isUnchanged(before: Datum, after: Datum): boolean {
  if (typeof before !== "object" || typeof after !== "object") return before === after;
  if ("table" in after) return false;
  const [[old], [fresh]] = [Object.values<unknown>(before), Object.values<unknown>(after)];
  if (!Array.isArray(old) || !Array.isArray(fresh)) return old === fresh;
  return old.every((part, index) => part === fresh[index]);
}
