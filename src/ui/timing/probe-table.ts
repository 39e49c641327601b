import { ChartSpline, X } from "lucide";
import type { App } from "../app";
import { button, h, setText } from "../dom";
import type { Band, Bands } from "./chart";
import { canPlot, CURSOR_NAMES, type Diagram } from "./diagram";
import { toggleProbe } from "./probes";
import type { Probe } from "./recording";
import { sampleText } from "./waves";

/** The names and values beside the waves. Its rows decide where the waves go. */
export class ProbeTable {
  private readonly head = h("tr");
  private readonly body = h("tbody");
  readonly element = h("table", { ariaLabel: "Probes" }, h("thead", {}, this.head), this.body);
  private shown = "";

  constructor(
    private readonly app: App,
    private readonly diagram: Diagram,
    private readonly repaint: () => void,
  ) {}

  update(): void {
    const { probes, cursors, now, row } = this.diagram;
    const placed = CURSOR_NAMES.filter((name) => cursors[name] !== undefined);
    const ticks = placed.length > 0 ? placed.map((name) => cursors[name] ?? now) : [now];
    const looks = probes.map(({ entity, label, channel }) => [
      [entity.key, label],
      channel && [this.diagram.styleOf(channel), canPlot(channel)],
    ]);
    const wanted = JSON.stringify([placed, looks]);
    if (wanted !== this.shown) this.rebuild(placed.length > 0 ? placed : ["Now"]);
    this.shown = wanted;

    probes.forEach(({ channel }, index) => {
      const line = this.body.rows[index];
      line.ariaCurrent = index === row ? "true" : null;
      ticks.forEach((tick, column) => {
        const cell = line.cells[column + 1];
        setText(cell, sampleText(channel?.trace.valueAt(tick)));
        cell.title = cell.textContent;
      });
    });
  }

  measure(canvas: HTMLElement): Bands {
    const origin = canvas.getBoundingClientRect().top;
    const bandOf = (element: Element): Band => {
      const { top, bottom } = element.getBoundingClientRect();
      return { top: top - origin, bottom: bottom - origin };
    };
    return { axis: bandOf(this.head), rows: [...this.body.rows].map(bandOf) };
  }

  revealRow(): void {
    this.body.rows.item(this.diagram.row ?? 0)?.scrollIntoView({ block: "nearest" });
  }

  private rebuild(columns: string[]): void {
    const buttons = (): HTMLElement[] => [...this.body.querySelectorAll("button")];
    const focused = buttons().indexOf(document.activeElement as HTMLElement);
    this.head.replaceChildren(...["Port", ...columns].map((name) => h("th", {}, name)));
    this.body.replaceChildren(
      ...this.diagram.probes.map((_, index) => this.createRow(index, columns.length)),
    );
    this.element.dataset.columns = String(columns.length);
    if (focused >= 0) (buttons().at(focused) ?? buttons().at(-1))?.focus();
  }

  private createRow(index: number, columns: number): HTMLElement {
    const { app, diagram } = this;
    // Entities and channels are made anew by a rewind, while the row stays.
    const probe = (): Probe => diagram.probes[index];
    const { label, channel } = probe();
    const style = channel && diagram.styleOf(channel);
    const swapStyle = (): void => {
      const { channel } = probe();
      if (channel) diagram.swapStyle(channel);
      this.repaint();
    };
    const plot = button(`Plot ${label}`, swapStyle, { icon: ChartSpline, iconOnly: true });
    plot.ariaPressed = String(style === "plot");
    const remove = (): void => toggleProbe(app, probe().entity, probe().port);
    const name = h(
      "div",
      {},
      h("span", { title: label }, label),
      channel && canPlot(channel) && plot,
      button(`Remove ${label}`, remove, { icon: X, iconOnly: true }),
    );
    const values = Array.from({ length: columns }, () => h("td"));
    return h("tr", { className: style ?? "" }, h("th", { scope: "row" }, name), ...values);
  }
}
