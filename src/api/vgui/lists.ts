// Panels that offer rows to choose from.

import { utf8Bytes, type LuaValue } from "../../lua";
import { clamp } from "../../world/geometry";
import { Label } from "./controls";
import { Panel, SKIN, type Brush, type Press } from "./panel";

const ROW_HEIGHT = 22;
const MENU_ROWS = 10;

export interface Row {
  cells: string[];
  /** What the chip knows the row by: a list's line object, or a choice's data. */
  handle?: LuaValue;
}

/** Rows under optional headings. Positions count from 1, and stay when a row is removed. */
export class ListView extends Panel {
  override width = 200;
  override height = 120;
  readonly columns: string[] = [];
  rows = new Map<number, Row>();
  selected: number | undefined;
  private lastPosition = 0;
  private firstShown = 0;

  private get top(): number {
    return this.columns.length > 0 ? ROW_HEIGHT : 0;
  }

  private get rowsShown(): number {
    return Math.floor((this.height - this.top) / ROW_HEIGHT);
  }

  add(row: Row): number {
    this.rows.set(++this.lastPosition, row);
    return this.lastPosition;
  }

  removeRow(position: number): void {
    this.rows.delete(position);
    if (this.selected === position) this.selected = undefined;
  }

  clear(): void {
    Object.assign(this, { rows: new Map(), selected: undefined, lastPosition: 0, firstShown: 0 });
  }

  override paintBackground(brush: Brush): void {
    brush.box(SKIN.well, 0, 0, this.width, this.height, 4);
    brush.box(SKIN.control, 0, 0, this.width, this.top, 4);
  }

  override paintContent(brush: Brush): void {
    const { width, top, rows, rowsShown } = this;
    const paintCells = (cells: string[], y: number): void =>
      cells.forEach((cell, column) =>
        brush.text(cell, 6 + (column * width) / (this.columns.length || 1), y + ROW_HEIGHT / 2),
      );
    this.onWheel(0);
    paintCells(this.columns, 0);
    [...rows]
      .slice(this.firstShown, this.firstShown + rowsShown + 1)
      .forEach(([position, { cells }], slot) => {
        if (position === this.selected)
          brush.box([59, 108, 196, 255], 0, top + slot * ROW_HEIGHT, width, ROW_HEIGHT);
        paintCells(cells, top + slot * ROW_HEIGHT);
      });
    const perRow = (this.height - top) / rows.size;
    if (rows.size > rowsShown)
      brush.box(SKIN.faint, width - 5, top + this.firstShown * perRow, 3, rowsShown * perRow, 1.5);
  }

  override onWheel(lines: number): void {
    this.firstShown = clamp(
      this.firstShown + Math.round(lines),
      0,
      Math.max(this.rows.size - this.rowsShown, 0),
    );
  }

  override onClick({ y, isDouble }: Press): void {
    const entry =
      y < this.top
        ? undefined
        : [...this.rows].at(this.firstShown + Math.floor((y - this.top) / ROW_HEIGHT));
    if (entry) this.choose(entry[0], entry[1], isDouble);
  }

  protected choose(position: number, { handle }: Row, isDouble: boolean): void {
    this.selected = position;
    this.desktop.notify(this, isDouble ? "DoDoubleClick" : "OnRowSelected", () => [
      position,
      handle,
    ]);
  }
}

class Menu extends ListView {
  onChoice?: (position: number) => void;

  protected override choose(position: number): void {
    this.remove();
    this.onChoice?.(position);
  }
}

export class ComboBox extends Label {
  override text = "";
  choices: Row[] = [];
  selected: number | undefined;

  /** `position` counts from 1. */
  choose(position: number): void {
    const choice = position >= 1 ? this.choices.at(position - 1) : undefined;
    if (!choice) return;
    Object.assign(this, { selected: position, text: choice.cells[0] });
    this.desktop.notify(this, "OnSelect", () => [
      position,
      utf8Bytes(choice.cells[0]),
      choice.handle,
    ]);
  }

  override paintBackground(brush: Brush): void {
    brush.box(
      this.desktop.hovered === this ? SKIN.hover : SKIN.control,
      0,
      0,
      this.width,
      this.height,
      4,
    );
  }

  override paintContent(brush: Brush): void {
    const [x, y] = [this.width - 13, this.height / 2];
    brush.text(this.text, 8, y, this);
    brush.to.setColor(...SKIN.text);
    brush.to.polygon([x - 5, y - 2, x + 5, y - 2, x, y + 4]);
  }

  override onClick(): void {
    const [x, y] = this.origin;
    const height = Math.min(this.choices.length, MENU_ROWS) * ROW_HEIGHT;
    const menu = Object.assign(new Menu(this.desktop), {
      x,
      y: y + this.height,
      width: this.width,
      height,
    });
    for (const choice of this.choices) menu.add(choice);
    menu.selected = this.selected;
    menu.onChoice = (position) => this.choose(position);
    this.desktop.popUp(menu);
  }
}
