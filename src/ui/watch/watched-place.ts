import "../styles/watch.css";
import type { App } from "../app";
import { WATCH_KEY } from "../library/records";
import { isAffected, obviousMain, worldFor } from "./chips";
import { Feed } from "./feed";
import { disk } from "./from-disk";
import { formatPaths, parsePaths } from "./paths-record";

/** Opens the watched folder's own world, and keeps it in step with the disk until it is left. */
export async function enterWatchedFolder(app: App): Promise<void> {
  if (app.placeKey && app.placeKey === disk.placeKey) return;
  const feed = await Feed.open();
  const place = new WatchedPlace(app, feed);
  await app.library.enter({ key: place.key, ...place.fresh });
  place.follow();
}

class WatchedPlace {
  readonly key: string;
  private toldProblems: string[] = [];

  constructor(
    private readonly app: App,
    private readonly feed: Feed,
  ) {
    this.key = WATCH_KEY + feed.id;
    Object.assign(disk, { placeKey: this.key, name: feed.name, paths: new Set(feed.files.keys()) });
  }

  get fresh(): App["fresh"] {
    const { name, files } = this.feed;
    return { name: `${name} (on disk)`, world: worldFor(Object.fromEntries(files)) };
  }

  follow(): void {
    const { app, feed } = this;
    this.catchUp(this.recallPaths());
    const advice = app.work.world.entities.some(({ main }) => main)
      ? ""
      : " Open one and press Run, to give it a chip.";
    app.simulation.tell("notice", `These files come from the folder ${feed.name}.${advice}`);

    feed.updated.listen(() => this.catchUp(disk.paths));
    feed.regained.listen(() => app.simulation.tell("notice", "The server is back."));
    feed.lost.listen((isForGood) =>
      app.simulation.tell(
        "refusal",
        isForGood
          ? "The server no longer watches the folder. Start it with --watch, and reload."
          : "The server has stopped. Changes on disk will arrive when it is back.",
      ),
    );
    app.library.changed.listen(() => app.placeKey === this.key || feed.close());
  }

  /** Files that were made in the page stay. Those that came from disk go when it loses them. */
  private catchUp(earlierPaths: ReadonlySet<string>): void {
    const { app, feed } = this;
    const before = app.workspace.record;
    const own = [...app.workspace.files].filter(([path]) => !earlierPaths.has(path));
    const after = Object.fromEntries([...own, ...feed.files]);
    disk.paths = new Set(feed.files.keys());
    this.rememberPaths();
    app.fresh = this.fresh;

    const paths = Object.keys({ ...before, ...after });
    if (paths.some((path) => before[path] !== after[path])) this.replaceFiles(before, after);
    for (const problem of feed.problems)
      if (!this.toldProblems.includes(problem)) app.simulation.tell("notice", problem);
    this.toldProblems = feed.problems;
  }

  private replaceFiles(before: Record<string, string>, after: Record<string, string>): void {
    const { app } = this;
    const { simulation, workspace } = app;
    // A world that is starting, or stuck in a loop, takes no orders.
    if (!simulation.isReady || simulation.isBusy) {
      const { world } = app.work;
      const next = world.entities.length > 0 ? { ...world, files: after } : worldFor(after);
      return app.openWorld(next, workspace.openPath);
    }
    for (const path of Object.keys(before)) if (!Object.hasOwn(after, path)) workspace.remove(path);
    const changed = Object.entries(after).filter(([path, text]) => before[path] !== text);
    workspace.rewrite(new Map(changed), "edit");
    const chips = [...simulation.entities.values()].filter(({ settings }) => settings.main);
    const affected = chips.filter(({ settings }) => isAffected(settings.main ?? "", before, after));
    if (affected.length > 0) app.aboutToRun.emit();
    for (const chip of affected) app.run(chip);
    const first = chips.length === 0 && obviousMain(after);
    if (first) app.spawnChip(first);
  }

  // Without storage there is no saved world either, and so nothing to recall.

  private rememberPaths(): void {
    try {
      localStorage.setItem(`${this.key}.paths`, formatPaths(disk.paths));
    } catch (error) {
      console.warn("The browser's storage cannot be written.", error);
    }
  }

  private recallPaths(): Set<string> {
    try {
      return parsePaths(localStorage.getItem(`${this.key}.paths`) ?? "");
    } catch {
      return new Set();
    }
  }
}
