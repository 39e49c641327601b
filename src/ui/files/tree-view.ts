// An ARIA tree that has elements only for the rows in sight.

import { ChevronDown, ChevronRight, Cpu, FileText, Globe, type IconNode } from "lucide";
import { folderOf, nameOf, pathAfter } from "../../chip/paths";
import type { App } from "../app";
import { h, icon } from "../dom";
import { rowAfterKey, rowsOf, rowStartingWith, type Row } from "./tree-rows";

const SPARE_ROWS = 8;
const TYPING_MILLISECONDS = 700;

function mark(picture: IconNode, meaning: string): HTMLElement {
  return h("span", { className: "badge", title: meaning }, icon(picture));
}

export class TreeView {
  private readonly sheet = h("div", { role: "none" });
  readonly element = h(
    "div",
    { className: "file-tree", role: "tree", ariaLabel: "Files and folders", tabIndex: 0 },
    this.sheet,
  );
  private readonly expanded = new Set<string>();
  private rows: Row[] = [];
  private currentPath: string | undefined;
  private revealedFile: string | undefined;
  private mains = new Set<string>();
  private typed = { text: "", time: 0 };

  constructor(private readonly app: App) {
    const { workspace, simulation } = app;
    const { element } = this;
    element.onscroll = () => this.draw();
    element.onclick = (event) => this.activate(this.rowUnder(event));
    element.addEventListener("keydown", (event) => this.obey(event) && event.preventDefault());
    new ResizeObserver(() => this.draw()).observe(element);

    workspace.moved.listen((move) => {
      for (const folder of [...this.expanded]) this.expanded.add(pathAfter(move, folder));
      this.revealedFile &&= pathAfter(move, this.revealedFile);
      this.reveal(move.to);
    });
    workspace.rearranged.listen(() => this.followWorkspace());
    simulation.changed.listen((isValuesOnly) => isValuesOnly || this.followChips());
    this.followChips();
    this.followWorkspace();
  }

  get current(): Row | undefined {
    return this.rows.find(({ path }) => path === this.currentPath);
  }

  get currentElement(): HTMLElement | null {
    return this.sheet.querySelector("[aria-selected=true]");
  }

  rowUnder({ target }: Event): Row | undefined {
    const wanted = (target as Element).closest<HTMLElement>("[role=treeitem]")?.dataset.path;
    return this.rows.find(({ path }) => path === wanted);
  }

  /** Opens the folders round a path, and goes to it. */
  reveal(path = this.currentPath): void {
    for (let folder = folderOf(path ?? ""); folder !== ""; folder = folderOf(folder))
      this.expanded.add(folder);
    this.currentPath = path;
    this.list();
    this.goTo(this.currentPath);
  }

  private goTo(path: string | undefined): void {
    this.currentPath = path;
    this.draw();
    this.currentElement?.scrollIntoView({ block: "nearest" });
  }

  private followWorkspace(): void {
    const { openPath } = this.app.workspace;
    if (openPath === this.revealedFile) return this.list();
    this.revealedFile = openPath;
    this.reveal(openPath);
  }

  private followChips(): void {
    const mains = new Set(
      this.app.simulation.ownChips.flatMap(({ settings }) => settings.main ?? []),
    );
    if (mains.size === this.mains.size && [...mains].every((main) => this.mains.has(main))) return;
    this.mains = mains;
    this.draw();
  }

  private activate(row: Row | undefined): void {
    if (!row) return;
    this.currentPath = row.path;
    if (!row.isFolder) return this.app.openFile(row.path);
    this.expanded[row.isExpanded ? "delete" : "add"](row.path);
    this.list();
  }

  /** Whether the key means something here. */
  private obey({ key, ctrlKey, metaKey, altKey, timeStamp }: KeyboardEvent): boolean {
    const { rows, current } = this;
    if (!current || ctrlKey || metaKey || altKey) return false;
    const folds = current.isFolder && key === (current.isExpanded ? "ArrowLeft" : "ArrowRight");
    if (folds || key === "Enter" || key === " ") {
      this.activate(current);
      return true;
    }
    const at = rows.indexOf(current);
    let next = rowAfterKey(rows, at, key, this.sight.count - 1);
    if (key.length === 1) {
      const earlier = timeStamp - this.typed.time < TYPING_MILLISECONDS ? this.typed.text : "";
      this.typed = { text: earlier + key, time: timeStamp };
      next = rowStartingWith(rows, at, this.typed.text);
    }
    if (next) this.goTo(next.path);
    return next !== undefined;
  }

  /** If the current row has gone, the one that took its place is current. */
  private list(): void {
    const { files, folders } = this.app.workspace;
    const at = this.rows.findIndex(({ path }) => path === this.currentPath);
    this.rows = rowsOf(files.keys(), folders, this.expanded);
    if (!this.current) this.currentPath = (this.rows[Math.max(at, 0)] ?? this.rows.at(-1))?.path;
    this.sheet.style.setProperty("--count", String(this.rows.length));
    this.draw();
  }

  private get sight(): { first: number; count: number } {
    const { scrollTop, clientHeight } = this.element;
    const height = this.sheet.offsetHeight / this.rows.length || Infinity;
    return { first: Math.floor(scrollTop / height), count: Math.ceil(clientHeight / height) };
  }

  private draw(): void {
    const { first, count } = this.sight;
    const isNeeded = ({ path }: Row, index: number): boolean =>
      path === this.currentPath ||
      (index >= first - SPARE_ROWS && index < first + count + SPARE_ROWS);
    this.sheet.replaceChildren(
      ...this.rows.flatMap((row, index) => (isNeeded(row, index) ? this.drawRow(row, index) : [])),
    );
    this.element.setAttribute("aria-activedescendant", this.currentElement?.id ?? "");
  }

  private drawRow(row: Row, index: number): HTMLElement {
    const { path, isFolder, isExpanded, level, position, siblings } = row;
    const { foreign, openPath } = this.app.workspace;
    const marks = [
      ...(foreign.has(path) ? [mark(Globe, "From someone else")] : []),
      ...(this.mains.has(path) ? [mark(Cpu, "A chip starts from it")] : []),
    ];
    const element = h(
      "div",
      {
        id: `file-row-${index}`,
        role: "treeitem",
        title: path,
        draggable: true,
        ariaLabel: [nameOf(path), ...marks.map(({ title }) => title)].join(", "),
        ariaLevel: String(level),
        ariaPosInSet: String(position),
        ariaSetSize: String(siblings),
        ariaExpanded: isFolder ? String(isExpanded) : null,
        ariaSelected: String(path === this.currentPath),
        ariaCurrent: path === openPath ? "true" : null,
      },
      icon(isFolder ? (isExpanded ? ChevronDown : ChevronRight) : FileText),
      h("span", { className: "name" }, nameOf(path)),
      ...marks,
    );
    element.dataset.path = path;
    element.style.setProperty("--index", String(index));
    element.style.setProperty("--level", String(level));
    return element;
  }
}
