import { Signal } from "../signal";
import { isEdit, type Draft } from "./drafts";
import { Unreadable } from "./records";
import { RescueCopy } from "./rescue";
import type { Shelf } from "./shelf";

/** Holds each draft until it is stored, however long the browser refuses. */
export class Outbox {
  /** `stored` is absent if the draft was behind, and has another key if it was in conflict. */
  readonly settled = new Signal<[draft: Draft, stored: Draft | undefined]>();
  readonly flushed = new Signal();
  /** Why the last flush left drafts behind. */
  failure: Error | undefined;
  /** By writer. */
  private readonly waiting = new Map<string, Draft>();
  private readonly copies = new Map<string, { draft: Draft; copy: RescueCopy }>();
  private turn = Promise.resolve();

  constructor(private readonly shelf: Shelf) {}

  /** Oldest first. */
  get drafts(): Draft[] {
    const time = ({ saved }: Draft): number => saved.changed ?? 0;
    return [...this.waiting.values()].sort((a, b) => time(a) - time(b));
  }

  put(draft: Draft): void {
    this.waiting.set(draft.writer, draft);
  }

  /** Takes in the rescue copies that pages have left. Those that cannot be read stay untouched. */
  collect(): void {
    for (const copy of RescueCopy.all()) {
      const { draft } = copy;
      if (draft instanceof Unreadable) continue;
      if ([...this.copies.values()].some((known) => known.copy.key === copy.key)) continue;
      this.put(draft);
      this.copies.set(draft.writer, { draft, copy });
    }
  }

  /** `heir` carries on from a draft that is still waiting. */
  handOver(draft: Draft, heir: Draft): void {
    this.put(heir);
    if (this.rescueOne(heir)) this.discard(draft);
  }

  /** Copies the edits that are waiting to localStorage, and tells whether it took them all. */
  rescue(): boolean {
    const results = this.drafts.filter(isEdit).map((draft) => this.rescueOne(draft));
    return results.every(Boolean);
  }

  /** Never rejects: see `failure`. */
  flush(): Promise<void> {
    return (this.turn = this.turn.then(() => this.storeAll()));
  }

  private async storeAll(): Promise<void> {
    let failure: Error | undefined;
    for (const draft of this.drafts) {
      let stored: Draft | undefined;
      try {
        stored = await this.shelf.commit(draft);
      } catch (error) {
        // An aborted transaction may give no reason.
        failure = error instanceof Error ? error : new DOMException("", "AbortError");
        continue;
      }
      if (this.waiting.get(draft.writer) === draft) this.discard(draft);
      this.settled.emit(draft, stored);
    }
    this.failure = failure;
    if (failure) this.rescue();
    this.flushed.emit();
  }

  private rescueOne(draft: Draft): boolean {
    if (this.copies.get(draft.writer)?.draft === draft) return true;
    const copy = RescueCopy.write(draft);
    if (copy) this.copies.set(draft.writer, { draft, copy });
    return copy !== undefined;
  }

  private discard({ writer }: Draft): void {
    this.waiting.delete(writer);
    this.copies.get(writer)?.copy.remove();
    this.copies.delete(writer);
  }
}
