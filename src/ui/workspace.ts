import { findIgnoringCase, isCodeFile, normalizePath } from "../chip/paths";
import { Signal } from "./signal";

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

  get record(): Record<string, string> {
    return Object.fromEntries(this.files);
  }

  replaceAll(files: Record<string, string>, openPath?: string, foreign: string[] = []): void {
    this.files.clear();
    this.foreign.clear();
    for (const [path, text] of Object.entries(files)) this.files.set(path, text);
    for (const path of foreign) if (this.files.has(path)) this.foreign.add(path);
    this.open(openPath);
  }

  /** Falls back on the first file. */
  open(path: string | undefined): void {
    this.openPath =
      path !== undefined && this.files.has(path) ? path : [...this.files.keys()].at(0);
    this.rearranged.emit();
    this.changed.emit();
  }

  write(path: string, text: string): void {
    this.files.set(path, text);
    this.changed.emit();
  }

  /** Adds and opens a file, numbering its name if that is taken. Returns the name. */
  add(wanted: string, text: string, { foreign = false } = {}): string {
    const path = this.freePath(wanted);
    this.files.set(path, text);
    if (foreign) this.foreign.add(path);
    this.open(path);
    return path;
  }

  rename(from: string, to: string): void {
    const entries = [...this.files].map(
      ([path, text]) => [path === from ? to : path, text] as const,
    );
    const foreign = [...this.foreign].map((path) => (path === from ? to : path));
    this.replaceAll(Object.fromEntries(entries), to, foreign);
  }

  remove(path: string): void {
    this.files.delete(path);
    this.foreign.delete(path);
    this.open(this.openPath);
  }

  freePath(wanted: string): string {
    let path = wanted;
    for (let number = 2; this.find(path); number++)
      path = wanted.replace(/(\.\w+)?$/, `${number}$1`);
    return path;
  }

  /** Why `path` will not do for a new file, or as the new name of `current`. */
  checkPath(path: string, current?: string): string | undefined {
    if (normalizePath(path) !== path) return "Write a path such as lib/tools.txt.";
    if (!isCodeFile(path)) return "The name must end in .txt or .lua.";
    const existing = this.find(path);
    return existing && existing !== current ? `There is already a file ${existing}.` : undefined;
  }

  private find(path: string): string | undefined {
    return findIgnoringCase([...this.files.keys()], path);
  }
}
