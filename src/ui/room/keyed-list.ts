import { h } from "../dom";

export interface Row<Item> {
  element: HTMLElement;
  update(item: Item): void;
}

/** A list whose rows stay in place as others come and go, so that no click or focus is lost. */
export class KeyedList<Item> {
  readonly element: HTMLElement;
  private readonly rows = new Map<number, Row<Item>>();

  constructor(
    label: string,
    private readonly keyOf: (item: Item) => number,
    private readonly createRow: (key: number) => Row<Item>,
  ) {
    this.element = h("ul", { ariaLabel: label });
  }

  show(items: Item[]): void {
    const keys = new Set(items.map(this.keyOf));
    for (const [key, { element }] of this.rows) {
      if (keys.has(key)) continue;
      element.remove();
      this.rows.delete(key);
    }
    items.forEach((item, index) => {
      const key = this.keyOf(item);
      const row = this.rows.get(key) ?? this.createRow(key);
      this.rows.set(key, row);
      row.update(item);
      const present = this.element.children.item(index);
      if (present !== row.element) this.element.insertBefore(row.element, present);
    });
  }
}
