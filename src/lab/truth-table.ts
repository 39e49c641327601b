import type { RunSettings } from "../chip/host";
import { portTypeLabel } from "../world/ports";
import { Refusal } from "../world/refusal";
import { OSCILLATES, writeValue } from "./cells";
import { PATIENT, Rig, type Circuit } from "./rig";
import { bitsOf, type TruthTable } from "./table";
import type { Terminal } from "./terminals";

const MOST_INPUTS = 16;

/** How many rows are visited again, out of order, in search of memory. */
const REVISITS = 256;

export interface TableOptions extends Partial<RunSettings> {
  onRow?: (done: number, total: number) => void;
}

/** Throws a Refusal if the circuit can have no table, and a CircuitFault if it fails. */
export async function truthTable(
  circuit: Circuit,
  { onRow, ...settings }: TableOptions = {},
): Promise<TruthTable> {
  const rig = await Rig.open(circuit, settings);
  try {
    return tabulate(rig, onRow);
  } finally {
    rig.dispose();
  }
}

function tabulate(rig: Rig, onRow: TableOptions["onRow"]): TruthTable {
  const shown = rig.terminals.filter(({ isExtra }) => !isExtra);
  const outputs = shown.filter(({ side }) => side === "output");
  const inputs = shown.filter(({ side, type }) => side === "input" && type === "normal");
  const held = shown.filter(({ side, type }) => side === "input" && type !== "normal");
  checkSize(inputs, outputs);

  const visit = (row: number): string[] => {
    rig.drive(bitsOf(row, inputs.length).map((bit, index) => [inputs[index], bit]));
    const restless = new Set([...rig.settle(PATIENT), ...rig.shaken()]);
    return outputs.map((output) => writeValue(restless.has(output) ? undefined : output.read()));
  };
  const total = 2 ** inputs.length;
  const rows = Array.from({ length: total }, (_, row) => {
    onRow?.(row, total);
    return visit(row);
  });

  const notes = held.map(
    ({ name, type }) => `${name} takes ${portTypeLabel(type)} values, so it is left as it is.`,
  );
  const restless = rows.filter((cells) => cells.includes(OSCILLATES)).length;
  if (restless > 0) notes.push(`The outputs never settle in ${restless} of ${total} rows.`);
  if (hasMemory(rows, visit)) {
    notes.push(
      "This circuit has memory: the same inputs can give other outputs, depending on what came before. The table shows one pass, from the top.",
    );
  }
  const names = (terminals: Terminal[]): string[] => terminals.map(({ name }) => name);
  return { inputs: names(inputs), outputs: names(outputs), rows, notes };
}

function checkSize(inputs: Terminal[], outputs: Terminal[]): void {
  if (outputs.length === 0) {
    throw new Refusal(
      "there are no outputs to tabulate: a chip declares them, and a world names its indicators",
    );
  }
  if (inputs.length > MOST_INPUTS) {
    throw new Refusal(
      `too many inputs for a truth table: there are ${inputs.length}, and the most is ${MOST_INPUTS}. Use test vectors instead.`,
    );
  }
}

function hasMemory(rows: string[][], visit: (row: number) => string[]): boolean {
  let state = 1;
  for (let count = 0; count < REVISITS; count++) {
    // A fixed walk, from the high bits of a linear congruential generator.
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    const row = Math.floor((state / 2 ** 32) * rows.length);
    if (visit(row).some((cell, index) => cell !== rows[row][index])) return true;
  }
  return false;
}
