import type { EditorView } from "@codemirror/view";
import { PanelLeft } from "lucide";
import type { App } from "../app";
import { button, h } from "../dom";
import type { Keeper } from "./history/keeper";
import { showQuickOpen } from "./quick-open";
import { SearchPane } from "./search/search-pane";
import { createTreePane } from "./tree-pane";

export interface PaneView {
  element: HTMLElement;
  /** What it adds to the pane's heading. */
  tools?: HTMLElement;
  focus(): void;
}

const TITLES = ["Files", "Search"] as const;
type Title = (typeof TITLES)[number];

/** The tree or the search, beside the code. Each is made when it is first shown. */
export class SidePane {
  readonly element = h("aside", { className: "side-pane", ariaLabel: "Side pane", hidden: true });
  readonly toggle = button(
    "Files and search",
    () => (this.element.hidden ? this.show(this.title) : this.hide()),
    {
      icon: PanelLeft,
      iconOnly: true,
    },
  );
  private readonly views: Partial<Record<Title, PaneView>> = {};
  private title: Title = "Files";

  constructor(
    private readonly app: App,
    private readonly keeper: Keeper,
    private readonly code: EditorView,
  ) {
    this.toggle.ariaExpanded = "false";
    this.element.onkeydown = (event) => {
      if (event.key !== "Escape") return;
      event.preventDefault();
      this.hide();
      code.focus();
    };
    addEventListener("keydown", (event) => this.obeyShortcut(event), { capture: true });
  }

  private obeyShortcut(event: KeyboardEvent): void {
    const { ctrlKey, metaKey, altKey, shiftKey, key, code } = event;
    if (!(ctrlKey || metaKey) || altKey || document.querySelector("dialog[open]")) return;
    // On a keyboard without Latin letters, a key goes by its place.
    const letter = /^[a-z]$/i.test(key) ? key.toUpperCase() : code.replace("Key", "");
    if (letter !== (shiftKey ? "F" : "P")) return;
    event.preventDefault();
    this.app.panelRequested.emit("Code");
    if (shiftKey) this.show("Search");
    else showQuickOpen(this.app, () => this.code.focus());
  }

  private show(title: Title): void {
    const { app, keeper, code } = this;
    const view = (this.views[title] ??=
      title === "Files"
        ? createTreePane(app, keeper, () => code.focus())
        : new SearchPane(app, code));
    const switches = TITLES.map((other) =>
      Object.assign(
        button(other, () => this.show(other)),
        { ariaCurrent: String(other === title) },
      ),
    );
    this.title = title;
    this.element.replaceChildren(
      h("div", { className: "pane-heading" }, ...switches, view.tools),
      view.element,
    );
    this.element.hidden = false;
    this.toggle.ariaExpanded = "true";
    view.focus();
  }

  private hide(): void {
    this.element.hidden = true;
    this.toggle.ariaExpanded = "false";
  }
}
