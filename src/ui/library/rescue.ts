// A closing page may not finish a write to IndexedDB, but localStorage writes at once.

import { withLocalStorage } from "../local-storage";
import { draftSchema, firstDraft, type Draft } from "./drafts";
import {
  BEFORE_REVISIONS,
  formatRecord,
  isBuiltIn,
  parseRecord,
  savedSchema,
  Unreadable,
  workIn,
} from "./records";

const RESCUE_KEY = "wirefall.rescue.";

/** A draft's copy in localStorage. Each writer has a key of its own. */
export class RescueCopy {
  private constructor(
    readonly key: string,
    readonly text: string,
  ) {}

  static write(draft: Draft): RescueCopy | undefined {
    const copy = new RescueCopy(RESCUE_KEY + draft.writer, formatRecord(draft));
    return withLocalStorage((storage) => {
      storage.setItem(copy.key, copy.text);
      return copy;
    });
  }

  static all(): RescueCopy[] {
    const read = (storage: Storage): RescueCopy[] =>
      Array.from({ length: storage.length }, (_, index) => storage.key(index) ?? "")
        .filter((key) => key.startsWith(RESCUE_KEY) || isBuiltIn(key))
        .map((key) => new RescueCopy(key, storage.getItem(key) ?? ""));
    return withLocalStorage(read) ?? [];
  }

  get draft(): Draft | Unreadable {
    const draft = this.parse();
    const work = draft instanceof Unreadable ? draft : workIn(draft.saved);
    return work instanceof Unreadable ? work : draft;
  }

  /** Unless its writer has replaced it since. */
  remove(): void {
    withLocalStorage((storage) => {
      if (storage.getItem(this.key) === this.text) storage.removeItem(this.key);
    });
  }

  private parse(): Draft | Unreadable {
    if (this.key.startsWith(RESCUE_KEY)) return parseRecord(this.text, draftSchema);
    // In version 1, a copy was the record itself, under the record's key.
    const saved = parseRecord(this.text, savedSchema);
    if (saved instanceof Unreadable) return saved;
    return { ...firstDraft(this.key, saved), bases: ["", BEFORE_REVISIONS] };
  }
}
