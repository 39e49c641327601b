// The user's work, in the browser. docs/formats.md describes the record.

import { get, set } from "idb-keyval";
import { z } from "zod";
import { formatWorld, parseWorld, type WorldDocument } from "../files/world-file";

export const SANDBOX_KEY = "wirefall.work";
const VERSION = 1;
const SAVE_INTERVAL = 300;
/** A large world is saved less often, so that saving takes at most this share of time. */
const TIME_SHARE = 0.04;

const recordSchema = z.object({
  version: z.literal(VERSION, "it was saved by a newer Wirefall"),
  world: z.string(),
  openPath: z.string().optional(),
});

export interface Work {
  world: WorldDocument;
  openPath?: string;
}

/** Saved work that could not be opened. It has been copied to a key of its own. */
export class UnreadableWork extends Error {
  constructor(
    reason: string,
    readonly text: string,
  ) {
    super(reason);
  }
}

export async function loadWork(key: string): Promise<Work | undefined> {
  const text = localStorage.getItem(key) ?? (await get<string>(key));
  if (text === undefined) return undefined;
  try {
    const { data, error } = recordSchema.safeParse(JSON.parse(text));
    if (error) throw new Error(error.issues[0].message);
    return { world: parseWorld(data.world), openPath: data.openPath };
  } catch (error) {
    await set(`${key}.unreadable.${Date.now()}`, text);
    throw new UnreadableWork((error as Error).message, text);
  }
}

/** Saves soon after each change, and at once when the page goes away. */
export class Autosave {
  /** Where the open work belongs. */
  key: string | undefined;
  private saved = "";
  private isScheduled = false;
  private interval = SAVE_INTERVAL;

  constructor(
    private readonly currentWork: () => Work,
    private readonly onResult: (error?: Error) => void,
  ) {
    // A closing page may not finish a write to IndexedDB, but localStorage writes at once.
    const rescue = (): void => {
      const text = this.serialize();
      if (this.key !== undefined && text !== this.saved) localStorage.setItem(this.key, text);
    };
    addEventListener("pagehide", rescue);
    document.addEventListener("visibilitychange", rescue);
  }

  schedule(): void {
    if (this.isScheduled) return;
    this.isScheduled = true;
    setTimeout(() => void this.save(), this.interval);
  }

  /** Saves the open work where it belongs, and then has `open` put other work in its place. */
  async moveTo(key: string, open: () => void): Promise<void> {
    const saving = this.save();
    this.key = key;
    open();
    await saving;
  }

  private async save(): Promise<void> {
    this.isScheduled = false;
    const { key } = this;
    const start = performance.now();
    const text = this.serialize();
    this.interval = Math.max((performance.now() - start) / TIME_SHARE, SAVE_INTERVAL);
    if (key === undefined || text === this.saved) return;
    try {
      const rescued = localStorage.getItem(key);
      await set(key, text);
      this.saved = text;
      if (localStorage.getItem(key) === rescued) localStorage.removeItem(key);
      this.onResult();
    } catch (error) {
      this.onResult(error as Error);
    }
  }

  private serialize(): string {
    const { world, openPath } = this.currentWork();
    return JSON.stringify({ version: VERSION, world: formatWorld(world), openPath });
  }
}
