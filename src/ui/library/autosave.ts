import type { App } from "../app";
import type { Checkout } from "./drafts";
import type { Outbox } from "./outbox";

const SAVE_INTERVAL = 300;
const RETRY_INTERVAL = 2000;
/** A large world is saved less often, so that saving takes at most this share of time. */
const TIME_SHARE = 0.04;

/** Saves soon after each change, and at once when the page goes away. */
export class Autosave {
  /** Absent where nothing is saved. */
  checkout: Checkout | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private interval = SAVE_INTERVAL;
  private lastHandiwork = "";

  constructor(
    private readonly app: App,
    private readonly outbox: Outbox,
  ) {
    app.workspace.changed.listen(() => this.schedule());
    app.simulation.changed.listen((isValuesOnly) => isValuesOnly || this.schedule());
    outbox.flushed.listen(() => outbox.failure && this.schedule());

    const rescue = (): void => {
      void this.save();
      outbox.rescue();
    };
    addEventListener("pagehide", rescue);
    document.addEventListener("visibilitychange", rescue);
    addEventListener("beforeunload", (event) => {
      if (!outbox.failure) return;
      this.draft();
      if (!outbox.rescue()) event.preventDefault();
    });
  }

  /** Drafts the open work, and then has `open` put that of `checkout` in its place. */
  switchTo(checkout: Checkout | undefined, open: () => void): void {
    void this.save();
    this.checkout = checkout;
    open();
    this.lastHandiwork = this.handiwork();
  }

  /** The draft is made at once. `isEdited` is for edits that are neither typed nor commands. */
  save(isEdited = false): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    const start = performance.now();
    this.draft(isEdited);
    this.interval = Math.max((performance.now() - start) / TIME_SHARE, SAVE_INTERVAL);
    return this.outbox.flush();
  }

  /** Puts what has changed in the outbox. */
  draft(isEdited = false): void {
    if (!this.checkout) return;
    const handiwork = this.handiwork();
    const draft = this.checkout.update(this.app.work, isEdited || handiwork !== this.lastHandiwork);
    this.lastHandiwork = handiwork;
    if (draft) this.outbox.put(draft);
  }

  private schedule(): void {
    const delay = Math.max(this.interval, this.outbox.failure ? RETRY_INTERVAL : 0);
    this.timer ??= setTimeout(() => void this.save(), delay);
  }

  /** Changes whenever a person changes the world, and not when it moves by itself. */
  private handiwork(): string {
    const { workspace, simulation } = this.app;
    return JSON.stringify([simulation.editCount, [...workspace.files], [...workspace.foreign]]);
  }
}
