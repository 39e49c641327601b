import { distance } from "fastest-levenshtein";
import type { Entity } from "../entity";
import { angle } from "./angle";
import { arithmetic } from "./arithmetic";
import { bitwise } from "./bitwise";
import { comparison } from "./comparison";
import type { Gate } from "./gate";
import { logic } from "./logic";
import { memory } from "./memory";
import { selection } from "./selection";
import { string } from "./string";
import { time } from "./time";
import { trig } from "./trig";
import { vector } from "./vector";

export type { Gate, GateCategory } from "./gate";

const ALL = [
  logic,
  arithmetic,
  comparison,
  bitwise,
  memory,
  selection,
  time,
  trig,
  string,
  vector,
  angle,
].flat();
const LONGEST_SHOWN = 40;

/** Every gate, by Wiremod's id. It has no prototype, so any text is safe to look up. */
export const GATES: Readonly<Record<string, Gate>> = Object.setPrototypeOf(
  Object.fromEntries(ALL.map((gate) => [gate.id, gate])),
  null,
) as Record<string, Gate>;

/** Undefined for an entity that is not a gate. */
export function gateOf({ settings }: Pick<Entity, "settings">): Gate | undefined {
  return settings.gate === undefined ? undefined : GATES[settings.gate];
}

/** Says that an id is no gate's, and offers the gate whose id or label is spelt most like it. */
export function noSuchGate(id: string): string {
  const typed = id.slice(0, LONGEST_SHOWN);
  const gapTo = (name: string): number => distance(typed.toLowerCase(), name.toLowerCase());
  const gap = (gate: Gate): number => Math.min(gapTo(gate.id), gapTo(gate.label));
  const nearest = ALL.reduce((best, gate) => (gap(gate) < gap(best) ? gate : best));
  return `there is no gate "${typed}". Did you mean "${nearest.id}" (${nearest.label})?`;
}
