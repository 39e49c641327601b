import {
  createStore,
  delMany,
  get,
  getMany,
  keys,
  promisifyRequest,
  type UseStore,
} from "idb-keyval";
import { historyKeyOf } from "../files/history/store";
import { isEdit, splitRevision, type Draft } from "./drafts";
import {
  formatRecord,
  isWorkKey,
  nameFromKey,
  parseRecord,
  savedSchema,
  Unreadable,
  WORLD_KEY,
  type Saved,
} from "./records";

export type Stored = Saved | Unreadable | undefined;

/** `behind` says that nothing was written, as storage holds another version and no edit is lost. */
type Verdict = "stored" | "behind" | "conflict";

/** The worlds in IndexedDB. Every method rejects if the browser refuses. */
export class Shelf {
  constructor(readonly store: UseStore = createStore("keyval-store", "keyval")) {}

  async read(key: string): Promise<Stored> {
    return parse(await get(key, this.store));
  }

  async readAll(): Promise<Map<string, Stored>> {
    const found = (await keys(this.store)).map(String).filter(isWorkKey);
    const values = await getMany(found, this.store);
    return new Map(found.map((key, index) => [key, parse(values[index])]));
  }

  /**
   * Stores a draft, and gives it back as it was stored. An edit never replaces a version that it
   * does not descend from: it becomes a world of its own. A draft that is merely behind is dropped.
   */
  async commit(draft: Draft): Promise<Draft | undefined> {
    let { saved } = draft;
    let verdict = "behind" as Verdict;
    await this.change(draft.key, (stored) => {
      verdict = judge(draft, stored);
      if (verdict !== "stored") return undefined;
      if (!stored || stored instanceof Unreadable) return saved;
      const deleted = isEdit(draft) ? undefined : stored.deleted;
      saved = { ...saved, name: stored.name ?? saved.name, deleted };
      return isLater(stored.revision, saved.revision) ? undefined : saved;
    });
    if (verdict === "conflict") return this.commit(branchOf(draft));
    return verdict === "stored" ? { ...draft, saved } : undefined;
  }

  /** These fields are no part of a revision, so changing them disturbs no other tab. */
  amend(key: string, fields: Pick<Saved, "name" | "deleted">): Promise<void> {
    return this.change(key, (stored) =>
      !stored || stored instanceof Unreadable ? undefined : { ...stored, ...fields },
    );
  }

  erase(key: string): Promise<void> {
    return delMany([key, historyKeyOf(key)], this.store);
  }

  /** Reads and writes in one transaction. If `decide` gives nothing, nothing is written. */
  private change(key: string, decide: (stored: Stored) => Saved | undefined): Promise<void> {
    return this.store("readwrite", async (store) => {
      const next = decide(parse(await promisifyRequest(store.get(key))));
      if (next) store.put(formatRecord(next), key);
      await promisifyRequest(store.transaction);
    });
  }
}

function parse(value: unknown): Stored {
  return value === undefined ? undefined : parseRecord(value, savedSchema);
}

function judge(draft: Draft, stored: Stored): Verdict {
  const { revision, world } = draft.saved;
  if (stored === undefined) return isEdit(draft) || revision === "" ? "stored" : "behind";
  if (stored instanceof Unreadable) return isEdit(draft) ? "conflict" : "behind";
  if (draft.bases.includes(stored.revision)) return "stored";
  if (!isEdit(draft)) return "behind";
  if (splitRevision(stored.revision).writer === splitRevision(revision).writer) return "stored";
  return stored.world === world ? "behind" : "conflict";
}

function isLater(revision: string, than: string): boolean {
  const [a, b] = [splitRevision(revision), splitRevision(than)];
  return a.writer === b.writer && a.serial > b.serial;
}

/** Its key follows from the revision, so a rescue copy and its tab end up in the same world. */
function branchOf(draft: Draft): Draft {
  const { revision, name = nameFromKey(draft.key) } = draft.saved;
  const own = WORLD_KEY + splitRevision(revision).writer;
  const key = draft.key.startsWith(own) ? `${draft.key}b` : own;
  return { ...draft, key, saved: { ...draft.saved, name: `${name} (second version)` } };
}
