import { lstatSync, readdirSync, type Dirent } from "node:fs";
import { join } from "node:path";
import { readDirectives } from "../chip/directives";
import { locate, memorySource } from "../chip/file-source";
import { isCodeFile, joinPath } from "../chip/paths";
import { Refusal } from "../world/refusal";
import { attempt, diskSource } from "./disk";

const FOLDER_LIMITS = { files: 2000, bytes: 32 * 2 ** 20, entries: 20_000 };

export interface Snapshot {
  files: Map<string, string>;
  problems: string[];
}

/** The chip files in a folder: its code, and the data that the code includes. */
export class WatchedFolder {
  snapshot: Snapshot = { files: new Map(), problems: [] };
  private data: string[] = [];
  private stampWhenRead = "";
  private lastStamp = "";

  constructor(
    private readonly root: string,
    private readonly limits = FOLDER_LIMITS,
  ) {}

  /**
   * Reads the folder again if it has changed, and has since stayed the same for one call. So a
   * save that takes several steps, or a build that writes many files, counts once.
   */
  poll(): boolean {
    const { paths } = this.list();
    const stamp = this.stampOf(paths);
    const isSettled = stamp === this.lastStamp;
    this.lastStamp = stamp;
    if (!isSettled || stamp === this.stampWhenRead) return false;
    this.read();
    return true;
  }

  read(): void {
    const { paths, problems } = this.list();
    const source = diskSource(this.root);
    const files = new Map<string, string>();
    const stamps = new Map(paths.map((path) => [path, this.stampOfFile(path)]));
    let room = this.limits.bytes;
    const take = (path: string, read: () => string): void => {
      try {
        const { size } = attempt("read", path, () => lstatSync(join(this.root, path)));
        if (size > room)
          throw new Refusal(`${path} is past the limit of ${this.limits.bytes / 2 ** 20} MB.`);
        files.set(path, read());
        room -= size;
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        problems.push(error.message);
      }
    };

    const code = paths.filter(isCodeFile).slice(0, this.limits.files);
    for (const path of code) take(path, () => source.readCode(path));
    const data = includedData(files, paths);
    const all = [...new Set([...code, ...data])];
    this.data = data.filter((path) => all.indexOf(path) < this.limits.files);
    for (const path of this.data) take(path, () => source.readData(path));
    if (Math.max(all.length, paths.filter(isCodeFile).length) > this.limits.files)
      problems.push(`Only the first ${this.limits.files} files are read.`);

    this.snapshot = { files, problems };
    // Stamps from before reading, so that a change made meanwhile is not missed.
    this.stampWhenRead = this.stampOf(paths, (path) => stamps.get(path));
  }

  /** Nearest first. Links are never followed, so nothing outside the folder is reached. */
  private list(): { paths: string[]; problems: string[] } {
    const [paths, problems, folders]: string[][] = [[], [], [""]];
    let room = this.limits.entries;
    for (const folder of folders) {
      for (const entry of this.entriesOf(folder, problems)) {
        if (entry.name.startsWith(".") || entry.name === "node_modules") continue;
        if (room-- === 0) {
          problems.push(`Only the first ${this.limits.entries} files and folders are looked at.`);
          return { paths, problems };
        }
        const path = joinPath(folder, entry.name);
        if (entry.isDirectory()) folders.push(path);
        else if (entry.isFile()) paths.push(path);
        else if (entry.isSymbolicLink()) problems.push(`${path} is a link, which is not followed.`);
      }
    }
    return { paths, problems };
  }

  private entriesOf(folder: string, problems: string[]): Dirent[] {
    const read = (): Dirent[] => readdirSync(join(this.root, folder), { withFileTypes: true });
    try {
      return attempt("read", folder || "the folder", read);
    } catch (error) {
      problems.push((error as Refusal).message);
      return [];
    }
  }

  private stampOf(
    paths: string[],
    stamp: (path: string) => string | undefined = (path) => this.stampOfFile(path),
  ): string {
    const matters = (path: string): boolean => isCodeFile(path) || this.data.includes(path);
    return JSON.stringify(paths.map((path) => (matters(path) ? [path, stamp(path)] : path)));
  }

  private stampOfFile(path: string): string | undefined {
    try {
      const { ino, size, ctimeMs, mtimeMs } = lstatSync(join(this.root, path));
      return `${ino} ${size} ${ctimeMs} ${mtimeMs}`;
    } catch {
      return undefined;
    }
  }
}

function includedData(code: Map<string, string>, paths: string[]): string[] {
  const listing = memorySource(Object.fromEntries(paths.map((path) => [path, ""])));
  const named = [...code].flatMap(([path, text]) =>
    readDirectives(text)
      .filter(({ word }) => word === "includedata")
      .flatMap(({ argument }) => locate(listing, argument, path, "file") ?? []),
  );
  return [...new Set(named)];
}
