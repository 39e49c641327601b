// A finished truth table.

import { writeSheet } from "./sheet";
import { headingFor } from "./vectors";

export interface TruthTable {
  inputs: string[];
  outputs: string[];
  /** The cells of the outputs. A row's index, in binary, gives its inputs. */
  rows: string[][];
  /** What the rows alone do not tell. */
  notes: string[];
}

/** The bits of a row's inputs, with the most significant first. */
export function bitsOf(row: number, inputs: number): number[] {
  return Array.from({ length: inputs }, (_, index) => (row >> (inputs - 1 - index)) & 1);
}

export function tableAsCsv({ inputs, outputs, rows }: TruthTable): string {
  const header = [
    ...inputs.map((name) => headingFor(name, "input")),
    ...outputs.map((name) => headingFor(name, "output")),
  ];
  const body = rows.map((cells, row) => [...bitsOf(row, inputs.length).map(String), ...cells]);
  return writeSheet([header, ...body]);
}
