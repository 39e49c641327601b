import { pathAfter } from "../../../chip/paths";
import type { App } from "../../app";
import type { Loss } from "../../workspace";
import { HistoryStore } from "./store";
import { withVersions, type Version } from "./versions";

const PAUSE_MILLISECONDS = 5000;

/** Decides when a version of a file is kept, and brings versions back. */
export class Keeper {
  /** The history of the open place. */
  store = new HistoryStore(undefined);
  private readonly stores = new Map<string, HistoryStore>();
  /** Whose files are in the workspace. The app's key changes just before they do. */
  private place = "";
  private readonly typedSincePause = new Set<string>();
  private typedSinceRun = new Set<string>();
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly app: App) {
    const { workspace } = app;
    workspace.losing.listen((paths, cause) => this.beforeLoss(paths, cause));
    workspace.moved.listen((move) => {
      const after = (path: string): string => pathAfter(move, path);
      this.store.change((versions) =>
        versions.map((version) => ({ ...version, path: after(version.path) })),
      );
      this.typedSinceRun = new Set([...this.typedSinceRun].map(after));
      this.pause([...this.typedSincePause].map(after));
    });
    app.aboutToRun.listen(() => {
      this.keep([...new Set([workspace.openPath ?? "", ...this.typedSinceRun])], "run");
      this.typedSinceRun.clear();
    });
  }

  /** A deleted file comes back, foreign if it was. */
  restore({ path, text, foreign }: Version): void {
    const { workspace } = this.app;
    if (!workspace.files.has(path)) return void workspace.add(path, text, { foreign });
    if (foreign) workspace.foreign.add(path);
    workspace.open(path);
    workspace.rewrite(new Map([[path, text]]), "restore");
  }

  private beforeLoss(paths: string[], cause: Loss): void {
    const hasLeft = this.place !== this.app.placeKey;
    if (hasLeft || cause !== "edit") this.pause();
    if (hasLeft) this.enter(this.app.placeKey);
    if (cause === "edit") this.beforeTyping(paths[0]);
    // Files that make way for another place's are not lost.
    else if (!hasLeft || cause !== "reset") this.keep(paths, cause);
  }

  private enter(place: string): void {
    this.place = place;
    this.store =
      this.stores.get(place) ??
      new HistoryStore(this.app.library.place?.isUnsaved ? undefined : place);
    this.stores.set(place, this.store);
    this.typedSinceRun.clear();
  }

  private beforeTyping(path: string): void {
    if (!this.typedSincePause.has(path)) this.keep([path], "edit");
    this.typedSincePause.add(path);
    this.typedSinceRun.add(path);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.pause(), PAUSE_MILLISECONDS);
  }

  private pause(typed = [...this.typedSincePause]): void {
    clearTimeout(this.timer);
    this.keep(typed, "pause");
    this.typedSincePause.clear();
  }

  /** An empty file is not worth a version. */
  private keep(paths: string[], reason: Version["reason"]): void {
    const { files, foreign } = this.app.workspace;
    const time = Date.now();
    const added = paths.flatMap((path) => {
      const text = files.get(path);
      return text ? { path, time, reason, text, ...(foreign.has(path) && { foreign: true }) } : [];
    });
    if (added.length > 0) this.store.change((versions) => withVersions(versions, added, time));
  }
}
