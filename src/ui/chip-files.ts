// The files that chips save, in the browser. docs/formats.md describes the record.

import { get, update } from "idb-keyval";
import { z } from "zod";
import type { FileChanges, StoredFile } from "../chip/file-store";

const KEY = "wirefall.chip-files";
const VERSION = 1;

const recordSchema = z.object({
  version: z.literal(VERSION, "they were saved by a newer Wirefall"),
  files: z.array(z.object({ path: z.string(), time: z.number(), data: z.string().optional() })),
});

function filesIn(record: unknown): StoredFile[] {
  if (record === undefined) return [];
  const { data, error } = recordSchema.safeParse(record);
  if (error) throw new Error(error.issues[0].message);
  return data.files;
}

export async function loadChipFiles(): Promise<StoredFile[]> {
  return filesIn(await get(KEY));
}

/**
 * Applies changes to the stored record, so that tabs keep each other's files. A record that cannot
 * be read is left as it is.
 */
export class ChipFileSaver {
  /** By path. Nothing stands for a file that was removed. */
  private unsaved = new Map<string, StoredFile | undefined>();
  private isSaving = false;
  private hasFailed = false;

  constructor(private readonly onFailure: (error: Error) => void) {}

  add({ written, removed }: FileChanges): void {
    for (const path of removed) this.unsaved.set(path, undefined);
    for (const file of written) this.unsaved.set(file.path, file);
    if (!this.isSaving) void this.save();
  }

  private async save(): Promise<void> {
    this.isSaving = true;
    while (this.unsaved.size > 0) {
      const changes = this.unsaved;
      this.unsaved = new Map();
      try {
        await update(KEY, (record: unknown) => {
          const kept = filesIn(record).filter(({ path }) => !changes.has(path));
          return { version: VERSION, files: [...kept, ...[...changes.values()].filter(Boolean)] };
        });
        this.hasFailed = false;
      } catch (error) {
        if (!this.hasFailed) this.onFailure(error as Error);
        this.hasFailed = true;
      }
    }
    this.isSaving = false;
  }
}
