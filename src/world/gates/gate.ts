import type { Vec3 } from "../geometry";
import type { Datum, PortSpec, PortType } from "../ports";

export type GateCategory =
  | "Logic"
  | "Arithmetic"
  | "Comparison"
  | "Bitwise"
  | "Memory"
  | "Selection"
  | "Time"
  | "Trig"
  | "String"
  | "Vector"
  | "Angle";

/** A port's value as gates see it: vectors and angles are bare triples, and true stands for 1. */
export type Operand = Datum | Vec3;

/**
 * Takes one operand for each input. Gives the output, or a list if there are several.
 * Undefined stands for the output's unwired value.
 */
export type Compute = (
  ...operands: never[]
) => Operand | readonly (Operand | undefined)[] | undefined;

/** Hi-speed memory, which chips reach through a wirelink. */
export interface Cells {
  read(address: number): number;
  /** Returns whether the cell took the value. */
  write(address: number, value: number): boolean;
}

/** One spawned gate. Its state is in its closures. */
export interface Workings {
  compute: Compute;
  cells?: Cells;
}

/** What a gate may know besides its inputs. */
export interface Surroundings {
  /** Simulated seconds since the world began. */
  now(): number;
  /** Computes the gate again, after something other than an input has changed it. */
  recompute(): void;
}

export interface Gate {
  /** Wiremod's. */
  readonly id: string;
  readonly label: string;
  readonly category: GateCategory;
  readonly doc: string;
  readonly inputs: readonly PortSpec[];
  readonly outputs: readonly PortSpec[];
  /** If set, only the wired inputs count, and unwired values pad them to this many. */
  readonly leastOperands?: number;
  /** It computes by the clock, and not when an input changes. */
  readonly isTimed: boolean;
  /** Whether its outputs may depend on more than its present inputs. */
  readonly hasState: boolean;
  /** Makes one gate of this kind, in its reset state. */
  start(surroundings: Surroundings): Workings;
}

/** A gate with no state gives `compute`, and any other gives `start`. The output is a number, Out. */
export type GateDefinition = Omit<
  Gate,
  "id" | "category" | "outputs" | "isTimed" | "hasState" | "start"
> &
  Partial<Pick<Gate, "outputs" | "isTimed">> &
  ({ compute: Compute } | { start(surroundings: Surroundings): Compute | Workings });

export function category(name: GateCategory, definitions: Record<string, GateDefinition>): Gate[] {
  return Object.entries(definitions).map(([id, definition]) => {
    const {
      label,
      doc,
      inputs,
      outputs = numbers("Out"),
      leastOperands,
      isTimed = false,
    } = definition;
    const hasState = "start" in definition;
    const start = (surroundings: Surroundings): Workings => {
      const made = "compute" in definition ? definition.compute : definition.start(surroundings);
      return typeof made === "function" ? { compute: made } : made;
    };
    return {
      id,
      label,
      category: name,
      doc,
      inputs,
      outputs,
      leastOperands,
      isTimed,
      hasState,
      start,
    };
  });
}

/** Each of these takes port names with spaces between. */
export const numbers = portsOfType("normal");
export const strings = portsOfType("string");
export const vectors = portsOfType("vector");
export const angles = portsOfType("angle");

function portsOfType(type: PortType): (names: string) => PortSpec[] {
  return (names) => names.split(" ").map((name) => ({ name, type }));
}

export const A_TO_H = "A B C D E F G H";

/** The inputs of a gate that takes any number of numbers. */
export const WIRED_NUMBERS = { inputs: numbers(A_TO_H), leastOperands: 2 };

/** Returns a test that passes when its level is true and, the time before, was not. */
export function risingEdge(): (isHigh: boolean) => boolean {
  let wasHigh = false;
  return (isHigh) => {
    const hasRisen = isHigh && !wasHigh;
    wasHigh = isHigh;
    return hasRisen;
  };
}
