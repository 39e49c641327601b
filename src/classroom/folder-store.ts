import {
  existsSync,
  mkdirSync,
  readFileSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { open, readdir, readFile, rename, rm } from "node:fs/promises";
import { homedir } from "node:os";
import { join, parse } from "node:path";
import { isCode } from "../room/codes";
import { LEASE_SECONDS } from "./limits";
import { DAY_MILLISECONDS, type Claim, type RoomStore } from "./store";

const SAVED = ".room";
const DRAFT = ".draft";
const LOCK = ".lock";

/** Where the platform keeps a user's application data. */
export function defaultFolder(): string {
  const { LOCALAPPDATA, XDG_DATA_HOME } = process.env;
  const platformFolders: Partial<Record<NodeJS.Platform, string>> = {
    win32: LOCALAPPDATA || join(homedir(), "AppData", "Local"),
    darwin: join(homedir(), "Library", "Application Support"),
  };
  const base =
    platformFolders[process.platform] ?? (XDG_DATA_HOME || join(homedir(), ".local", "share"));
  return join(base, "wirefall", "rooms");
}

/** A file for each room, and a lock beside it while it is awake. For one machine. */
export class FolderStore implements RoomStore {
  constructor(
    private readonly folder: string,
    private readonly keepDays: number,
  ) {}

  has(code: string): Promise<boolean> {
    return Promise.resolve(existsSync(join(this.folder, code + SAVED)));
  }

  async sweep(): Promise<number> {
    let count = 0;
    for (const file of existsSync(this.folder) ? await readdir(this.folder) : []) {
      const { name, ext } = parse(file);
      if (!isCode(name) || ![SAVED, DRAFT, LOCK].includes(ext)) continue;
      const path = join(this.folder, file);
      if (ageOf(path) > this.keepDays * DAY_MILLISECONDS) await rm(path, { force: true });
      else if (ext === SAVED) count++;
    }
    return count;
  }

  holderOf(code: string): Promise<string | undefined> {
    const path = join(this.folder, code + LOCK);
    const lock = readLock(path);
    const isLive = lock && ageOf(path) < LEASE_SECONDS * 1000 && isRunning(lock.pid);
    return Promise.resolve(isLive ? lock.holder : undefined);
  }

  async claim(code: string, holder: string): Promise<Claim | undefined> {
    if (await this.holderOf(code)) return undefined;
    const claim = new FolderClaim(this.folder, code, holder);
    claim.lock();
    return claim;
  }
}

/** Of two processes that lock in the same instant, the first finds out before it saves. */
class FolderClaim implements Claim {
  constructor(
    private readonly folder: string,
    private readonly code: string,
    private readonly holder: string,
  ) {}

  lock(): void {
    mkdirSync(this.folder, { recursive: true, mode: 0o700 });
    writeFileSync(this.path(LOCK), `${process.pid} ${this.holder}`);
  }

  async read(): Promise<string | undefined> {
    return existsSync(this.path(SAVED)) ? readFile(this.path(SAVED), "utf8") : undefined;
  }

  async write(saved: string): Promise<void> {
    if (!this.isHeld()) return;
    const draft = await open(this.path(DRAFT), "w", 0o600);
    try {
      await draft.writeFile(saved);
      await draft.sync();
    } finally {
      await draft.close();
    }
    await rename(this.path(DRAFT), this.path(SAVED));
    // Windows cannot open a folder.
    if (process.platform === "win32") return;
    const folder = await open(this.folder);
    await folder.sync().finally(() => folder.close());
  }

  async erase(): Promise<void> {
    if (!this.isHeld()) return;
    for (const kind of [SAVED, DRAFT]) await rm(this.path(kind), { force: true });
  }

  renew(): Promise<boolean> {
    const isHeld = this.isHeld();
    if (isHeld) this.touchLock();
    return Promise.resolve(isHeld);
  }

  release(): Promise<void> {
    if (this.isHeld()) rmSync(this.path(LOCK), { force: true });
    return Promise.resolve();
  }

  private touchLock(): void {
    const now = new Date();
    if (existsSync(this.path(LOCK))) utimesSync(this.path(LOCK), now, now);
    else this.lock();
  }

  private isHeld(): boolean {
    return (readLock(this.path(LOCK))?.holder ?? this.holder) === this.holder;
  }

  private path(kind: string): string {
    return join(this.folder, this.code + kind);
  }
}

function readLock(path: string): { pid: number; holder: string } | undefined {
  const [pid, holder] = existsSync(path) ? readFileSync(path, "utf8").split(" ") : [];
  return holder ? { pid: Number(pid), holder } : undefined;
}

function ageOf(path: string): number {
  return Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Date.now());
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}
