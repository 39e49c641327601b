import { appendNet, type NetRecord } from "../../chip/net-log";
import type { WebRequest } from "../../chip/web";
import type { TargetUpdate } from "../../draw/list";
import type { Size } from "../../draw/view";
import { TEACHER } from "../../room/protocol";
import type { DebugNews, DebugRequest } from "../../sim/debug/protocol";
import { asStep } from "../../sim/edits/step-names";
import type { ChipReport, Command, Frame, LogLine } from "../../sim/messages";
import { emptySights, sightsAfter } from "../../sim/sights";
import { secondsAt } from "../../world/clock";
import type { Entities, Entity } from "../../world/entity";
import { NO_ENTITY } from "../../world/ports";
import { Refusal } from "../../world/refusal";
import { applyChanges } from "../../world/replica";
import { PaintAllowance, spendsCredit } from "./paint-allowance";
import { Signal } from "../signal";
import { startWorker } from "../start-worker";
import { Pace } from "../time/pace";
import { SECONDS_UNTIL_STUCK, Watchdog } from "./watchdog";
import type { Order, Progress, Request, Restored } from "../worker/protocol";
import type { Bulletin } from "../worker/room-protocol";

/** Who the user is in a world of their own. */
const SOLE_BUILDER = 1;

const BUSY = "A chip is holding up the world. Wait, or press Run to start the world again.";
const NOT_LOADED = "The simulation did not load. Your work is saved; reload to go on.";
const NO_DEBUGGER =
  "A room does not stop for the debugger. Duplicate it under Worlds, and debug there.";

/** Commands that change what is saved. */
const EDITS = new Set(["edit", "undo", "redo", "configure", "probe", "grant", "join", "leave"]);

const NOTHING_TO_SEE = emptySights();

/** The page's side of the world that runs in the worker: a copy to read, and commands to send. */
export class Simulation {
  readonly entities = new Map<number, Entity>();
  /** The player who builds from this page, and owns what it spawns. */
  me = SOLE_BUILDER;
  /** The player whose copy of the chips is seen and heard, and who walks, talks and uses. */
  viewer = SOLE_BUILDER;
  /** Whether the world is a room's. Its time, and the things of others, are then not the page's. */
  isShared = false;
  /** An embedded world is not given the files that chips have saved. */
  job: "play" | "embedded" = "play";
  sights = NOTHING_TO_SEE;
  reports: ChipReport[] = [];
  /** The latest net messages up to `tick`, oldest first. */
  net: NetRecord[] = [];
  /** The tick that `entities` show. */
  tick = 0;
  readonly pace = new Pace((request) => this.post(request));
  /** False until the first tick of the current world has arrived. */
  isReady = false;
  /** How many of the user's changes to worlds have been carried out. */
  editCount = 0;
  /** `isValuesOnly` says that ports have taken other values, and nothing else has happened. */
  readonly changed = new Signal<[isValuesOnly?: boolean]>();
  readonly logged = new Signal<[lines: LogLine[]]>();
  /** Every tick that runs forward. What is done while paused repeats the tick, as an interlude. */
  readonly ticked = new Signal<[frame: Frame]>();
  /** The world is as it was at `tick`, in new entity objects. `lines` were in the console then. */
  readonly rewound = new Signal<[tick: number, lines: LogLine[]]>();
  readonly debugged = new Signal<[news: DebugNews]>();
  readonly requested = new Signal<[request: WebRequest]>();
  readonly targetsDrawn = new Signal<[updates: TargetUpdate[]]>();
  /** The worker is stuck or has crashed. `unobeyed` is what it was told, and has not reported on. */
  readonly died = new Signal<[reason: string, unobeyed: Order[]]>();
  readonly failedToLoad = new Signal();
  /** Resolves when what `targetsDrawn` has given so far is painted. */
  whenPainted = (): Promise<void> => Promise.resolve();
  /** The size of the HUD, where there is one. Chips often ask for it only once, as they start. */
  measureView = (): Size | undefined => undefined;
  private readonly idsByKey = new Map<string | undefined, number>();
  /** The world at the end of the recording, while an earlier one is shown. */
  private leftBehind: Entities | undefined;
  private worker: Worker | undefined;
  /** Why nothing more can be done in this world. */
  private haltedBy: string | undefined;
  private allowance = new PaintAllowance();
  private unobeyed: Order[] = [];
  private readonly linesAfter = new WeakMap<Order, LogLine[]>();
  private obeyed = 0;
  private readonly watchdog = new Watchdog(
    () => this.tell("notice", BUSY),
    () => this.die(`one tick took over ${SECONDS_UNTIL_STUCK} seconds`),
  );

  get seconds(): number {
    return secondsAt(this.tick);
  }

  /** What there is to save. Looking at the past does not change it. */
  get latestEntities(): Entities {
    return this.leftBehind ?? this.entities;
  }

  /** What of that is the user's own: all of it, outside a room. */
  get own(): Entities {
    const all = this.latestEntities;
    return this.isShared ? new Map([...all].filter(([, entity]) => this.isOwn(entity))) : all;
  }

  /** The chips whose `main` is a path among the user's files. */
  get ownChips(): Entity[] {
    return [...this.entities.values()].filter(
      (entity) => entity.settings.main !== undefined && this.isOwn(entity),
    );
  }

  /** Whether one tick has been running for seconds. */
  get isBusy(): boolean {
    return this.watchdog.isBusy;
  }

  /** A popup is open on the HUD, which the player must be able to point at. */
  get needsMouse(): boolean {
    return this.sights.gui.some((claims) => claims.wantsMouse);
  }

  isOwn({ owner }: Entity): boolean {
    return !this.isShared || owner === this.me;
  }

  /** In a room, the teacher may change anyone's things. */
  mayChange(entity: Entity): boolean {
    return this.isOwn(entity) || this.me === TEACHER;
  }

  /** Resolves once a world has run its first tick: this one, or one that replaces it before that. */
  async whenReady(): Promise<void> {
    while (!this.isReady) await this.ticked.next();
  }

  /** Throws the running world away and starts another. */
  start(commands: Command[]): void {
    this.isShared = false;
    this.follow(startWorker(this.job), commands);
  }

  /** Shows the room that `worker` attends instead. Tells whether that is a change. */
  attend(worker: Worker): boolean {
    if (worker === this.worker) return false;
    this.isShared = true;
    this.follow(worker, []);
    return true;
  }

  /** Leaves the world as it was last seen. Edits are refused with `reason`. */
  halt(reason: string): void {
    this.haltedBy = reason;
    this.watchdog.standDown();
  }

  /** Ends the worker, and leaves the world as it was last seen. */
  die(reason: string): void {
    this.worker?.terminate();
    this.watchdog.standDown();
    this.died.emit(reason, this.unobeyed);
  }

  /** The edits in one call are one step to undo. */
  send(...commands: Command[]): void {
    this.sendAs(this.me, ...asStep(commands));
  }

  /** Does something as the player who is being looked through. */
  act(...commands: Command[]): void {
    this.sendAs(this.viewer, ...commands);
  }

  sendAs(player: number, ...commands: Command[]): void {
    const order: Order = { player, commands, viewer: this.viewer };
    if (this.haltedBy !== undefined) {
      if (hasEdits(order)) this.tell("refusal", `That was not done. ${this.haltedBy}`);
      return;
    }
    this.unobeyed.push(order);
    this.post(order);
  }

  debug(request: DebugRequest): void {
    if (!this.isShared) this.post({ debug: request });
    else if (
      "settings" in request &&
      (request.settings.stopsOnError || request.settings.files.length > 0)
    )
      this.tell("notice", NO_DEBUGGER);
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

  /** Adds a line to the console, after those that follow from the commands sent so far. */
  logInTurn(line: LogLine): void {
    const last = this.unobeyed.at(-1);
    if (!last || !this.isReady) return this.logged.emit([line]);
    this.linesAfter.set(last, [...(this.linesAfter.get(last) ?? []), line]);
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

  private follow(worker: Worker, commands: Command[]): void {
    this.worker?.terminate();
    Object.assign(this, { isReady: false, sights: NOTHING_TO_SEE, reports: [] });
    this.me = this.viewer = SOLE_BUILDER;
    this.haltedBy = undefined;
    this.tick = 0;
    this.net = [];
    this.leftBehind = undefined;
    this.pace.reset();
    this.entities.clear();
    this.idsByKey.clear();
    this.watchdog.standDown();
    this.allowance = new PaintAllowance();
    this.worker = worker;
    this.worker.onmessage = ({ data }: MessageEvent<Progress | Bulletin>) =>
      "frames" in data && this.receive(data);
    this.worker.onerror = (event) => {
      if (this.isShared || this.watchdog.isWatching) return this.die("of a fault in Wirefall");
      event.preventDefault();
      if (event.message) console.error(event.message);
      this.halt(NOT_LOADED);
      this.tell("refusal", NOT_LOADED);
      this.failedToLoad.emit();
    };
    const size = this.measureView();
    this.sendAs(this.me, ...(size ? [{ type: "resize", size } as const] : []), ...commands);
    // The world that it opens with is known without this order.
    this.unobeyed = [];
    this.obeyed = 1;
  }

  private post(request: Request): void {
    this.worker?.postMessage(request);
  }

  private receive(progress: Progress): void {
    const { frames, targets, restored, position, obeyed, warning, debug } = progress;
    if (warning) this.tell("refusal", warning);
    this.watchdog.feed();
    this.pace.follow(position);
    if (targets.length > 0) this.targetsDrawn.emit(targets);
    if (restored) this.restore(restored);
    for (const frame of frames) this.show(frame);
    const hasCaughtUp = this.leftBehind !== undefined && this.tick >= position.end;
    if (hasCaughtUp) this.leftBehind = undefined;
    const lines = frames.flatMap(({ log }) => log);
    if (frames.length > 0) {
      const orders = this.unobeyed.splice(0, obeyed - this.obeyed);
      this.editCount += orders.filter(hasEdits).length;
      lines.push(...orders.flatMap((order) => this.linesAfter.get(order) ?? []));
      this.obeyed = Math.max(this.obeyed, obeyed);
      this.isReady = true;
    }
    void this.acknowledge([{ targets }, ...frames].filter(spendsCredit).length);
    if (lines.length > 0) this.logged.emit(lines);
    if (restored || hasCaughtUp || frames.some(hasChanges)) this.changed.emit();
    else if (frames.some(({ changes }) => changes.ports)) this.changed.emit(true);
    if (debug) this.debugged.emit(debug);
  }

  private show(frame: Frame): void {
    const { tick, changes, reports, requests, targets } = frame;
    for (const id of changes.removed) this.idsByKey.delete(this.entities.get(id)?.key);
    for (const { key, id } of changes.changed) this.idsByKey.set(key, id);
    applyChanges(this.entities, changes);
    this.tick = tick;
    this.sights = sightsAfter(this.sights, frame);
    this.reports = reports ?? this.reports;
    appendNet(this.net, frame.net);
    this.ticked.emit(frame);
    for (const request of requests) this.requested.emit(request);
    if (targets.length > 0) this.targetsDrawn.emit(targets);
  }

  private restore({ tick, entities, sights, reports, log, net }: Restored): void {
    this.leftBehind ??= new Map(this.entities);
    this.entities.clear();
    this.idsByKey.clear();
    for (const entity of entities) {
      this.entities.set(entity.id, entity);
      this.idsByKey.set(entity.key, entity.id);
    }
    Object.assign(this, { tick, sights, reports, net });
    if (!this.entities.has(this.viewer)) this.viewAs(this.me);
    this.rewound.emit(tick, log);
  }

  /** The worker gets only so far ahead of the page's reading, and of its painting. */
  private async acknowledge(ticks: number): Promise<void> {
    const { worker, allowance } = this;
    worker?.postMessage({ isReceipt: true } satisfies Request);
    if (ticks === 0) return;
    const start = performance.now();
    await this.whenPainted();
    const credit = allowance.settle(ticks, performance.now() - start);
    worker?.postMessage({ credit } satisfies Request);
  }
}

function hasChanges({ changes: { changed, moved, removed } }: Frame): boolean {
  return changed.length + moved.length + removed.length > 0;
}

function hasEdits({ commands }: Order): boolean {
  return commands.some(({ type }) => EDITS.has(type));
}
