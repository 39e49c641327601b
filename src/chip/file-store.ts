// The files that chips save on one client. Paths have "/" between parts, and are in lower case.

import { byteArray, byteString } from "../lua";
import { libraryError } from "./failure";
import { folderOf } from "./paths";

const MAX_STORED_BYTES = 32 * 2 ** 20;
const MAX_STORED_ENTRIES = 2000;
/** After handing over this many bytes, the store waits a tick before it hands over more. */
const BYTES_HANDED_OVER_PER_TICK = 2 ** 16;

/** A file, or without `data`, a folder, as a front end keeps it. */
export interface StoredFile {
  path: string;
  /** The Unix time of its last change. */
  time: number;
  /** One byte in each character. */
  data?: string;
}

export interface FileChanges {
  written: StoredFile[];
  removed: string[];
}

export interface Entry {
  time: number;
  size: number;
  /** Absent for a folder. It may have room beyond `size`. */
  buffer?: Uint8Array;
}

export class FileStore {
  private readonly byPath = new Map<string, Entry>();
  private readonly changed = new Set<string>();
  private readonly isKept: boolean = false;
  private bytes = 0;
  private lastHandover = 0;
  private nextHandover = 0;

  /** Without `files`, nobody keeps the store, and so it does not note its changes. */
  constructor(
    files?: readonly StoredFile[],
    private readonly maxBytes = MAX_STORED_BYTES,
  ) {
    for (const { path, time, data } of files ?? []) {
      const buffer = data === undefined ? undefined : byteArray(data);
      this.put(path, { time, size: data?.length ?? 0, buffer });
    }
    this.isKept = files !== undefined;
  }

  get entries(): ReadonlyMap<string, Readonly<Entry>> {
    return this.byPath;
  }

  get freeBytes(): number {
    return this.maxBytes - this.bytes;
  }

  isFolder(path: string): boolean {
    return path === "" || (this.byPath.has(path) && !this.byPath.get(path)?.buffer);
  }

  /** A view of the file's bytes, good until the next write. */
  read(path: string): Uint8Array | undefined {
    const entry = this.byPath.get(path);
    return entry?.buffer?.subarray(0, entry.size);
  }

  /** Makes a file, or empties one. Returns false if its folder is missing, or a folder has its name. */
  create(path: string, time: number): boolean {
    if (this.isFolder(path) || !this.isFolder(folderOf(path))) return false;
    this.checkRoomFor(path);
    this.put(path, { time, size: 0, buffer: new Uint8Array() });
    return true;
  }

  /** Also makes the folders above it. Returns false if a file is in the way. */
  createFolder(path: string, time: number): boolean {
    if (this.isFolder(path)) return true;
    if (this.byPath.has(path) || !this.createFolder(folderOf(path), time)) return false;
    this.checkRoomFor(path);
    this.put(path, { time, size: 0 });
    return true;
  }

  /** Throws unless the store could grow by this much. */
  checkSpace(growth: number): void {
    if (growth <= Math.max(this.freeBytes, 0)) return;
    throw libraryError(`The files are full: together they may hold ${this.maxBytes / 2 ** 20} MB`);
  }

  /** Overwrites or extends a file, if it is there. */
  write(path: string, position: number, bytes: Uint8Array, time: number): void {
    const entry = this.byPath.get(path);
    if (!entry?.buffer) return;
    const size = Math.max(entry.size, position + bytes.length);
    this.checkSpace(size - entry.size);
    let { buffer } = entry;
    if (size > buffer.length) {
      buffer = new Uint8Array(Math.max(size, 2 * entry.size));
      buffer.set(entry.buffer);
    }
    buffer.set(bytes, position);
    this.put(path, { time, size, buffer });
  }

  /** The paths of all that is in a folder, at any depth. */
  inside(folder: string): string[] {
    const prefix = folder === "" ? "" : `${folder}/`;
    return [...this.byPath.keys()].filter((path) => path.startsWith(prefix));
  }

  /** Removes one entry, and nothing inside it. */
  remove(path: string): void {
    this.bytes -= this.byPath.get(path)?.size ?? 0;
    if (this.byPath.delete(path) && this.isKept) this.changed.add(path);
  }

  /** Moves one entry, and nothing inside it. */
  move(from: string, to: string): void {
    const entry = this.byPath.get(from);
    this.remove(from);
    if (entry) this.put(to, entry);
  }

  /** What has changed since the last handover. Large files that keep changing are given less often. */
  takeChanges(tick: number): FileChanges | undefined {
    if (this.changed.size === 0) return undefined;
    // The time of a room that has been restarted may have gone back.
    const isResting = tick >= this.lastHandover && tick < this.nextHandover;
    if (isResting && this.changed.size <= MAX_STORED_ENTRIES) return undefined;
    const changes: FileChanges = { written: [], removed: [] };
    this.lastHandover = this.nextHandover = tick;
    for (const path of this.changed) {
      const [entry, bytes] = [this.byPath.get(path), this.read(path)];
      if (entry) changes.written.push({ path, time: entry.time, data: bytes && byteString(bytes) });
      else changes.removed.push(path);
      this.nextHandover += (entry?.size ?? 0) / BYTES_HANDED_OVER_PER_TICK;
    }
    this.changed.clear();
    return changes;
  }

  private checkRoomFor(path: string): void {
    if (this.byPath.has(path) || this.byPath.size < MAX_STORED_ENTRIES) return;
    throw libraryError(`Too many files: there may be ${MAX_STORED_ENTRIES} files and folders`);
  }

  private put(path: string, entry: Entry): void {
    this.bytes += entry.size - (this.byPath.get(path)?.size ?? 0);
    this.byPath.set(path, entry);
    if (this.isKept) this.changed.add(path);
  }
}
