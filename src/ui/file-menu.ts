import {
  Archive,
  ArchiveRestore,
  ChevronDown,
  Download,
  FilePlus,
  FolderOpen,
  FolderTree,
  LibraryBig,
  RotateCcw,
  type IconNode,
} from "lucide";
import type { App } from "./app";
import { button, h, icon } from "./dom";
import {
  chooseExport,
  downloadOpenWorld,
  exportEverything,
  newWorld,
  resetWorld,
  showLibrary,
} from "./library/actions";
import { chooseFolder, openFiles } from "./open-files";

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
    { label: "New world", detail: "One chip on empty ground", icon: FilePlus, run: newWorld },
    {
      label: "Your worlds",
      detail: "Open, search, rename or delete them",
      icon: LibraryBig,
      run: showLibrary,
    },
  ],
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
      run: downloadOpenWorld,
    },
  ],
  [
    {
      label: "Export everything",
      detail: "All your worlds, lessons and files, as a zip",
      icon: Archive,
      run: exportEverything,
    },
    {
      label: "Import an export",
      detail: "Add what is in such a zip to your worlds",
      icon: ArchiveRestore,
      run: chooseExport,
    },
  ],
  [
    {
      label: "Reset",
      detail: "Start this world afresh, and keep a copy",
      icon: RotateCcw,
      run: resetWorld,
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
