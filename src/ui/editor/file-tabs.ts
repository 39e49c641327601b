import { Pencil, Plus, Trash2 } from "lucide";
import type { App } from "../app";
import { askText, confirmAction } from "../dialogs";
import { button, h } from "../dom";
import { OWNER } from "../simulation";

async function addFile({ workspace }: App): Promise<void> {
  const path = await askText("New file", workspace.freePath("chip.txt"), "Create", (name) =>
    workspace.checkPath(name),
  );
  if (path) workspace.add(path, "");
}

async function renameFile(app: App): Promise<void> {
  const { workspace, simulation } = app;
  const from = workspace.openPath;
  const to =
    from &&
    (await askText("Rename the file", from, "Rename", (name) => workspace.checkPath(name, from)));
  if (!to) return;
  workspace.rename(from, to);
  // Not a step to undo, as that would leave chips without their file.
  for (const { key } of app.chipsStartingAt(from))
    simulation.sendAs(OWNER, { type: "configure", key, settings: { main: to } });
}

async function deleteFile({ workspace }: App): Promise<void> {
  const path = workspace.openPath;
  if (
    path &&
    (await confirmAction(`Delete ${path}?`, "Its code cannot be brought back.", "Delete"))
  ) {
    workspace.remove(path);
  }
}

export function createFileTabs(app: App): HTMLElement {
  const { workspace } = app;
  const tabs = h("div", { className: "file-tabs", role: "tablist", ariaLabel: "Files" });
  workspace.rearranged.listen(() => {
    const hadFocus = tabs.contains(document.activeElement);
    tabs.replaceChildren();
    for (const path of workspace.files.keys()) {
      const isOpen = path === workspace.openPath;
      const tab = h(
        "button",
        { role: "tab", ariaSelected: String(isOpen), onclick: () => app.openFile(path) },
        path,
      );
      tabs.append(tab);
      if (isOpen) tab.scrollIntoView({ inline: "nearest", block: "nearest" });
      if (isOpen && hadFocus) tab.focus();
    }
  });
  return h(
    "div",
    { className: "file-bar" },
    tabs,
    button("New file", () => void addFile(app), { icon: Plus, iconOnly: true }),
    button("Rename file", () => void renameFile(app), { icon: Pencil, iconOnly: true }),
    button("Delete file", () => void deleteFile(app), { icon: Trash2, iconOnly: true }),
  );
}
