import type { WorldDocument } from "../../files/world-file";
import { Refusal } from "../../world/refusal";
import type { App } from "../app";
import { blankWorld } from "../demo";
import { Signal } from "../signal";
import { Autosave } from "./autosave";
import { Checkout, isEdit, type Draft } from "./drafts";
import { Notices } from "./notices";
import { Probation } from "./probation";
import { addressOf, Unreadable, workIn, type Saved, type Work } from "./records";
import { warnOfBranch, warnOfHang, warnOfStorage, warnOfStray, warnOfUnreadable } from "./warnings";
import { Worlds, type Opening } from "./worlds";

/** While another tab keeps saving, this one waits for a pause before it follows. */
const FOLLOW_DELAY = 700;

/** Somewhere to be: a world, with the work that is saved for it. */
export interface Place {
  /** Its storage key, which becomes `app.placeKey`. */
  key: string;
  /** What the header calls it. */
  name: string;
  /** What it starts as, and what Reset goes back to. */
  world: WorldDocument;
  /** Test vectors, as CSV. */
  vectors?: string;
  /** Nothing is read from storage for it, or written. It opens afresh each time. */
  isUnsaved?: boolean;
  /** For a room: what attends it. The world is then the room's, and only the files are opened. */
  worker?: Worker;
}

/** Which of the user's worlds is open. It keeps that one saved, and in step with other tabs. */
export class Library {
  readonly worlds = new Worlds();
  readonly notices = new Notices();
  /** The open place, or its name, is another. */
  readonly changed = new Signal();
  readonly autosave: Autosave;
  place: Place | undefined;
  private readonly probation: Probation;
  private readonly otherTabs = new BroadcastChannel("wirefall.library");
  private followTimer: ReturnType<typeof setTimeout> | undefined;
  private turn: Promise<unknown> = Promise.resolve();

  constructor(private readonly app: App) {
    const { outbox } = this.worlds;
    this.autosave = new Autosave(app, outbox);
    this.probation = new Probation(app.simulation);
    outbox.settled.listen((draft, stored) => this.settle(draft, stored));
    outbox.flushed.listen(() => warnOfStorage(app, outbox.failure));
    this.otherTabs.onmessage = ({ data }) => data === this.place?.key && this.followSoon();
    document.addEventListener("visibilitychange", () => void this.follow());
    // A chip that the user starts by hand goes on trial too.
    app.aboutToRun.listen(() => this.notices.hide("hang") && this.probation.begin(app.placeKey));
  }

  get isForeign(): boolean {
    return this.autosave.checkout?.saved.foreign ?? false;
  }

  /** Saves the open work where it belongs, and opens that of `place`. */
  enter(place: Place): Promise<void> {
    return this.inTurn(async () => {
      if (place.isUnsaved) return this.open(place);
      if (place.key !== this.place?.key || place.worker !== this.place.worker)
        await this.openSaved(place, await this.worlds.checkOut(place.key, place.name));
    });
  }

  /** Throws a Refusal if the user has no such world. */
  enterOwn(key: string): Promise<void> {
    return this.inTurn(async () => {
      if (key === this.place?.key) return;
      const opening = await this.worlds.checkOut(key, "World");
      const { name = "", deleted } = opening.checkout.saved;
      if (deleted) throw new Refusal(`“${name}” was deleted. You can restore it under Worlds.`);
      if (!opening.work && !opening.fault)
        throw new Refusal("This browser has no world at that address. To pass one on, use Share.");
      await this.openSaved({ key, name, world: blankWorld() }, opening);
    });
  }

  /** Stores a world under a new name and goes to it. The work that was open stays as it is. */
  async openAsNew(
    world: WorldDocument,
    name: string,
    { foreign = false, origin }: Pick<Saved, "foreign" | "origin"> = {},
  ): Promise<void> {
    this.autosave.draft();
    const { key } = await this.worlds.add({ world }, name, { foreign, origin });
    // Going back to a link would add its world once more.
    const isAtPlace = this.place && addressOf(this.place.key) === (location.hash || "#/");
    await this.enterOwn(key);
    if (isAtPlace) location.hash = addressOf(key);
    else location.replace(addressOf(key));
  }

  async amend(key: string, fields: Pick<Saved, "name" | "deleted">): Promise<void> {
    await this.autosave.save();
    await this.worlds.shelf.amend(key, fields);
    this.otherTabs.postMessage(key);
    await this.follow();
  }

  /** Takes up what another tab has saved, unless this one has edits that are still waiting. */
  follow(): Promise<void> {
    return this.inTurn(async () => {
      const { autosave, place, worlds } = this;
      const { checkout } = autosave;
      if (!checkout || !place || document.hidden) return;
      const stored = await worlds.shelf.read(checkout.key).catch(() => undefined);
      if (!stored || stored instanceof Unreadable) return;
      autosave.draft();
      const isEdited = worlds.outbox.drafts.some((draft) => checkout.made(draft) && isEdit(draft));
      if (isEdited || this.place !== place) return void autosave.save();
      const { name = place.name } = stored;
      if (stored.revision === checkout.saved.revision) return this.moveTo(place.key, name);
      const work = workIn(stored);
      if (work instanceof Unreadable) return;
      const { openPath = work.openPath } = this.app.workspace;
      const opening = { checkout: new Checkout(place.key, stored), work: { ...work, openPath } };
      this.open({ ...place, name }, opening, !this.notices.has("hang"));
      this.app.simulation.tell("notice", "This is now the version that was saved last.");
    });
  }

  private async openSaved(place: Place, opening: Opening): Promise<void> {
    const hasHung = !place.worker && (await this.probation.hasFailed(place.key));
    this.open({ ...place, name: opening.checkout.saved.name ?? place.name }, opening, !hasHung);
    if (opening.fault instanceof Unreadable) warnOfUnreadable(this.app, opening.fault);
    for (const stray of this.worlds.strays) warnOfStray(this.app, stray);
  }

  private open(place: Place, opening?: Opening, runsChips = true): void {
    const { app, probation, notices } = this;
    const { key, name, world, vectors } = place;
    const work: Work = opening?.work ?? { world };
    const start = ({ world, openPath }: Work, withChips: boolean): void => {
      notices.hide("hang");
      if (opening && withChips && !place.worker) probation.begin(key);
      else probation.leave();
      app.openWorld(world, openPath, withChips);
    };
    this.autosave.switchTo(opening?.checkout, () => {
      this.place = place;
      Object.assign(app, { placeKey: key, fresh: { name, world }, vectors });
      start(work, runsChips);
    });
    for (const topic of ["unreadable", "branch"]) notices.hide(topic);
    if (!runsChips) warnOfHang(app, () => start(app.work, true));
    this.changed.emit();
  }

  private settle(draft: Draft, stored: Draft | undefined): void {
    const { checkout } = this.autosave;
    const isOpen = checkout?.made(draft);
    if (!stored) return void (isOpen && this.followSoon());
    if (isEdit(draft)) {
      this.otherTabs.postMessage(stored.key);
      askForPersistence();
    }
    const isNews = stored.key !== (isOpen ? checkout?.key : draft.key);
    if (isOpen) checkout?.confirm(stored);
    if (!isNews) return;
    if (isOpen) {
      this.moveTo(stored.key, stored.saved.name ?? "");
      location.hash = addressOf(stored.key);
    }
    warnOfBranch(this.app, draft, stored);
  }

  /** The open world goes on running. */
  private moveTo(key: string, name: string): void {
    if (!this.place) return;
    this.place = { ...this.place, key, name };
    this.app.placeKey = key;
    this.changed.emit();
  }

  private followSoon(): void {
    clearTimeout(this.followTimer);
    this.followTimer = setTimeout(() => void this.follow(), FOLLOW_DELAY);
  }

  private inTurn(task: () => Promise<void>): Promise<void> {
    const done = this.turn.then(task);
    this.turn = done.catch(() => {});
    return done;
  }
}

let hasAsked = false;

/** So that the browser does not clear the storage when it is short of room. Firefox would prompt. */
function askForPersistence(): void {
  if (hasAsked || !isSecureContext || navigator.userAgent.includes("Firefox")) return;
  hasAsked = true;
  navigator.storage.persist().catch(() => {});
}
