// CSV as spreadsheets save it.

import { CsvError, parse } from "csv-parse/browser/esm/sync";
import { stringify } from "csv-stringify/browser/esm/sync";
import { Refusal } from "../world/refusal";

export interface SheetRow {
  /** The row's number in a spreadsheet, which hides a `sep=` line. */
  line: number;
  /** Trimmed, and without the empty ones at the end. */
  cells: string[];
}

/** Without it, Excel reads a file in a legacy code page. */
export const BYTE_ORDER_MARK = "\ufeff";

const DELIMITERS = [",", ";", "\t"];
const SAMPLE_ROWS = 40;

/** Text that a spreadsheet would run as a formula, or turn into a number, a date or a truth value. */
const CONVERTED =
  /^[\s'=+\-@＝＋－＠−#]|^[($€£]?[\d.,][\d\s.,:/%()e+-]*(?:[ap]m)?$|^(?:true|false)$|^(?:\d+[\s/-]*)?(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*(?:[\s/-]*\d+|(?<=^\d.*))$/i;

/** The rows that hold anything. Throws a Refusal for a quote that is never closed. */
export function readSheet(text: string): { rows: SheetRow[]; delimiter: string } {
  const [declaration = "", declared] = /^"?sep=(.)"?[,;\t ]*(?:\n|$)/i.exec(text) ?? [];
  const body = text.slice(declaration.length);
  const delimiter = declared ?? likeliestDelimiter(body);
  try {
    return { rows: rowsOf(body, delimiter), delimiter };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const place = placeOf(Number(error.records) + 1, Number(error.column) || 0);
    throw new Refusal(`${place}: a quote is opened here and not closed properly`);
  }
}

/** Such as "line 3, column B". */
export function placeOf(line: number, column: number): string {
  const letters = (index: number): string =>
    index < 0 ? "" : letters(Math.floor(index / 26) - 1) + String.fromCharCode(65 + (index % 26));
  return `line ${line}, column ${letters(column)}`;
}

/** Puts an apostrophe, a spreadsheet's own mark for text, before what it would otherwise change. */
export function keptAsText(text: string): string {
  return CONVERTED.test(text) ? `'${text}` : text;
}

export function writeSheet(rows: string[][]): string {
  return stringify(rows, { quoted_match: /[;\t\r]/ });
}

function rowsOf(text: string, delimiter: string, to?: number): SheetRow[] {
  // Spaces beside a quoted cell are not part of it.
  const trims = { ltrim: delimiter !== "\t" };
  const options = { delimiter, to, relax_column_count: true, relax_quotes: true, ...trims };
  return parse(text, { ...options, record_delimiter: "\n" }).flatMap((record, index) => {
    const cells = record.map((cell) => cell.replace(/[\u200b\ufeff]/g, "").trim());
    while (cells.at(-1) === "") cells.pop();
    return cells.length > 0 ? { line: index + 1, cells } : [];
  });
}

/** Commas also come in titles, decimals and vectors, so the right one leaves no others in cells. */
function likeliestDelimiter(text: string): string {
  const scores = DELIMITERS.map((delimiter) => {
    try {
      const rows = rowsOf(text, delimiter, SAMPLE_ROWS).map(({ cells }) => cells);
      const isSplit = (cells: string[]): boolean =>
        cells.length > 1 && !cells.some((cell) => /[;\t]/.test(cell));
      const isDivided = (cells: string[]): boolean => cells.length > 1;
      return rows.filter(isSplit).length + rows.filter(isDivided).length;
    } catch {
      return 0;
    }
  });
  return DELIMITERS[scores.indexOf(Math.max(...scores))];
}
