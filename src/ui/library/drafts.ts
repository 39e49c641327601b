import { z } from "zod";
import { formatWorld } from "../../files/world-file";
import { newId, savedSchema, type Saved, type Work } from "./records";

/** A version of a world on its way to storage. */
export const draftSchema = z.object({
  key: z.string(),
  /** Who made it. A writer's later draft takes the place of an earlier one. */
  writer: z.string(),
  /** The revisions that it descends from, and so may replace. */
  bases: z.array(z.string()),
  saved: savedSchema,
});

export type Draft = z.infer<typeof draftSchema>;

/** What a draft descends from when the stored record could not be read. It matches nothing. */
export const UNREAD = "unread";

/** Otherwise it differs only in what happens by itself, such as props that roll. */
export function isEdit({ bases, saved }: Draft): boolean {
  return !bases.includes(saved.revision);
}

export function splitRevision(revision: string): { writer: string; serial: number } {
  const [writer, serial] = revision.split(".");
  return { writer, serial: Number(serial) };
}

/** It may replace only a world that nobody has edited. */
export function firstDraft(key: string, fields: Omit<Saved, "revision">): Draft {
  const writer = newId();
  return { key, writer, bases: [""], saved: { ...fields, revision: `${writer}.1` } };
}

/** One tab's hold on the open world. It makes the drafts, and knows what they descend from. */
export class Checkout {
  private readonly writer = newId();
  private serial = 0;
  private hasDrafted = false;

  constructor(
    public key: string,
    public saved: Saved,
    private bases = [saved.revision],
  ) {}

  get draft(): Draft {
    return { key: this.key, writer: this.writer, bases: this.bases, saved: this.saved };
  }

  /** Gives nothing if the work is as it was the last time. */
  update({ world, openPath }: Work, isEdited: boolean): Draft | undefined {
    const text = formatWorld(world);
    const isSame = text === this.saved.world;
    if (this.hasDrafted && isSame && openPath === this.saved.openPath) return undefined;
    this.hasDrafted = true;
    this.saved = { ...this.saved, world: text, openPath };
    if (isEdited && !isSame) {
      if (this.serial === 0) this.bases = [...new Set([...this.bases, this.saved.revision])];
      this.saved.revision = `${this.writer}.${++this.serial}`;
      this.saved.changed = Date.now();
      this.saved.origin = undefined;
    }
    return this.draft;
  }

  made(draft: Draft): boolean {
    return draft.writer === this.writer;
  }

  /** One of its drafts has been stored, perhaps under another key and name. */
  confirm({ key, saved: { revision, name } }: Draft): void {
    this.key = key;
    this.bases = [revision];
    this.saved = { ...this.saved, name };
  }
}
