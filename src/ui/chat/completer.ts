import { queryAt } from "../../chat/words";
import { playersIn } from "../../world/entity";
import type { App } from "../app";
import { h } from "../dom";

const OWN_COMMANDS = ["!lua", "!luaimport", "/w"];

/** The choices for one word, and what stands around it. */
interface Offer {
  values: string[];
  before: string;
  after: string;
  chosen: number;
}

/** Tab completes the word at the cursor of a chat box, and then goes through the other choices. */
export class Completer {
  readonly element = h("div", { className: "completions", role: "status" });
  private offer: Offer | undefined;

  constructor(
    private readonly app: App,
    private readonly input: HTMLInputElement,
  ) {
    for (const type of ["input", "blur", "pointerdown"])
      input.addEventListener(type, () => this.close());
    input.addEventListener("keydown", (event) => {
      if (event.key === "Shift") return;
      // Shift+Tab, and Tab in an empty box, still move the focus.
      const isOurs =
        event.key === "Tab" && (this.offer ?? (!event.shiftKey && input.value.trim() !== ""));
      if (!isOurs) return this.close();
      event.preventDefault();
      if (this.offer) this.choose(this.offer, this.offer.chosen + (event.shiftKey ? -1 : 1));
      else void this.open();
    });
  }

  close(): void {
    this.offer = undefined;
    this.element.replaceChildren();
  }

  private async open(): Promise<void> {
    const { value: text, selectionStart } = this.input;
    const cursor = selectionStart ?? text.length;
    const { query, isFirstWord } = queryAt(text, cursor);
    const found = await this.app.talk.complete(text, cursor);
    if (this.input.value !== text) return;
    const names = playersIn(this.app.simulation.entities).map(({ name }) =>
      query.startsWith("@") ? `@${name}` : name,
    );
    const own = [...(isFirstWord ? [...found.commands, ...OWN_COMMANDS] : []), ...names];
    const fitting = own.filter((word) => word.toLowerCase().startsWith(query.toLowerCase()));
    const values = [...new Set([...found.values, ...(found.hidesOthers ? [] : fitting)])];
    if (values.length === 0) return;
    const before = text.slice(0, text.slice(0, cursor).lastIndexOf(query));
    this.choose({ values, before, after: text.slice(cursor), chosen: 0 }, 0);
  }

  private choose(offer: Offer, position: number): void {
    const { values, before, after } = offer;
    const chosen = (position + values.length) % values.length;
    const start = `${before}${values[chosen].trimEnd()} `;
    this.input.value = start + after.trimStart();
    this.input.setSelectionRange(start.length, start.length);
    if (values.length === 1) return;
    this.offer = { ...offer, chosen };
    const choices = values.map((value, at) =>
      h("span", { ariaCurrent: String(at === chosen) }, value),
    );
    this.element.replaceChildren(...choices);
    choices[chosen].scrollIntoView({ block: "nearest", inline: "nearest" });
  }
}
