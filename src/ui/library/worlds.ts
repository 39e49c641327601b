import { formatWorld } from "../../files/world-file";
import { Checkout, firstDraft, isEdit, UNREAD } from "./drafts";
import { Outbox } from "./outbox";
import {
  freeName,
  nameFromKey,
  newId,
  SANDBOX_KEY,
  Unreadable,
  workIn,
  WORLD_KEY,
  type Saved,
  type Work,
} from "./records";
import { RescueCopy } from "./rescue";
import { Shelf, type Stored } from "./shelf";

type About = Pick<Saved, "name" | "changed" | "deleted" | "foreign" | "origin">;

/** A world in the library. `content` is parsed only when asked for. */
export interface Entry extends About {
  key: string;
  name: string;
  readonly content: Work | Unreadable;
}

export interface Opening {
  checkout: Checkout;
  /** Absent if nothing is stored, or it could not be read. */
  work?: Work;
  /** An `Unreadable`, or the browser's refusal. */
  fault?: Error;
}

/** The library, without the page: what is stored, with what is still waiting to be laid over it. */
export class Worlds {
  readonly outbox: Outbox;

  constructor(readonly shelf = new Shelf()) {
    this.outbox = new Outbox(shelf);
  }

  /** Never rejects. After a fault, the checkout's drafts cannot replace what is stored. */
  async checkOut(key: string, name: string): Promise<Opening> {
    const { outbox } = this;
    outbox.collect();
    await outbox.flush();
    const waiting = outbox.drafts.findLast((draft) => draft.key === key && isEdit(draft));
    const blank = (revision: string): Checkout => new Checkout(key, { revision, name, world: "" });
    try {
      const saved = waiting?.saved ?? (await this.shelf.read(key));
      if (!saved) return { checkout: blank("") };
      if (saved instanceof Unreadable) throw saved;
      const work = workIn(saved);
      if (work instanceof Unreadable) throw work;
      const checkout = new Checkout(key, { ...saved, name: saved.name ?? name }, waiting?.bases);
      if (waiting) outbox.handOver(waiting, checkout.draft);
      return { checkout, work };
    } catch (error) {
      return { checkout: blank(UNREAD), fault: error as Error };
    }
  }

  /**
   * The last changed first, without lessons and ready worlds that were only looked at. With
   * `fault`, these are only the worlds that are waiting.
   */
  async list(): Promise<{ entries: Entry[]; fault?: Error }> {
    let fault: Error | undefined;
    const records = await this.shelf.readAll().catch((error: Error) => {
      fault = error;
      return new Map<string, Stored>();
    });
    for (const { key, saved } of this.outbox.drafts.filter(isEdit)) records.set(key, saved);
    const entries = [...records].flatMap(([key, stored]) =>
      stored && (key === SANDBOX_KEY || !isUntouched(stored)) ? entryOf(key, stored) : [],
    );
    entries.sort((a, b) => (b.changed ?? 0) - (a.changed ?? 0) || a.name.localeCompare(b.name));
    return { entries, fault };
  }

  /** Rescue copies that could not be taken in. They stay where they are. */
  get strays(): RescueCopy[] {
    return RescueCopy.all().filter(({ draft }) => draft instanceof Unreadable);
  }

  /** Whether nobody has edited what is at `key`. */
  async isUntouched(key: string): Promise<boolean> {
    if (this.outbox.drafts.some((draft) => draft.key === key && isEdit(draft))) return false;
    return this.shelf.read(key).then(isUntouched, () => false);
  }

  /** Gives the new world's key and its name, numbered if need be, or those of one of the same `origin`. */
  async add(
    work: Work,
    wanted: string,
    fields: About = {},
  ): Promise<{ key: string; name: string }> {
    const { entries } = await this.list();
    const taken = entries.filter(({ deleted }) => !deleted === !fields.deleted);
    const twin = taken.find(({ origin }) => origin !== undefined && origin === fields.origin);
    if (twin) return twin;
    const key = WORLD_KEY + newId();
    const name = freeName(
      wanted,
      taken.map((entry) => entry.name),
    );
    await this.store(key, work, { changed: Date.now(), ...fields, name });
    return { key, name };
  }

  store(key: string, { world, openPath }: Work, fields: About): Promise<void> {
    this.outbox.put(firstDraft(key, { ...fields, world: formatWorld(world), openPath }));
    return this.outbox.flush();
  }
}

function isUntouched(stored: Stored): boolean {
  return !stored || (!(stored instanceof Unreadable) && stored.revision === "");
}

function entryOf(key: string, stored: Saved | Unreadable): Entry {
  if (stored instanceof Unreadable) return { key, name: nameFromKey(key), content: stored };
  const { name = nameFromKey(key), changed, deleted, foreign, origin } = stored;
  let content: Work | Unreadable | undefined;
  return {
    key,
    name,
    changed,
    deleted,
    foreign,
    origin,
    get content() {
      return (content ??= workIn(stored));
    },
  };
}
