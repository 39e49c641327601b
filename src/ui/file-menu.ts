import { ChevronDown, Download, FolderOpen, FolderTree, RotateCcw, type IconNode } from "lucide";
import { formatWorld, WORLD_EXTENSION } from "../files/world-file";
import type { App } from "./app";
import { button, download, h, icon } from "./dom";
import { chooseFolder, openFiles, replaceWorld } from "./open-files";

interface FileItem {
  label: string;
  /** Shown under the label. */
  detail: string;
  icon: IconNode;
  run: (app: App) => unknown;
}

const picker = h("input", { type: "file", multiple: true, hidden: true });

/** The File menu, from top to bottom. A line parts the groups. */
const FILE_ITEMS: FileItem[][] = [
  [
    {
      label: "Open",
      detail: "Chips, a zip or a world from this computer",
      icon: FolderOpen,
      run: () => picker.click(),
    },
    {
      label: "Open a folder",
      detail: "Such as the game's data/starfall",
      icon: FolderTree,
      run: chooseFolder,
    },
    {
      label: "Download",
      detail: "This world and its code, as one file",
      icon: Download,
      run: (app) => download(`world${WORLD_EXTENSION}`, formatWorld(app.work.world)),
    },
  ],
  [
    {
      label: "Reset",
      detail: "Start this world afresh",
      icon: RotateCcw,
      run: (app) => replaceWorld(app, app.fresh.world, app.fresh.name),
    },
  ],
];

/** The File button, and what it opens. */
export function createFileMenu(app: App): HTMLElement[] {
  picker.onchange = async () => {
    await openFiles(app, [...(picker.files ?? [])]);
    picker.value = "";
  };
  const menu = h("div", { className: "file-menu", popover: "auto" });
  const entry = ({ label, detail, run, ...look }: FileItem): HTMLElement => {
    const onclick = (): void => {
      menu.hidePopover();
      void run(app);
    };
    const element = button(label, onclick, look);
    element.append(h("small", {}, detail));
    return element;
  };
  menu.append(...FILE_ITEMS.map((group) => h("div", { role: "group" }, ...group.map(entry))));

  const entries = [...menu.querySelectorAll("button")];
  entries[0].autofocus = true;
  menu.onkeydown = (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    event.stopPropagation();
    const index = entries.findIndex((element) => element === event.target);
    entries.at((index + step) % entries.length)?.focus();
  };

  const opener = h("button", { popoverTargetElement: menu }, "File", icon(ChevronDown));
  opener.onclick = () => (menu.style.top = `${opener.getBoundingClientRect().bottom + 4}px`);
  return [opener, menu, picker];
}
