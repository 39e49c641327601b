import { findIgnoringCase } from "../../chip/paths";
import { parseWorld } from "../../files/world-file";
import type { FromRoom } from "../../room/protocol";
import type { Command } from "../../sim/messages";
import type { Entity } from "../../world/entity";
import { boxAround, middleOf } from "../../world/solid";
import type { App } from "../app";
import { blankWorld } from "../demo";
import { folderNameFor } from "../library/records";
import type { Line } from "./visit-line";

type Handout = Extract<FromRoom, { type: "handout" }>;

/** Brings code from a room into the editor: hand-outs, and one's own that this browser lacks. */
export class RoomFiles {
  /** Hand-outs whose things have not been seen yet, and the folder that took each one's files. */
  private awaited: { keys: string[]; folder: string }[] = [];
  /** By key, the chips whose file is not where the room thinks. They wait out a lock. */
  private readonly strays = new Map<string, string>();
  private hasArrived = false;

  constructor(
    private readonly app: App,
    private readonly line: Line,
  ) {
    const stop = app.simulation.ticked.listen(() =>
      app.room.line === line ? this.look() : stop(),
    );
  }

  /** Nothing is replaced: if a path is taken by other text, they all go in a new folder. */
  takeHandout({ name, files, keys }: Handout): void {
    const { workspace, simulation } = this.app;
    this.dropStarter(files);
    const fitsIn = (folder: string): boolean =>
      Object.entries(files).every(
        ([path, text]) =>
          workspace.files.get(folder + path) === text ||
          workspace.freePath(folder + path) === folder + path,
      );
    let folder = "";
    for (let number = 1; !fitsIn(folder); number++)
      folder = `${folderNameFor(name)}${number > 1 ? number : ""}/`;
    this.addMissing(files, folder, Object.keys(files));
    this.awaited.push({ keys, folder });
    const where = folder && ` Its files are in ${folder}`;
    simulation.tell("notice", `You have been handed “${name}”.${where}`);
  }

  private look(): void {
    const { simulation } = this.app;
    this.awaited = this.awaited.filter(({ keys, folder }) => {
      const things = keys.flatMap((key) => simulation.find(key) ?? []);
      if (things.length > 0) this.present(things, folder);
      return things.length === 0 && keys.length > 0;
    });
    if (this.strays.size > 0 && this.line.status === "in" && !this.line.state?.isLocked) {
      const repoint = ([key, main]: [string, string]): Command[] =>
        simulation.find(key) ? [{ type: "configure", key, settings: { main } }] : [];
      simulation.sendAs(simulation.me, ...[...this.strays].flatMap(repoint));
      this.strays.clear();
    }
    if (this.hasArrived) return;
    this.hasArrived = true;
    if (!this.line.isTeacher) this.visit([...simulation.own.values()]);
    this.fetchMissing().catch(({ message }: Error) =>
      simulation.tell("refusal", `Your chips’ code could not be fetched: ${message}`),
    );
  }

  private present(things: Entity[], folder: string): void {
    const chips = things.flatMap(({ key, settings: { main } }) =>
      main === undefined ? [] : { key, path: folder + main },
    );
    if (folder) for (const { key, path } of chips) this.strays.set(key, path);
    if (chips.length > 0) this.app.workspace.open(chips[0].path);
    this.app.selectKeys(chips.slice(0, 1).map(({ key }) => key));
    this.visit(things);
  }

  private visit(things: Entity[]): void {
    const places = things.filter(({ type }) => type !== "player").map(({ pos }) => pos);
    if (places.length > 0) this.app.visitRequested.emit(middleOf(boxAround(places)));
  }

  /** As on another computer, or after the browser's storage was cleared. */
  private async fetchMissing(): Promise<void> {
    const { simulation, workspace, room } = this.app;
    const lacksFile = ({ settings: { main } }: Entity): boolean =>
      main !== undefined && (!workspace.files.has(main) || this.isStarter(main));
    if (!simulation.ownChips.some(lacksFile)) return;
    const { world } = await this.line.ask({ kind: "work", player: simulation.me });
    if (room.line !== this.line) return;
    const { files, foreign } = parseWorld(world);
    this.dropStarter(files);
    this.addMissing(files, "", foreign);
  }

  private addMissing(files: Record<string, string>, folder: string, foreign: string[] = []): void {
    const { workspace } = this.app;
    for (const [path, text] of Object.entries(files)) {
      if (!findIgnoringCase([...workspace.files.keys()], folder + path))
        workspace.add(folder + path, text, { foreign: foreign.includes(path) });
    }
  }

  /** The file that a newcomer starts with makes way, unless it has been changed. */
  private dropStarter(coming: Record<string, string>): void {
    for (const [path, text] of Object.entries(coming))
      if (this.isStarter(path) && text !== blankWorld().files[path])
        this.app.workspace.remove(path);
  }

  private isStarter(path: string): boolean {
    const text = this.app.workspace.files.get(path);
    return text !== undefined && text === blankWorld().files[path];
  }
}
