import { get, update } from "idb-keyval";
import { recordOf, versionsIn, type Version } from "./versions";

export function historyKeyOf(place: string): string {
  return `wirefall.history.${place}`;
}

/**
 * The history of one place. Changes apply to the stored record, so tabs keep each other's versions.
 * Once storage fails, or the record cannot be read, it is left alone and the history goes on in memory.
 */
export class HistoryStore {
  /** Why versions are not being saved. */
  problem: Error | undefined;
  private known: Version[] = [];
  private queue = Promise.resolve();

  /** Without a place, it is in memory from the start. */
  constructor(private readonly place: string | undefined) {}

  change(revise: (versions: Version[]) => Version[]): void {
    this.queue = this.queue.then(async () => {
      await this.attempt((key) =>
        update(key, (record: unknown) => recordOf(revise((this.known = versionsIn(record))))),
      );
      this.known = revise(this.known);
    });
  }

  /** Includes every change made so far. */
  async read(): Promise<Version[]> {
    this.queue = this.queue.then(() =>
      this.attempt(async (key) => void (this.known = versionsIn(await get(key)))),
    );
    await this.queue;
    return this.known;
  }

  private async attempt(action: (key: string) => Promise<void>): Promise<void> {
    if (this.problem || this.place === undefined) return;
    try {
      await action(historyKeyOf(this.place));
    } catch (error) {
      this.problem = error instanceof Error ? error : new Error("the browser refused");
    }
  }
}
