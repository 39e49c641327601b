import { CATEGORIES, type Category } from "../../world/devices/device";
import { clamp } from "../../world/geometry";
import type { App } from "../app";
import { openDialog } from "../dialogs";
import { button, h } from "../dom";
import { searchWares, type Ware } from "./catalogue";

const STRIDES: Partial<Record<string, number>> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 8,
  PageUp: -8,
};

/** Lets the user find anything that can be spawned, and spawns it. */
export function showSpawnMenu(app: App): void {
  new SpawnMenu((ware) => ware.spawn(app)).show();
}

class SpawnMenu {
  private dialog: HTMLDialogElement | undefined;
  private readonly search = h("input", {
    role: "combobox",
    ariaLabel: "Search",
    ariaExpanded: "true",
    placeholder: "Search chips, devices, gates and props",
    spellcheck: false,
  });
  private readonly tabs = new Map(
    [undefined, ...CATEGORIES].map((category) => [
      category,
      button(category ?? "All", () => this.list(category)),
    ]),
  );
  private readonly results = h("div", { id: "wares", role: "listbox", ariaLabel: "Results" });
  private shown: { ware: Ware; row: HTMLElement }[] = [];
  private position = 0;

  constructor(private readonly spawn: (ware: Ware) => void) {}

  show(): void {
    const { search, results } = this;
    search.setAttribute("aria-controls", results.id);
    search.oninput = () => this.list(undefined);
    search.onkeydown = (event) => this.onKey(event);
    const tabs = h("nav", { ariaLabel: "Categories" }, ...this.tabs.values());
    const help = h(
      "footer",
      {},
      "↑ ↓ choose · Enter spawn · Shift+Enter spawn several · Esc close",
    );
    this.dialog = openDialog("Spawn menu", "spawn-menu", search, tabs, results, help);
    this.list(undefined);
  }

  private list(category: Category | undefined): void {
    const query = this.search.value.trim();
    for (const [own, tab] of this.tabs) tab.ariaPressed = String(own === category);
    this.shown = searchWares(query)
      .filter((ware) => ware.category === (category ?? ware.category))
      .map((ware, index) => ({ ware, row: this.rowOf(ware, index) }));
    const rows = this.shown.flatMap(({ ware: { group }, row }, index) =>
      query || group === this.shown[index - 1]?.ware.group
        ? row
        : [h("h3", { role: "presentation" }, group), row],
    );
    const nothing = h("p", { className: "empty" }, `Nothing here matches "${query}".`);
    this.results.replaceChildren(...(rows.length > 0 ? rows : [nothing]));
    this.moveTo(0);
    this.search.focus();
  }

  private rowOf(ware: Ware, index: number): HTMLElement {
    const onclick = (event: MouseEvent): void => this.take(ware, event);
    return h(
      "div",
      { id: `ware-${index}`, role: "option", title: ware.doc, onclick },
      h("strong", {}, ware.label),
      h("span", {}, ware.doc),
      h("code", {}, ware.category === "Gates" && ware.id),
    );
  }

  private moveTo(position: number): void {
    this.shown.at(this.position)?.row.removeAttribute("aria-selected");
    this.position = clamp(position, 0, Math.max(this.shown.length - 1, 0));
    const row = this.shown.at(this.position)?.row;
    row?.setAttribute("aria-selected", "true");
    row?.scrollIntoView({ block: this.position === 0 ? "end" : "nearest" });
    this.search.setAttribute("aria-activedescendant", row?.id ?? "");
  }

  private onKey(event: KeyboardEvent): void {
    const stride = STRIDES[event.key];
    const ware = this.shown.at(this.position)?.ware;
    if (stride) this.moveTo(this.position + stride);
    else if (event.key === "Enter" && ware) this.take(ware, event);
    else return;
    event.preventDefault();
  }

  private take(ware: Ware, { shiftKey }: MouseEvent | KeyboardEvent): void {
    if (!shiftKey) this.dialog?.close();
    this.spawn(ware);
  }
}
