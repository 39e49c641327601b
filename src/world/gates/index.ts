import type { Gate } from "./gate";
import { logic } from "./logic";
import { memory } from "./memory";

export type { Gate, GateCategory } from "./gate";

/** Every gate, by Wiremod's id. It has no prototype, so any text is safe to look up. */
export const GATES: Readonly<Record<string, Gate>> = Object.setPrototypeOf(
  Object.fromEntries([logic, memory].flat().map((gate) => [gate.id, gate])),
  null,
) as Record<string, Gate>;
