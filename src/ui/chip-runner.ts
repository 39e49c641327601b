import { scriptKindOf } from "../chat/script-kind";
import { settingsToRun } from "../files/foreign";
import { withArticle } from "../world/devices";
import type { ChipKind } from "../world/devices/chips";
import { labelOf, type Entity } from "../world/entity";
import type { App } from "./app";
import type { Selection } from "./selection";

const LINK_TO_SEE = "A HUD only shows to players who link to it. Click it in the world.";

/** Puts the editor's code into chips. */
export class ChipRunner {
  /** The files that were run before the open world had loaded. */
  private readonly waiting = new Set<string>();

  constructor(
    private readonly app: App,
    private readonly selection: Selection,
  ) {
    app.worldOpened.listen(() => this.waiting.clear());
  }

  spawn(main: string, kind?: ChipKind): string {
    const { simulation, workspace } = this.app;
    const bundle = this.app.bundle(main);
    const type = kind ?? bundle.kind ?? "processor";
    // Code that suits a HUD or an emitter often shows no sign of it.
    const pinned = kind === "hud" || kind === "emitter";
    const spawn = this.app.commandToSpawn(type, {
      main,
      pinned,
      ...settingsToRun({}, bundle, workspace.foreign),
    });
    const key = spawn.spec.id;
    if (type === "hud") simulation.tell("notice", LINK_TO_SEE);
    simulation.send(spawn, { type: "run", key, bundle });
    return key;
  }

  /** Runs the chips that start at the open file, or else that include it, or else a new one. */
  runOpenFile(openPath = this.app.workspace.openPath): void {
    const { simulation, workspace } = this.app;
    if (openPath === undefined) return;
    if (simulation.isBusy) return simulation.die("you pressed Run");
    if (!simulation.isReady && simulation.isShared)
      return simulation.tell("refusal", "You are not connected to the room yet.");
    if (!simulation.isReady) return void this.runWhenReady(openPath);
    this.app.aboutToRun.emit();
    const own = this.app.chipsStartingAt(openPath);
    const script = scriptKindOf(openPath, workspace.files);
    if (script && own.length === 0) return this.app.talk.run(openPath, script);
    const chips = own.length > 0 ? own : this.app.chipsIncluding(openPath);
    if (chips.length === 0) return void this.spawn(openPath);
    for (const chip of chips) this.run(chip);
    this.selection.setToOneOf(chips);
  }

  /** Starts a chip afresh. Unless it is pinned, as `kind` does, it becomes what its code needs. */
  run(chip: Entity, main = chip.settings.main, kind?: ChipKind): void {
    const { simulation, workspace } = this.app;
    if (main === undefined) return;
    if (main === chip.settings.main && !simulation.ownChips.includes(chip))
      return simulation.tell("refusal", `The code of ${labelOf(chip)} is not among your files.`);
    if (!workspace.files.has(main))
      return simulation.tell("refusal", `There is no file ${main} to run.`);
    const bundle = this.app.bundle(main);
    const settings = {
      ...settingsToRun(chip.settings, bundle, workspace.foreign),
      ...(kind && { pinned: true }),
    };
    const needed = chip.settings.pinned ? undefined : bundle.kind;
    if (!kind && needed && needed !== chip.type) {
      simulation.tell(
        "notice",
        `${main} needs ${withArticle(needed)}, so ${labelOf(chip)} has become one.`,
      );
      if (needed === "hud") simulation.tell("notice", LINK_TO_SEE);
    }
    simulation.send(
      { type: "configure", key: chip.key, settings },
      { type: "run", key: chip.key, bundle, kind: kind ?? needed },
    );
  }

  private async runWhenReady(path: string): Promise<void> {
    const { simulation, workspace } = this.app;
    this.waiting.add(path);
    await simulation.whenReady();
    if (this.waiting.delete(path) && workspace.files.has(path)) this.runOpenFile(path);
  }
}
