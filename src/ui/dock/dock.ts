import "dockview/dist/styles/dockview.css";
import {
  createDockview,
  type AddPanelOptions,
  type DockviewApi,
  type IDockviewPanel,
} from "dockview";
import { X } from "lucide";
import type { App } from "../app";
import { h, icon } from "../dom";
import { EXTRA_PANELS, FIXED_PANELS } from "./panel-list";

export const GAP = 6;

const canBeClosed = (id: string): boolean => EXTRA_PANELS[id]?.beside !== undefined;

/** The panels' tabs and places, which the user can resize and rearrange. */
export class Dock {
  /** A panel keeps its element, and so its state, while it is closed. */
  readonly elements: Record<string, HTMLElement> = {};
  private readonly api: DockviewApi;

  constructor(
    readonly container: HTMLElement,
    private readonly app: App,
  ) {
    for (const [id, create] of Object.entries(FIXED_PANELS)) this.elements[id] = create(app);
    this.api = createDockview(container, {
      theme: { name: "wirefall", className: "dockview-theme-dark wirefall-dock", gap: GAP },
      disableFloatingGroups: true,
      disableTabsOverflowList: true,
      defaultTabComponent: "plain",
      createTabComponent: ({ id }) => ({ element: this.createTab(id), init() {} }),
      createComponent: ({ id }) => ({ element: this.elements[id], init() {} }),
    });
    this.fit();
    container.addEventListener("keydown", keepFixedTabs, { capture: true });
  }

  /** It does this by itself too, but only a frame later. */
  fit(): void {
    this.api.layout(this.container.clientWidth, this.container.clientHeight);
  }

  get(id: string): IDockviewPanel | undefined {
    return this.api.getPanel(id);
  }

  isShown(id: string): boolean {
    return this.get(id)?.api.isVisible ?? false;
  }

  add(id: string, options: Partial<AddPanelOptions> = {}): IDockviewPanel {
    return this.api.addPanel({ id, title: id, component: id, ...options });
  }

  /** Gives an extra panel a tab, behind the one in front. It is fetched when it is first seen. */
  offer(id: string): IDockviewPanel {
    const { beside } = EXTRA_PANELS[id];
    const holder = (this.elements[id] ??= h("div", { className: "panel-holder" }));
    const existing = this.get(id);
    if (existing) return existing;
    const position = beside ? { referencePanel: beside } : ({ direction: "left" } as const);
    const panel = this.add(id, { position, inactive: beside !== undefined });
    if (beside)
      panel.api.onDidVisibilityChange(({ isVisible }) => isVisible && this.fill(id, holder));
    else this.fill(id, holder);
    return panel;
  }

  show(id: string, leastHeight = 0): void {
    const panel = this.get(id) ?? this.offer(id);
    if (!this.isShown(id)) panel.api.setActive();
    if (panel.api.height < leastHeight) panel.group.api.setSize({ height: leastHeight });
  }

  close(id: string): void {
    this.get(id)?.api.close();
  }

  private fill(id: string, holder: HTMLElement): void {
    if (holder.dataset.state === "asked") return;
    holder.dataset.state = "asked";
    Promise.resolve(EXTRA_PANELS[id].load(this.app)).then(
      (content) => holder.replaceChildren(content),
      ({ message }: Error) => {
        holder.dataset.state = "failed";
        holder.replaceChildren(
          h("p", { className: "empty" }, `This panel did not load: ${message}`),
        );
      },
    );
  }

  /** A tab may hold no button. On the keyboard, Delete closes it. */
  private createTab(id: string): HTMLElement {
    const tab = h("span", { className: "panel-tab" }, id);
    if (!canBeClosed(id)) return tab;
    const closer = h("span", { className: "tab-closer", title: `Close ${id}` }, icon(X));
    closer.onpointerdown = (event) => event.preventDefault();
    closer.onclick = () => this.close(id);
    tab.append(closer);
    return tab;
  }
}

function keepFixedTabs(event: KeyboardEvent): void {
  const { key, target } = event;
  const isTab = target instanceof Element && target.matches(".dv-tab");
  if (!isTab || (key !== "Delete" && key !== "Backspace")) return;
  if (!canBeClosed(target.querySelector(".panel-tab")?.textContent ?? "")) event.stopPropagation();
}
