// The tree, with the ways to change files in it: buttons, a menu, keys and dragging.

import { Ellipsis, FileSearch, FolderPlus } from "lucide";
import { folderOf, joinPath, nameOf } from "../../chip/paths";
import type { App } from "../app";
import { choose } from "../dialogs";
import { button, h, setText } from "../dom";
import { addFile, addFolder, moveFiles, remove, rename, showHistory } from "./actions";
import type { Keeper } from "./history/keeper";
import { showQuickOpen } from "./quick-open";
import type { PaneView } from "./side-pane";
import type { Row } from "./tree-rows";
import { TreeView } from "./tree-view";

const DRAGGED_PATH = "application/x-wirefall-path";

/** Where something goes that is made at a row, or dropped on it. */
function folderAt(row: Row | undefined): string {
  return row?.isFolder ? row.path : folderOf(row?.path ?? "");
}

/** Returns the line that says where a drop would go. */
function moveByDragging(app: App, tree: TreeView): HTMLElement {
  const { element } = tree;
  const hint = h("p", { className: "drop-hint" });
  element.ondragstart = (event) =>
    event.dataTransfer?.setData(DRAGGED_PATH, tree.rowUnder(event)?.path ?? "");
  element.ondragover = (event) => {
    if (!event.dataTransfer?.types.includes(DRAGGED_PATH)) return;
    event.preventDefault();
    setText(hint, `Move to ${folderAt(tree.rowUnder(event)) || "the top folder"}`);
  };
  element.ondragleave = () => setText(hint, "");
  element.ondrop = (event) => {
    setText(hint, "");
    const from = event.dataTransfer?.getData(DRAGGED_PATH);
    if (!from) return;
    event.preventDefault();
    void moveFiles(app, { from, to: joinPath(folderAt(tree.rowUnder(event)), nameOf(from)) });
  };
  return hint;
}

export function createTreePane(app: App, keeper: Keeper, focusCode: () => void): PaneView {
  const tree = new TreeView(app);
  const makeFolder = async (row: Row | undefined): Promise<void> =>
    tree.reveal(await addFolder(app, folderAt(row)));

  const showMenu = async (
    row: Row | undefined,
    at: { clientX: number; clientY: number },
  ): Promise<void> => {
    const path = row?.path ?? "";
    const items = [
      { label: "New file", detail: "", value: () => addFile(app, folderAt(row)) },
      { label: "New folder", detail: "", value: () => makeFolder(row) },
      { label: "Rename or move", detail: "F2", value: () => rename(app, path), isDisabled: !row },
      { label: "Delete", detail: "Delete", value: () => remove(app, path), isDisabled: !row },
      {
        label: "History",
        detail: "",
        value: () => showHistory(app, keeper, path),
        isDisabled: !row || row.isFolder,
      },
    ];
    const action = await choose(nameOf(path) || "Top folder", items, at);
    await action?.();
  };
  const showMenuOfCurrent = (): void => {
    tree.reveal();
    const { left, bottom } = (tree.currentElement ?? tree.element).getBoundingClientRect();
    void showMenu(tree.current, { clientX: left, clientY: bottom });
  };

  tree.element.oncontextmenu = (event) => {
    event.preventDefault();
    const row = tree.rowUnder(event);
    if (row) tree.reveal(row.path);
    void showMenu(row, event);
  };
  tree.element.addEventListener("keydown", (event) => {
    const { key, shiftKey } = event;
    const { current } = tree;
    if (key === "ContextMenu" || (key === "F10" && shiftKey)) showMenuOfCurrent();
    else if (current && key === "F2") void rename(app, current.path);
    else if (current && key === "Delete") void remove(app, current.path);
    else return;
    event.preventDefault();
  });

  const tools = h(
    "div",
    { className: "pane-tools" },
    button("Go to file", () => showQuickOpen(app, focusCode), {
      icon: FileSearch,
      iconOnly: true,
      title: "Go to file (Ctrl+P)",
    }),
    button("New folder", () => void makeFolder(tree.current), { icon: FolderPlus, iconOnly: true }),
    button("More actions", showMenuOfCurrent, { icon: Ellipsis, iconOnly: true }),
  );
  return {
    tools,
    element: h("div", { className: "pane-view" }, tree.element, moveByDragging(app, tree)),
    focus() {
      tree.reveal();
      tree.element.focus();
    },
  };
}
