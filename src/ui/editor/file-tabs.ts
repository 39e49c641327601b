import { History, Pencil, Plus, Trash2, X, type IconNode } from "lucide";
import { nameOf } from "../../chip/paths";
import type { App } from "../app";
import { button, h, icon } from "../dom";
import { addFile, remove, rename, showHistory } from "../files/actions";
import type { Keeper } from "../files/history/keeper";
import type { SidePane } from "../files/side-pane";

const MIDDLE_BUTTON = 1;

function createTab(app: App, path: string): HTMLElement {
  const { workspace } = app;
  const { tabs, hasTabForEachFile } = workspace;
  const isAmbiguous = tabs.some((other) => other !== path && nameOf(other) === nameOf(path));
  const tab = h(
    "button",
    {
      role: "tab",
      title: path,
      ariaSelected: String(path === workspace.openPath),
      onclick: () => app.openFile(path),
    },
    hasTabForEachFile || isAmbiguous ? path : nameOf(path),
  );
  if (hasTabForEachFile || tabs.length === 1) return tab;

  const close = (event: Event): void => {
    event.stopPropagation();
    workspace.closeTab(path);
  };
  tab.append(h("span", { className: "close", title: "Close (Delete)", onclick: close }, icon(X)));
  tab.onauxclick = (event) => event.button === MIDDLE_BUTTON && close(event);
  tab.addEventListener("keydown", (event) => event.key === "Delete" && close(event));
  return tab;
}

export function createFileTabs(app: App, pane: SidePane, keeper: Keeper): HTMLElement {
  const { workspace } = app;
  const tabs = h("div", { className: "file-tabs", role: "tablist", ariaLabel: "Files" });
  workspace.rearranged.listen(() => {
    const hadFocus = tabs.contains(document.activeElement);
    tabs.replaceChildren(...workspace.tabs.map((path) => createTab(app, path)));
    const open = tabs.querySelector<HTMLElement>("[aria-selected=true]");
    open?.scrollIntoView({ inline: "nearest", block: "nearest" });
    if (hadFocus) open?.focus();
  });
  const action = (label: string, picture: IconNode, act: () => unknown): HTMLElement =>
    button(label, act, { icon: picture, iconOnly: true });
  return h(
    "div",
    { className: "file-bar" },
    pane.toggle,
    tabs,
    action("New file", Plus, () => addFile(app)),
    action("Rename file", Pencil, () => workspace.openPath && rename(app, workspace.openPath)),
    action("Delete file", Trash2, () => workspace.openPath && remove(app, workspace.openPath)),
    action("File history", History, () => showHistory(app, keeper, workspace.openPath)),
  );
}
