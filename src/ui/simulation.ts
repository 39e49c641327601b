import type { TargetUpdate } from "../draw/list";
import type { ChipReport, Command, Frame, LogLine, Sights } from "../sim/messages";
import { secondsAt } from "../world/clock";
import type { Entity } from "../world/entity";
import { Refusal } from "../world/refusal";
import { applyChanges } from "../world/replica";
import type { SoundCue } from "../world/sounds";
import { Signal } from "./signal";
import { startWorker } from "./start-worker";
import type { Order } from "./worker/play";

/** The player who builds, and owns the chips. */
export const OWNER = 1;

const NOTHING_TO_SEE: Sights = { pictures: [], halos: [], gui: [] };

/** The page's side of the world that runs in the worker: a copy to read, and commands to send. */
export class Simulation {
  readonly entities = new Map<number, Entity>();
  /** The player whose copy of the chips is seen and heard, and who walks, talks and uses. */
  viewer = OWNER;
  sights = NOTHING_TO_SEE;
  reports: ChipReport[] = [];
  seconds = 0;
  /** False until the first tick of the current world has arrived. */
  isReady = false;
  readonly changed = new Signal();
  readonly logged = new Signal<[lines: LogLine[]]>();
  readonly sounded = new Signal<[cue: SoundCue]>();
  readonly targetsDrawn = new Signal<[updates: TargetUpdate[]]>();
  private worker: Worker | undefined;

  /** A popup is open on the HUD, which the player must be able to point at. */
  get needsMouse(): boolean {
    return this.sights.gui.some((claims) => claims.wantsMouse);
  }

  /** Throws the running world away and starts another. */
  start(commands: Command[]): void {
    this.worker?.terminate();
    Object.assign(this, { isReady: false, viewer: OWNER, sights: NOTHING_TO_SEE, reports: [] });
    this.entities.clear();
    this.worker = startWorker("play");
    this.worker.onmessage = ({ data }: MessageEvent<Frame[]>) => this.receive(data);
    this.worker.onerror = ({ message = "its script did not load" }) =>
      this.tell(
        "refusal",
        `The simulation has stopped: ${message}. Your work is saved; reload to go on.`,
      );
    this.send(...commands);
  }

  send(...commands: Command[]): void {
    this.sendAs(OWNER, ...commands);
  }

  /** Does something as the player who is being looked through. */
  act(...commands: Command[]): void {
    this.sendAs(this.viewer, ...commands);
  }

  sendAs(player: number, ...commands: Command[]): void {
    this.worker?.postMessage({ player, commands, viewer: this.viewer } satisfies Order);
  }

  viewAs(player: number): void {
    this.viewer = player;
    this.act();
  }

  find(key: string | undefined): Entity | undefined {
    for (const entity of this.entities.values()) if (entity.key === key) return entity;
    return undefined;
  }

  /** Adds a line of the page's own to the console. */
  tell(kind: "notice" | "refusal", text: string): void {
    this.logged.emit([{ kind, text, tick: 0 }]);
  }

  /** Runs `action`, and shows its Refusal in the console. */
  attempt(action: () => void): void {
    try {
      action();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.tell("refusal", error.message);
    }
  }

  private receive(frames: Frame[]): void {
    for (const { tick, changes, reports, sights, sounds, targets } of frames) {
      applyChanges(this.entities, changes);
      Object.assign(this, { sights, reports: reports ?? this.reports, seconds: secondsAt(tick) });
      for (const cue of sounds) this.sounded.emit(cue);
      if (targets.length > 0) this.targetsDrawn.emit(targets);
    }
    this.isReady = true;
    const lines = frames.flatMap(({ log }) => log);
    if (lines.length > 0) this.logged.emit(lines);
    const hasChanges = ({ changes: { changed, moved, removed } }: Frame): boolean =>
      changed.length + moved.length + removed.length > 0;
    if (frames.some(hasChanges)) this.changed.emit();
  }
}
