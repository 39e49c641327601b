import type { WebRequest } from "../chip/web";
import type { TargetUpdate } from "../draw/list";
import type { Size } from "../draw/view";
import type { ChipReport, Command, Frame, LogLine } from "../sim/messages";
import { emptySights } from "../sim/sights";
import { secondsAt } from "../world/clock";
import type { Entity } from "../world/entity";
import { NO_ENTITY } from "../world/ports";
import { Refusal } from "../world/refusal";
import { applyChanges } from "../world/replica";
import { PaintAllowance, spendsCredit } from "./paint-allowance";
import { Signal } from "./signal";
import { startWorker } from "./start-worker";
import { SECONDS_UNTIL_STUCK, Watchdog } from "./watchdog";
import type { Order, Progress, Receipt } from "./worker/play";

/** The player who builds, and owns the chips. */
export const OWNER = 1;

const BUSY = "A chip is holding up the world. Wait, or press Run to start the world again.";

const NOTHING_TO_SEE = emptySights();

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
  readonly ticked = new Signal<[frame: Frame]>();
  readonly requested = new Signal<[request: WebRequest]>();
  readonly targetsDrawn = new Signal<[updates: TargetUpdate[]]>();
  /** The worker is stuck or has crashed. `unobeyed` is what it was told, and has not reported on. */
  readonly died = new Signal<[reason: string, unobeyed: Order[]]>();
  /** Resolves when what `targetsDrawn` has given so far is painted. */
  whenPainted = (): Promise<void> => Promise.resolve();
  /** The size of the HUD, where there is one. Chips often ask for it only once, as they start. */
  measureView = (): Size | undefined => undefined;
  private readonly idsByKey = new Map<string | undefined, number>();
  private worker: Worker | undefined;
  private allowance = new PaintAllowance();
  private unobeyed: Order[] = [];
  private obeyed = 0;
  private readonly watchdog = new Watchdog(
    () => this.tell("notice", BUSY),
    () => this.die(`one tick took over ${SECONDS_UNTIL_STUCK} seconds`),
  );

  /** Whether one tick has been running for seconds. */
  get isBusy(): boolean {
    return this.watchdog.isBusy;
  }

  /** A popup is open on the HUD, which the player must be able to point at. */
  get needsMouse(): boolean {
    return this.sights.gui.some((claims) => claims.wantsMouse);
  }

  /** Throws the running world away and starts another. */
  start(commands: Command[]): void {
    this.worker?.terminate();
    Object.assign(this, { isReady: false, viewer: OWNER, sights: NOTHING_TO_SEE, reports: [] });
    this.entities.clear();
    this.idsByKey.clear();
    this.watchdog.standDown();
    this.allowance = new PaintAllowance();
    this.worker = startWorker("play");
    this.worker.onmessage = ({ data }: MessageEvent<Progress>) => this.receive(data);
    this.worker.onerror = (event) => {
      if (event instanceof ErrorEvent) this.die("of a fault in Wirefall");
      else
        this.tell("refusal", "The simulation did not load. Your work is saved; reload to go on.");
    };
    const size = this.measureView();
    this.send(...(size ? [{ type: "resize", size } as const] : []), ...commands);
    // The world that it opens with is known without this order.
    this.unobeyed = [];
    this.obeyed = 1;
  }

  /** Ends the worker, and leaves the world as it was last seen. */
  die(reason: string): void {
    this.worker?.terminate();
    this.watchdog.standDown();
    this.died.emit(reason, this.unobeyed);
  }

  send(...commands: Command[]): void {
    this.sendAs(OWNER, ...commands);
  }

  /** Does something as the player who is being looked through. */
  act(...commands: Command[]): void {
    this.sendAs(this.viewer, ...commands);
  }

  sendAs(player: number, ...commands: Command[]): void {
    const order: Order = { player, commands, viewer: this.viewer };
    this.unobeyed.push(order);
    this.worker?.postMessage(order);
  }

  viewAs(player: number): void {
    this.viewer = player;
    this.act();
  }

  find(key: string | undefined): Entity | undefined {
    const entity = this.entities.get(this.idsByKey.get(key) ?? NO_ENTITY);
    return entity?.key === key ? entity : undefined;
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

  private receive({ frames, obeyed, warning }: Progress): void {
    if (warning) this.tell("refusal", warning);
    this.watchdog.feed();
    if (frames.length === 0) return;
    this.unobeyed.splice(0, obeyed - this.obeyed);
    this.obeyed = obeyed;
    for (const frame of frames) {
      const { tick, changes, reports, sights, requests, targets } = frame;
      for (const id of changes.removed) this.idsByKey.delete(this.entities.get(id)?.key);
      for (const { key, id } of changes.changed) this.idsByKey.set(key, id);
      applyChanges(this.entities, changes);
      Object.assign(this, { sights, reports: reports ?? this.reports, seconds: secondsAt(tick) });
      this.ticked.emit(frame);
      for (const request of requests) this.requested.emit(request);
      if (targets.length > 0) this.targetsDrawn.emit(targets);
    }
    this.isReady = true;
    void this.acknowledge(frames.filter(spendsCredit).length);
    const lines = frames.flatMap(({ log }) => log);
    if (lines.length > 0) this.logged.emit(lines);
    const hasChanges = ({ changes: { changed, moved, removed } }: Frame): boolean =>
      changed.length + moved.length + removed.length > 0;
    if (frames.some(hasChanges)) this.changed.emit();
  }

  private async acknowledge(ticks: number): Promise<void> {
    if (ticks === 0) return;
    const { worker, allowance } = this;
    const start = performance.now();
    await this.whenPainted();
    const credit = allowance.settle(ticks, performance.now() - start);
    worker?.postMessage({ credit } satisfies Receipt);
  }
}
