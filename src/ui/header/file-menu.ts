import {
  Archive,
  ArchiveRestore,
  CircuitBoard,
  Download,
  FilePlus,
  FolderOpen,
  FolderTree,
  LibraryBig,
  RotateCcw,
} from "lucide";
import type { App } from "../app";
import { headerMenu, type HeaderItem } from "./header-menu";
import {
  chooseExport,
  downloadOpenWorld,
  exportEverything,
  newCircuit,
  newWorld,
  resetWorld,
  showLibrary,
} from "../library/actions";
import { chooseFiles, chooseFolder, filePicker } from "../open-files";

type FileItem = Omit<HeaderItem, "run"> & { run: (app: App) => unknown };

/** The File menu, from top to bottom. */
const FILE_ITEMS: FileItem[][] = [
  [
    { label: "New world", detail: "One chip on empty ground", icon: FilePlus, run: newWorld },
    {
      label: "New circuit",
      detail: "An empty schematic, for gates and wires",
      icon: CircuitBoard,
      run: newCircuit,
    },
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
      run: chooseFiles,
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

export function createFileMenu(app: App): HTMLElement[] {
  const groups = FILE_ITEMS.map((group) =>
    group.map((item) => ({ ...item, run: () => item.run(app) })),
  );
  return [...headerMenu("File", groups), filePicker(app)];
}
