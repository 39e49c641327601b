// What passes between a Debugger and whoever works it. It is all plain data.

import type { LogLine, Origin } from "../messages";

export interface Breakpoint {
  /** A changed condition needs a new one. */
  id: number;
  line: number;
  condition?: string;
}

/** One file's breakpoints. Their lines count in `text`, which may be newer than what is running. */
export interface MarkedFile {
  path: string;
  text: string;
  breakpoints: Breakpoint[];
}

export interface DebugSettings {
  files: MarkedFile[];
  stopsOnError: boolean;
}

export type Motion = "continue" | "over" | "in" | "out";

export interface Variable {
  name: string;
  text: string;
  type: string;
  /** A later local has the same name. */
  isShadowed?: boolean;
  /** How many entries a table has, and the first of them. A Question gets others. */
  size?: number;
  entries?: Variable[];
}

export const SCOPES = ["locals", "upvalues", "globals"] as const;
export type Scope = (typeof SCOPES)[number];

export interface StoppedCall extends Record<Scope, Variable[]> {
  name: string;
  file: string;
  line: number;
  /** The file as the chip has it. Absent for code that is in no file. */
  source?: string;
}

/** A chip is about to run a line, or has just failed on it. */
export interface Stop {
  tick: number;
  origin: Origin;
  error?: string;
  /** Innermost first. */
  calls: StoppedCall[];
}

/** Asks for a value at the present stop. */
export interface Question {
  call: number;
  root: { expression: string } | { scope: Scope; index: number };
  /** The positions of the entries that lead from the root to the value. */
  path: number[];
  /** How many of the value's own entries to leave out. */
  skip: number;
}

export type Answer = { variable: Variable } | { error: string };

export type DebugRequest =
  | { settings: DebugSettings }
  | { motion: Motion }
  /** It is ignored if another stop has come since the one with that number. */
  | { question: Question; id: number; stopNumber: number };

export interface DebugNews {
  /** The chip has stopped somewhere new. */
  arrival?: { stop: Stop; stopNumber: number };
  /** It is no longer stopped. After "resumed", time should run. */
  departure?: "resumed" | "dropped";
  /** Printed on the way to the stop. The tick's frames will leave these out. */
  printed: LogLine[];
  answers: [id: number, answer: Answer][];
  /** While a motion or a question waits for a replay, the share of that which is done. */
  waiting?: number;
}
