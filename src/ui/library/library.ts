import type { WorldDocument } from "../../files/world-file";
import { WORLDS_ADDRESS } from "../addresses";
import type { App } from "../app";
import { Signal } from "../signal";
import { Autosave, loadWork } from "../storage";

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
}

/** The user's worlds, and which of them is open. */
export class Library {
  readonly saved = new Signal<[error?: Error]>();
  place: Place | undefined;
  private readonly autosave: Autosave;

  constructor(private readonly app: App) {
    this.autosave = new Autosave(
      () => app.work,
      (error) => this.saved.emit(error),
    );
    app.workspace.changed.listen(() => this.autosave.schedule());
    app.simulation.changed.listen((isValuesOnly) => isValuesOnly || this.autosave.schedule());
  }

  /** Saves the open work where it belongs, and opens that of `place`. */
  async enter(place: Place): Promise<void> {
    const { key, name, world, vectors, isUnsaved } = place;
    if (key === this.place?.key && !isUnsaved) return;
    const work = isUnsaved ? undefined : await loadWork(key);
    await this.autosave.moveTo(key, () => {
      this.place = place;
      if (isUnsaved) this.autosave.key = undefined;
      Object.assign(this.app, { placeKey: key, fresh: { name, world }, vectors });
      this.app.openWorld(work?.world ?? world, work?.openPath);
    });
  }

  /** Stores a world under a new name and goes to it. The work that was open stays as it is. */
  async openAsNew(
    world: WorldDocument,
    name: string,
    _options: { foreign?: boolean } = {},
  ): Promise<void> {
    const id = Math.random().toString(36).slice(2, 10);
    await this.enter({ key: `wirefall.world.${id}`, name, world });
    location.hash = WORLDS_ADDRESS + id;
  }
}
