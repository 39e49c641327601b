import { MANIFEST_FILE } from "../chat/script-kind";
import {
  findIgnoringCase,
  folderOf,
  isCodeFile,
  isWithin,
  nameOf,
  normalizePath,
  pathAfter,
  type Move,
} from "../chip/paths";
import { Signal } from "./signal";

/** A world with at most this many files has a tab for each. */
const FEW_FILES = 8;
const MAX_TABS = 12;

/** Why a file's text goes. */
export type Loss = "edit" | "replace" | "rename" | "restore" | "delete" | "reset";

/** The user's files, and which one is open. */
export class Workspace {
  readonly files = new Map<string, string>();
  /** The paths of the files that someone else wrote. The mark follows a file that is renamed. */
  readonly foreign = new Set<string>();
  openPath: string | undefined;
  /** Any change at all. */
  readonly changed = new Signal();
  /** The list of files, or the open one, is another. */
  readonly rearranged = new Signal();
  /** These files are about to lose the text that they still have. */
  readonly losing = new Signal<[paths: string[], cause: Loss]>();
  /** A file has got a text that was not typed. */
  readonly rewritten = new Signal<[path: string, text: string]>();
  readonly moved = new Signal<[move: Move]>();
  /** Folders that stay though no file is in them. They are not saved. */
  private madeFolders: string[] = [];
  private opened: string[] = [];

  get record(): Record<string, string> {
    return Object.fromEntries(this.files);
  }

  get folders(): Set<string> {
    const folders = new Set<string>();
    for (let folder of [...[...this.files.keys()].map(folderOf), ...this.madeFolders])
      for (; folder !== "" && !folders.has(folder); folder = folderOf(folder)) folders.add(folder);
    return folders;
  }

  get hasTabForEachFile(): boolean {
    return this.files.size <= FEW_FILES;
  }

  get tabs(): readonly string[] {
    return this.opened;
  }

  /** The file at `place`, or the files in it at any depth. */
  filesAt(place: string): string[] {
    return [...this.files.keys()].filter((path) => isWithin(path, place));
  }

  replaceAll(files: Record<string, string>, openPath?: string, foreign: string[] = []): void {
    const lost = [...this.files.keys()].filter((path) => files[path] !== this.files.get(path));
    this.losing.emit(lost, "reset");
    this.madeFolders = [];
    this.opened = [];
    this.fill(Object.entries(files), foreign);
    this.open(openPath);
  }

  /** Falls back on the last tab, and then on the first file. */
  open(path: string | undefined): void {
    const exists = (other?: string): boolean => other !== undefined && this.files.has(other);
    const opened = this.opened.filter(exists);
    this.openPath = [path, opened.at(-1)].find(exists) ?? [...this.files.keys()].at(0);
    if (this.openPath !== undefined && !opened.includes(this.openPath)) opened.push(this.openPath);
    this.opened = this.hasTabForEachFile ? [...this.files.keys()] : opened.slice(-MAX_TABS);
    this.rearranged.emit();
    this.changed.emit();
  }

  closeTab(path: string): void {
    this.opened = this.opened.filter((other) => other !== path);
    this.open(path === this.openPath ? undefined : this.openPath);
  }

  /** For what is typed. The editor has only one kind of line end, which is no change in itself. */
  write(path: string, text: string): void {
    if (text === this.files.get(path)?.replace(/\r\n?/g, "\n")) return;
    this.losing.emit([path], "edit");
    this.files.set(path, text);
    this.changed.emit();
  }

  /** Gives files other texts, and makes those that are missing. */
  rewrite(texts: ReadonlyMap<string, string>, cause: Loss): void {
    this.losing.emit(
      [...texts.keys()].filter((path) => this.files.has(path)),
      cause,
    );
    for (const [path, text] of texts) {
      this.files.set(path, text);
      this.rewritten.emit(path, text);
    }
    this.open(this.openPath);
  }

  /** Adds and opens a file, numbering its name if that is taken. Returns the name. */
  add(wanted: string, text: string, { foreign = false } = {}): string {
    const path = this.freePath(wanted);
    this.files.set(path, text);
    if (foreign) this.foreign.add(path);
    this.open(path);
    return path;
  }

  addFolder(path: string): void {
    this.madeFolders.push(path);
    this.rearranged.emit();
  }

  /** Renames a file or a folder. The new path must have passed its check. */
  move(move: Move): void {
    const after = (path: string): string => pathAfter(move, path);
    this.fill(
      [...this.files].map(([path, text]) => [after(path), text]),
      [...this.foreign].map(after),
    );
    this.madeFolders = this.madeFolders.map(after);
    this.opened = this.opened.map(after);
    this.moved.emit(move);
    this.open(this.openPath && after(this.openPath));
  }

  /** Deletes a file, or a folder with all that is in it. */
  remove(place: string): void {
    const paths = this.filesAt(place);
    this.losing.emit(paths, "delete");
    for (const path of paths) {
      this.files.delete(path);
      this.foreign.delete(path);
    }
    this.madeFolders = this.madeFolders.filter((folder) => !isWithin(folder, place));
    this.open(this.openPath);
  }

  freePath(wanted: string): string {
    const taken = [...this.files.keys(), ...this.folders];
    let path = wanted;
    for (let number = 2; findIgnoringCase(taken, path); number++)
      path = wanted.replace(/(\.\w+)?$/, `${number}$1`);
    return path;
  }

  /** Why `path` will not do for a new file, or as the new name of `current`. */
  checkPath(path: string, current?: string): string | undefined {
    if (!path || normalizePath(path) !== path) return "Write a path such as lib/tools.txt.";
    const isData =
      nameOf(path) === MANIFEST_FILE || (current !== undefined && !isCodeFile(current));
    if (!isData && !isCodeFile(path)) return "The name must end in .txt or .lua.";
    return this.checkRoom(path, current);
  }

  /** Why `path` will not do for a new folder, or as the new name of `current`. */
  checkFolder(path: string, current?: string): string | undefined {
    if (!path || normalizePath(path) !== path) return "Write a path such as lib/maths.";
    if (current !== undefined && isWithin(folderOf(path).toLowerCase(), current.toLowerCase()))
      return "A folder cannot go inside itself.";
    return this.checkRoom(path, current);
  }

  /** Includes ignore letter case, so no two paths may differ by that alone. */
  private checkRoom(path: string, current?: string): string | undefined {
    const [files, folders] = [[...this.files.keys()], [...this.folders]];
    for (let place = path; place !== ""; place = folderOf(place)) {
      const [file, folder] = [files, folders].map((paths) => findIgnoringCase(paths, place));
      if (place === path && (file ?? folder) === current) continue;
      if (file) return `There is already a file ${file}.`;
      if (folder && (place === path || folder !== place))
        return `There is already a folder ${folder}.`;
    }
    return undefined;
  }

  private fill(entries: [path: string, text: string][], foreign: string[]): void {
    this.files.clear();
    this.foreign.clear();
    for (const [path, text] of entries) this.files.set(path, text);
    for (const path of foreign) if (this.files.has(path)) this.foreign.add(path);
  }
}
