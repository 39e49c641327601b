import type { Entity } from "../entity";
import type { Gate } from "./gate";
import { logic } from "./logic";
import { memory } from "./memory";

export type { Gate, GateCategory } from "./gate";

/** Every gate, by Wiremod's id. It has no prototype, so any text is safe to look up. */
export const GATES: Readonly<Record<string, Gate>> = Object.setPrototypeOf(
  Object.fromEntries([logic, memory].flat().map((gate) => [gate.id, gate])),
  null,
) as Record<string, Gate>;

/** Undefined for an entity that is not a gate. */
export function gateOf({ settings }: Pick<Entity, "settings">): Gate | undefined {
  return settings.gate === undefined ? undefined : GATES[settings.gate];
}
