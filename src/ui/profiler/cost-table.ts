import { keyOf } from "../../chip/costs";
import { button, h, setText } from "../dom";
import type { Row } from "./ledger";

/** What turns a row's sums into figures for one tick. */
export interface Scale {
  ticks: number;
  /** The quota, in seconds per tick. */
  limit: number;
}

export interface Column {
  title: string;
  help: string;
  value: (row: Row, scale: Scale) => number;
  text: (value: number) => string;
}

/** Gives the action that goes to a line, unless the file cannot be opened. */
type Linker = (file: string, line: number) => (() => void) | undefined;

/** A sortable table. Its rows are kept from one update to the next, so that they hold the focus. */
export class CostTable {
  readonly element: HTMLElement;
  private readonly body = h("tbody");
  private readonly headings: HTMLElement[];
  private readonly lines = new Map<string, HTMLTableRowElement>();
  /** Column 0 is the name. */
  private order = { column: 1, isAscending: false };
  private shown: { rows: Row[]; scale: Scale } = { rows: [], scale: { ticks: 1, limit: 1 } };

  constructor(
    title: string,
    private readonly columns: Column[],
    private readonly link: Linker,
  ) {
    this.headings = [{ title, help: "" }, ...columns].map(({ title, help }, column) =>
      h(
        "th",
        { scope: "col" },
        button(title, () => this.sortBy(column), { title: help }),
      ),
    );
    const head = h("thead", {}, h("tr", {}, ...this.headings));
    this.element = h("table", { ariaLabel: title }, head, this.body);
  }

  show(rows: Row[], scale: Scale): void {
    this.shown = { rows, scale };
    const { column, isAscending } = this.order;
    this.headings.forEach((heading, at) => {
      heading.ariaSort = at !== column ? null : isAscending ? "ascending" : "descending";
    });
    const value = (row: Row): number => this.columns[column - 1].value(row, scale);
    const compare = (a: Row, b: Row): number =>
      column === 0 ? a.name.localeCompare(b.name) : value(a) - value(b);
    const sorted = [...rows].sort((a, b) => (isAscending ? compare(a, b) : compare(b, a)));

    const keys = new Set(rows.map(keyOf));
    for (const [key, line] of this.lines) {
      if (!keys.has(key) && this.lines.delete(key)) line.remove();
    }
    const focused = document.activeElement;
    const sum = rows.reduce((seconds, row) => seconds + row.seconds, 0);
    sorted.forEach((row, index) => {
      const line = this.lineFor(row);
      this.columns.forEach(({ value, text }, at) =>
        setText(line.cells[at + 1], text(value(row, scale))),
      );
      line.style.setProperty("--share", `${(100 * row.seconds) / (sum || 1)}%`);
      const there = this.body.rows.item(index);
      if (there !== line) this.body.insertBefore(line, there);
    });
    if (focused instanceof HTMLElement && this.body.contains(focused))
      focused.focus({ preventScroll: true });
  }

  private sortBy(column: number): void {
    const isAscending = column === this.order.column ? !this.order.isAscending : column === 0;
    this.order = { column, isAscending };
    this.show(this.shown.rows, this.shown.scale);
  }

  private lineFor(row: Row): HTMLTableRowElement {
    const known = this.lines.get(keyOf(row));
    if (known) return known;
    const { name, file, line = 1 } = row;
    const place = file === undefined ? "" : `${file}:${line}`;
    const go = file === undefined ? undefined : this.link(file, line);
    // The button is for the keyboard. Its click reaches the row.
    const where = go ? h("button", { className: "link" }, place) : place;
    const element = h(
      "tr",
      { onclick: go, className: go ? "leads" : "" },
      h("th", { scope: "row", title: `${name} ${place}` }, name, " ", h("small", {}, where)),
      ...this.columns.map(() => h("td")),
    );
    this.lines.set(keyOf(row), element);
    return element;
  }
}
