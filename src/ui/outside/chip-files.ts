// The files that chips save, in the browser. docs/formats.md describes the record.

import type { FileChanges, StoredFile } from "../../chip/file-store";
import { CHIP_FILES } from "../library/side-records";

const RETRY_INTERVAL = 2000;

/** Gives the files, or else what to tell the user. */
export function loadChipFiles(): Promise<{ savedFiles?: StoredFile[]; warning?: string }> {
  return CHIP_FILES.read().then(
    ({ files }) => ({ savedFiles: files }),
    ({ message }: Error) => ({
      warning: `The files that chips saved cannot be opened: ${message}.`,
    }),
  );
}

/**
 * Applies changes to the stored record, so that tabs keep each other's files. A record that cannot
 * be read is left as it is. Changes that are refused are tried again.
 */
export class ChipFileSaver {
  /** By path. Nothing stands for a file that was removed. */
  private unsaved = new Map<string, StoredFile | undefined>();
  private isSaving = false;
  private hasFailed = false;

  /** `update` changes the stored list in one transaction. By default, it is that of the chips. */
  constructor(
    private readonly onFailure: (error: Error) => void,
    private readonly update = (change: (files: StoredFile[]) => StoredFile[]): Promise<void> =>
      CHIP_FILES.update(({ files }) => ({ files: change(files) })),
  ) {}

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
        await this.update((files) => [
          ...files.filter(({ path }) => !changes.has(path)),
          ...[...changes.values()].flatMap((file) => file ?? []),
        ]);
        this.hasFailed = false;
      } catch (error) {
        if (!this.hasFailed) this.onFailure(error as Error);
        this.hasFailed = true;
        this.unsaved = new Map([...changes, ...this.unsaved]);
        await new Promise((resolve) => setTimeout(resolve, RETRY_INTERVAL));
      }
    }
    this.isSaving = false;
  }
}
