import { h } from "../dom";
import { isSimulated, type Topic } from "./topics";

const STEPS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10 };

/** A list of pages, which is worked from the search field as a combo box's is. */
export class TopicList {
  readonly element = h("div", {
    id: "reference-topics",
    role: "listbox",
    ariaLabel: "Pages",
    tabIndex: -1,
  });
  private options = new Map<Topic, HTMLElement>();
  private marked: Topic | undefined;

  constructor(
    private readonly field: HTMLInputElement,
    private readonly onChoose: (topic: Topic) => void,
  ) {
    Object.assign(field, { role: "combobox", ariaExpanded: "true" });
    field.setAttribute("aria-controls", this.element.id);
    field.addEventListener("keydown", (event) => {
      if (!(event.key in STEPS)) return;
      event.preventDefault();
      this.step(STEPS[event.key]);
    });
    this.element.onfocus = () => field.focus();
  }

  show(sections: [heading: string, topics: Topic[]][]): void {
    this.options = new Map();
    const groups = sections.map(([heading, topics]) =>
      h(
        "div",
        { role: "group", ariaLabel: heading },
        h("h3", { ariaHidden: "true" }, heading),
        ...topics.map((topic) => this.addOption(topic)),
      ),
    );
    this.element.replaceChildren(...groups);
    this.element.scrollTop = 0;
  }

  mark(topic: Topic | undefined): void {
    this.marked = topic;
    this.field.removeAttribute("aria-activedescendant");
    for (const [one, option] of this.options) {
      option.ariaSelected = String(one === topic);
      if (one !== topic) continue;
      this.field.setAttribute("aria-activedescendant", option.id);
      option.scrollIntoView({ block: "nearest" });
    }
  }

  has(topic: Topic): boolean {
    return this.options.has(topic);
  }

  private step(by: number): void {
    const topics = [...this.options.keys()];
    const at = topics.findIndex((topic) => topic === this.marked);
    const next = topics.at(Math.min(Math.max(at + by, 0), topics.length - 1));
    if (next) this.onChoose(next);
  }

  private addOption(topic: Topic): HTMLElement {
    const isHook = topic.kind === "name" && topic.entry.kind === "hook";
    const option = h(
      "div",
      {
        id: `reference-topic-${this.options.size}`,
        role: "option",
        className: isSimulated(topic) ? "" : "absent",
        title: isSimulated(topic) ? "" : "Not simulated",
        onclick: () => this.onChoose(topic),
      },
      // A long name breaks between its words.
      ...topic.label.split(/(?<=[.:])|(?<=[a-z])(?=[A-Z])/).flatMap((part) => [part, h("wbr")]),
      isHook && h("small", {}, "hook"),
    );
    this.options.set(topic, option);
    return option;
  }
}
