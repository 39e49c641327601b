import { clamp, roundTo, type Vec3 } from "../geometry";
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

/** A gate that would make a longer string, in bytes, gives an empty one. */
export const MAX_GATE_STRING = 64 * 1024;

export type LuaArgument = string | number | boolean;

export interface LuaServices {
  /** The first result of a standard function. Undefined if it fails, or is too slow or too long. */
  call: (name: string, ...args: LuaArgument[]) => string | number | undefined;
  /** A number as the bit library sees it. */
  toBits: (value: number) => number;
  /** Between ordinary text and strings of bytes. */
  bytesOf: (text: string) => string;
  textOf: (bytes: string) => string;
}

/** A gate's part in its owner's limits, in a room. Each method returns false to refuse. */
export interface GateAllowance {
  spend(work: number): boolean;
  mayGive(text: string): boolean;
  /** Asks for this many memory cells in all. */
  mayHold(cells: number): boolean;
}

/** What the world is lent for its gates. */
export interface GateServices {
  /** Unix time at tick 0. */
  startTime: number;
  /** From 0 up to 1, and the same in each run with the same seed. */
  random: () => number;
  lua: LuaServices;
  allowance?: GateAllowance;
}

/** What a gate may know besides its inputs. */
export interface Surroundings extends GateServices {
  /** Simulated seconds since the world began. */
  now: () => number;
  /** Computes the gate again, after something other than an input has changed it. */
  recompute: () => void;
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

type Behaviour =
  | { compute: Compute }
  /** For a gate that needs its surroundings, and has no state. */
  | { prepare(surroundings: Surroundings): Compute }
  | { start(surroundings: Surroundings): Compute | Workings };

/** Unless it says otherwise, a gate has one output: the number Out. */
export type GateDefinition = Pick<Gate, "label" | "doc" | "inputs" | "leastOperands"> &
  Partial<Pick<Gate, "outputs" | "isTimed">> &
  Behaviour;

function workingsOf(behaviour: Behaviour, surroundings: Surroundings): Workings {
  if ("compute" in behaviour) return { compute: behaviour.compute };
  const made =
    "start" in behaviour ? behaviour.start(surroundings) : behaviour.prepare(surroundings);
  return typeof made === "function" ? { compute: made } : made;
}

export function category(name: GateCategory, definitions: Record<string, GateDefinition>): Gate[] {
  return Object.entries(definitions).map(([id, definition]) => ({
    id,
    label: definition.label,
    category: name,
    doc: definition.doc,
    inputs: definition.inputs,
    outputs: definition.outputs ?? numbers("Out"),
    leastOperands: definition.leastOperands,
    isTimed: definition.isTimed ?? false,
    hasState: "start" in definition,
    start: (surroundings) => workingsOf(definition, surroundings),
  }));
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

/** Returns a function that gives the seconds since it was last called, or at first, made. */
export function stopwatch(now: () => number): () => number {
  let last = now();
  return () => {
    const before = last;
    last = now();
    return roundTo(last - before, 6);
  };
}

export function unary(label: string, doc: string, compute: (a: number) => number): GateDefinition {
  return { label, doc, inputs: numbers("A"), compute };
}

export function binary(
  label: string,
  doc: string,
  compute: (a: number, b: number) => number | boolean,
): GateDefinition {
  return { label, doc, inputs: numbers("A B"), compute };
}

/** Lua's, which has the sign of the divisor. */
export const modulo = (a: number, b: number): number => a - Math.floor(a / b) * b;

/** The bounds may come in either order. */
export const clampBetween = (value: number, a: number, b: number): number =>
  clamp(value, Math.min(a, b), Math.max(a, b));

/** Counts from 1. A choice with a fraction picks nothing. */
export const chooseNearest = (choice: number, ...options: Operand[]): Operand | undefined =>
  options[clamp(choice, 1, options.length) - 1];
