import { h } from "../dom";

/** Up to this many rows are all drawn. Of more, only this many near the view are. */
const WINDOW = 200;

export type Cell = string | { text: string; className: string };

/** A table that stays quick however long it is. */
export class Grid {
  readonly element = h("div", { className: "grid", tabIndex: 0, role: "region" });
  private readonly body = h("tbody");
  private count = 0;
  private first = 0;
  private cellsAt: (row: number) => Cell[] = () => [];

  constructor(
    private readonly label: string,
    private readonly emptyText: string,
  ) {
    this.element.ariaLabel = label;
    this.element.onscroll = () => this.follow();
    this.clear();
  }

  clear(): void {
    this.count = 0;
    this.element.replaceChildren(h("p", { className: "empty" }, this.emptyText));
  }

  show(header: Cell[], count: number, cellsAt: (row: number) => Cell[]): void {
    Object.assign(this, { count, cellsAt });
    const table = h(
      "table",
      { ariaLabel: this.label, ariaRowCount: String(count + 1) },
      h("thead", {}, h("tr", {}, ...header.map((cell) => cellElement("th", cell)))),
      this.body,
    );
    table.classList.toggle("long", count > WINDOW);
    this.element.replaceChildren(table);
    this.draw(0, 0);
    this.draw(0, this.rowHeight);
  }

  reveal(row: number): void {
    this.element.scrollTop = Math.max(row - 2, 0) * this.rowHeight;
  }

  private get rowHeight(): number {
    return this.body.rows[1]?.getBoundingClientRect().height ?? 0;
  }

  private follow(): void {
    const { rowHeight } = this;
    if (this.count <= WINDOW || rowHeight === 0) return;
    const step = WINDOW / 4;
    const first = Math.max(Math.floor(this.element.scrollTop / rowHeight / step) - 1, 0) * step;
    if (first !== this.first) this.draw(first, rowHeight);
  }

  /** Two empty rows stand in for those above and below. */
  private draw(first: number, rowHeight: number): void {
    this.first = first;
    const length = Math.min(WINDOW, this.count - first);
    const rows = Array.from({ length }, (_, offset) => {
      const cells = this.cellsAt(first + offset).map((cell) => cellElement("td", cell));
      return h("tr", { ariaRowIndex: String(first + offset + 2) }, ...cells);
    });
    const gap = (count: number): HTMLElement => {
      const row = h("tr", { ariaHidden: "true" });
      row.style.height = `${count * rowHeight}px`;
      return row;
    };
    this.body.replaceChildren(gap(first), ...rows, gap(this.count - first - length));
  }
}

function cellElement(tag: "th" | "td", cell: Cell): HTMLElement {
  return typeof cell === "string"
    ? h(tag, {}, cell)
    : h(tag, { className: cell.className }, cell.text);
}
