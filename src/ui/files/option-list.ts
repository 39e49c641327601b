import "../styles/finder.css";
import { h } from "../dom";

export interface Option<Value> {
  label: string;
  detail: string;
  value: Value;
}

/** A listbox with one choice. The arrow keys work it from `driver`, or else from the list itself. */
export class OptionList<Value> {
  readonly element: HTMLElement;
  private readonly driver: HTMLElement;
  private options: Option<Value>[] = [];
  private index = 0;

  constructor(
    label: string,
    private readonly onChoice: (isClick: boolean) => void,
    driver?: HTMLElement,
  ) {
    const id = label.replaceAll(" ", "-");
    const tabIndex = driver ? -1 : 0;
    this.element = h("div", {
      id,
      className: "options",
      role: "listbox",
      ariaLabel: label,
      tabIndex,
    });
    this.driver = driver ?? this.element;
    driver?.setAttribute("aria-controls", id);
    this.driver.addEventListener("keydown", (event) => {
      if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
      event.preventDefault();
      const next = this.index + (event.key === "ArrowDown" ? 1 : -1);
      if (next in this.options) this.choose(next);
    });
  }

  get chosen(): Value | undefined {
    return this.options.at(this.index)?.value;
  }

  show(options: Option<Value>[], chosen = 0): void {
    this.options = options;
    this.element.replaceChildren(
      ...options.map(({ label, detail }, index) =>
        h(
          "div",
          {
            id: `${this.element.id}-${index}`,
            role: "option",
            onclick: () => this.choose(index, true),
          },
          h("span", {}, label),
          h("small", {}, detail),
        ),
      ),
    );
    this.choose(chosen);
  }

  private choose(index: number, isClick = false): void {
    this.index = index;
    const rows = [...this.element.children];
    for (const row of rows) row.ariaSelected = String(row === rows[index]);
    rows.at(index)?.scrollIntoView({ block: "nearest" });
    this.driver.setAttribute("aria-activedescendant", rows.at(index)?.id ?? "");
    this.onChoice(isClick);
  }
}
