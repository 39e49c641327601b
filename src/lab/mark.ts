// Runs test vectors on a circuit.

import type { RunSettings } from "../chip/host";
import type { Datum } from "../world/ports";
import { Refusal } from "../world/refusal";
import { isAny, readExpectation, readValue, showValue, type Expectation } from "./cells";
import { errorMark, type Mark, type Mismatch } from "./report";
import { CircuitFault, PATIENT, Rig, type Circuit, type Patience } from "./rig";
import type { Terminal } from "./terminals";
import { atCell, foldName, type Column, type VectorRow, type Vectors } from "./vectors";

/** Where vectors have waits, they keep the time, and a row without one must not take long. */
const BRISK: Patience = { quietTicks: 2, timerTicks: 4, changingTicks: 8 };

export interface MarkOptions extends Partial<RunSettings> {
  onRow?: (mismatches: Mismatch[]) => void;
}

interface Step {
  row: VectorRow;
  inputs: [Terminal, Datum][];
  checks: { terminal: Terminal; cell: string; passes: Expectation }[];
}

/** Runs every row in order, in one fresh world. A fault of the circuit is part of the result. */
export async function markCircuit(
  circuit: Circuit,
  vectors: Vectors,
  { onRow, ...settings }: MarkOptions = {},
): Promise<Mark> {
  const mark: Mark = { result: "pass", rowsPassed: 0, checks: 0 };
  const keepsTime = vectors.rows.some(({ wait }) => wait > 0);
  let rig: Rig | undefined;
  let where = "";
  try {
    rig = await Rig.open(circuit, settings);
    for (const step of stepsFor(rig.terminals, vectors)) {
      where = ` (while running line ${step.row.line} of the vectors)`;
      const mismatches = runStep(rig, step, keepsTime);
      mark.checks += step.checks.length;
      mark.firstWrong ??= mismatches.at(0);
      if (mismatches.length === 0) mark.rowsPassed++;
      onRow?.(mismatches);
    }
    return { ...mark, result: mark.firstWrong ? "fail" : "pass" };
  } catch (error) {
    if (error instanceof Refusal) return { ...errorMark(error.message), blamesVectors: true };
    if (!(error instanceof CircuitFault)) throw error;
    return { ...mark, result: "error", error: error.message + where };
  } finally {
    rig?.dispose();
  }
}

function runStep(rig: Rig, { row, inputs, checks }: Step, keepsTime: boolean): Mismatch[] {
  rig.drive(inputs);
  let restless: Iterable<Terminal> = [];
  if (row.wait > 0) rig.wait(row.wait);
  else if (keepsTime) rig.settle(BRISK);
  else restless = rig.settle(PATIENT);
  const oscillating = new Set([...restless, ...rig.shaken()]);
  return checks.flatMap(({ terminal, cell, passes }) => {
    const actual = oscillating.has(terminal) ? undefined : terminal.read();
    if (passes(actual)) return [];
    const isNumber = terminal.type === "normal";
    const values = { expected: cell.replace(/^'/, ""), actual: showValue(actual), isNumber };
    return { line: row.line, row: row.number, port: terminal.name, ...values };
  });
}

/** Reads every cell before any row runs. Throws a Refusal for one that does not fit its port. */
function stepsFor(terminals: Terminal[], { columns, rows, decimalMark }: Vectors): Step[] {
  const bound = columns.map((column) => ({
    index: column.index,
    terminal: terminalFor(column, columns, terminals),
  }));
  const steps = rows.map((row) => {
    const step: Step = { row, inputs: [], checks: [] };
    for (const { index, terminal } of bound) {
      if (isAny(row.cells[index])) continue;
      atCell(row, index, (cell) => {
        const { side, type } = terminal;
        if (side === "input") step.inputs.push([terminal, readValue(cell, type, decimalMark)]);
        else step.checks.push({ terminal, cell, passes: readExpectation(cell, type, decimalMark) });
      });
    }
    return step;
  });
  if (steps.some(({ checks }) => checks.length > 0)) return steps;
  throw new Refusal("the vectors check nothing: no row gives a value for one of the outputs");
}

/** Ports that share a name go with the columns of that name, in order. */
function terminalFor(column: Column, columns: Column[], terminals: Terminal[]): Terminal {
  const isNamed = ({ name }: { name: string }): boolean => foldName(name) === foldName(column.name);
  const matches = terminals.filter(
    (terminal) => isNamed(terminal) && terminal.side === (column.side ?? terminal.side),
  );
  const exact = matches.filter(({ name }) => name === column.name);
  const rivals = columns.filter((other) => isNamed(other) && other.side === column.side);
  const spelledAlike = rivals.filter(({ name }) => name === column.name);
  if (exact.length === 1 && spelledAlike.length === 1 && matches.length >= rivals.length)
    return exact[0];
  if (matches.length === rivals.length) return matches[rivals.indexOf(column)];

  const what = column.side ?? "port";
  if (matches.length > rivals.length)
    throw new CircuitFault(`${matches.length} ${what}s are named "${column.name}"`);
  if (matches.length > 0) throw new Refusal(`the header names "${column.name}" more than once`);
  const names = terminals.map(({ name }) => name).join(", ");
  const others = names
    ? `Its ports are ${names}.`
    : "It has no ports: a chip declares them, and a world names its buttons and indicators.";
  throw new CircuitFault(`there is no ${what} "${column.name}". ${others}`);
}
