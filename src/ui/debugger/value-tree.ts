import type { Question, Variable } from "../../sim/debug/protocol";
import { button, h } from "../dom";
import type { Debugging } from "./debugging";

/** How to ask for a value again. */
export type Address = Omit<Question, "skip">;

/** Shows values as rows. A table that has been opened is open at the next stop too. */
export class ValueTree {
  /** By the names that lead to them. */
  private readonly opened = new Set<string>();

  constructor(private readonly debugging: Debugging) {}

  row(variable: Variable, address: Address, parentKey = ""): HTMLElement {
    const { name, text, type, size, isShadowed } = variable;
    const label = [
      h("span", { className: "value-name" }, name, isShadowed && h("small", {}, " (hidden)")),
      " = ",
      h("span", { className: `value-text is-${type}` }, text),
    ];
    if (!size) return h("div", { className: "value", title: type }, ...label);

    const key = `${parentKey}\n${name}`;
    const entries = h("div", { className: "entries" });
    const details = h("details", {}, h("summary", { className: "value" }, ...label), entries);
    const fill = (): void => {
      if (entries.hasChildNodes()) return;
      if (variable.entries) this.append(entries, variable, address, key, 0);
      else this.fetch(entries, address, key, 0);
    };
    details.ontoggle = () => {
      this.opened[details.open ? "add" : "delete"](key);
      if (details.open) fill();
    };
    details.open = this.opened.has(key);
    if (details.open) fill();
    return details;
  }

  private append(
    list: HTMLElement,
    table: Variable,
    address: Address,
    key: string,
    skip: number,
  ): void {
    const { entries = [], size = 0 } = table;
    const rows = entries.map((entry, index) =>
      this.row(entry, { ...address, path: [...address.path, skip + index] }, key),
    );
    list.append(...rows);
    const shown = skip + entries.length;
    if (shown >= size) return;
    const showMore = (): void => {
      more.remove();
      this.fetch(list, address, key, shown);
    };
    const more = button(`Show more of the other ${size - shown}`, showMore, { className: "link" });
    list.append(more);
  }

  private fetch(list: HTMLElement, address: Address, key: string, skip: number): void {
    const pending = list.appendChild(h("div", { className: "value pending" }, "…"));
    this.debugging.ask({ ...address, skip }, (answer) => {
      if ("error" in answer) return pending.replaceChildren(answer.error);
      pending.remove();
      this.append(list, answer.variable, address, key, skip);
    });
  }
}
