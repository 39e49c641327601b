import type { TargetUpdate } from "../../draw/list";
import { Debugger } from "../../sim/debug/debugger";
import type { Command, Frame } from "../../sim/messages";
import { Digest } from "../../sim/replay/digest";
import type { Timeline } from "../../sim/replay/timeline";
import { TICK_SECONDS } from "../../world/clock";
import { clamp } from "../../world/geometry";
import { FIRST_ALLOWANCE, spendsCredit } from "../simulation/paint-allowance";
import { MAX_UNREAD } from "./post-progress";
import type { Order, Progress, Request } from "./protocol";

const TICK_MILLISECONDS = TICK_SECONDS * 1000;
/** The longest turn. A world that falls further behind slows down. It never skips a tick. */
const TURN_MILLISECONDS = 4 * TICK_MILLISECONDS;
const MAX_FRAMES_PER_TURN = 256;
/** The faster the world, the larger each message, and the fewer are allowed. */
const MAX_UNREAD_IN_HASTE = 2;

/** Moves a Timeline as the page asks: in step with the wall clock, or straight to some tick. */
export class Playback {
  private speed = 1;
  /** When the next tick is due, by `now`. */
  private due: number;
  private journey: { start: number; goal: number } | undefined;
  /** Present while ticks that the page has already seen are being run again. */
  private digest: Digest | undefined;
  /** The tick that the page shows. */
  private shown = -1;
  private readonly orders: Order[] = [];
  private obeyed = 0;
  private credit = FIRST_ALLOWANCE;
  private unread = 0;
  /** The render targets that the page holds. */
  private readonly targetIds = new Set<number>();
  private readonly debugger: Debugger;

  constructor(
    private readonly timeline: Timeline,
    private readonly now: () => number,
  ) {
    this.due = now();
    this.debugger = new Debugger(timeline);
  }

  /** Milliseconds until there is more to do, unless a request comes first. */
  get rest(): number {
    if (this.isHeldUp) return Infinity;
    if (this.debugger.isBusy) return 0;
    if (this.debugger.isStopped) return Infinity;
    if (this.journey || this.shown < 0 || (this.speed < 1 && this.orders.length > 0)) return 0;
    if (this.speed === 0) return Infinity;
    const wait = this.due - this.now();
    // Fast forward comes in batches, no more often than ticks do at normal speed.
    return wait > 0 && this.speed > 1 ? TICK_MILLISECONDS : wait;
  }

  private get isHeldUp(): boolean {
    const allowed = this.journey ? 0 : MAX_UNREAD / Math.max(this.speed, 1);
    return this.credit <= 0 || this.unread >= Math.max(allowed, MAX_UNREAD_IN_HASTE);
  }

  take(request: Request): void {
    if ("commands" in request) this.takeOrder(request);
    else if ("debug" in request) this.debugger.take(request.debug);
    else if ("credit" in request) this.credit += request.credit;
    else if ("isReceipt" in request) this.unread--;
    else if ("seek" in request) this.headFor(Math.min(request.seek, this.timeline.end));
    else if ("stepBy" in request) this.headFor((this.journey?.goal ?? this.shown) + request.stepBy);
    else {
      this.speed = request.speed;
      this.due = this.now();
    }
  }

  /** Works for a short while, and returns what the page should hear, if anything. */
  turn(): Progress | undefined {
    if (this.isHeldUp) return undefined;
    const wasTravelling = this.journey !== undefined;
    const news = this.work();
    const debug = this.debugger.takeNews();
    return wasTravelling || debug || news.frames?.length
      ? { ...this.report(news), debug }
      : undefined;
  }

  /** The result must be sent to the page. */
  report({ frames = [], targets = [], restored }: Partial<Progress> = {}): Progress {
    this.unread++;
    this.noteTargets([...targets, ...frames.flatMap((frame) => frame.targets)]);
    return { position: this.position, targets, restored, frames, obeyed: this.obeyed };
  }

  private get position(): Progress["position"] {
    const { journey, timeline } = this;
    const { tick, end, journal } = timeline;
    const share = journey && (tick - journey.start) / (journey.goal - journey.start);
    const { isStopped } = this.debugger;
    return {
      // The page has not been given the stopped tick.
      end: isStopped && tick === end ? Math.max(this.shown, 0) : end,
      ...(isStopped && { isStopped }),
      canRewind: journal !== undefined,
      journey: journey && { goal: journey.goal, share: clamp(share || 0, 0, 1) },
    };
  }

  /** Other orders wait while a chip is stopped. */
  private takeOrder(order: Order): void {
    this.orders.push(order);
    if (order.commands.some(runsChip)) this.debugger.leave("resumed");
  }

  private headFor(tick: number): void {
    const { timeline } = this;
    this.debugger.leave("dropped");
    const goal = Math.max(tick, timeline.journal ? 0 : timeline.tick);
    this.journey = { start: this.journey?.start ?? timeline.tick, goal };
  }

  private work(): Partial<Progress> {
    const { timeline, journey } = this;
    const deadline = this.now() + TURN_MILLISECONDS;
    this.debugger.work(() => this.now() < deadline);
    if (this.debugger.isStopped) return {};
    const released = this.debugger.takeFrames().map(this.spend);
    if (released.length > 0) {
      this.noteArrival();
      return { frames: released };
    }
    // Orders given before going back are carried out first. Those given on the way wait.
    if (!this.digest) {
      this.obey();
      const frames = journey || this.speed < 1 ? this.advance(() => timeline.settle()) : [];
      if (frames.length > 0) this.cutJourney();
      if (frames.length > 0 || !journey || journey.goal >= timeline.tick)
        return { frames: this.goForward(frames, deadline) };
    }
    return this.goBack(deadline);
  }

  /** Breakpoints are passed on a journey, unless it is one tick forward. */
  private advance(run: () => Frame[]): Frame[] {
    const { journey } = this;
    const mayStop = !journey || journey.goal === journey.start + 1;
    return (mayStop ? this.debugger.watch(run) : run()).map(this.spend);
  }

  /** An edit leaves no recorded future to travel through. */
  private cutJourney(): void {
    const { journey, timeline } = this;
    if (journey) journey.goal = Math.min(journey.goal, timeline.end + 1);
  }

  private obey(): void {
    const { timeline } = this;
    for (const { player, commands, viewer } of this.orders.splice(0)) {
      this.obeyed++;
      timeline.session.viewer = viewer;
      for (const command of commands) timeline.submit(command, player);
    }
  }

  private goForward(frames: Frame[], deadline: number): Frame[] {
    const { timeline, journey, speed } = this;
    const start = this.now();
    this.due = Math.max(this.due, start - TURN_MILLISECONDS);
    const isDue = (): boolean =>
      journey
        ? timeline.tick < journey.goal
        : timeline.tick < 0 || (speed > 0 && this.due <= start);
    let pictured: Frame | undefined;
    const hasRoom = (): boolean => this.credit > 0 && frames.length < MAX_FRAMES_PER_TURN;
    while (!this.debugger.isStopped && isDue() && hasRoom()) {
      const next = this.advance(() => timeline.step());
      if (next.length === 0) break;
      // Only the latest pictures will be painted.
      pictured?.sights.pictures.splice(0);
      [pictured] = next;
      frames.push(...next);
      if (!journey && speed > 0) this.due += TICK_MILLISECONDS / speed;
      if (this.now() >= deadline) break;
    }
    if (this.debugger.isStopped) {
      this.shown = frames.at(-1)?.tick ?? this.shown;
      this.journey = undefined;
    } else {
      this.noteArrival();
    }
    return frames;
  }

  /** Replays from the start, up to the goal or else up to what the page shows. */
  private goBack(deadline: number): Partial<Progress> {
    const { timeline } = this;
    const stop = Math.min(this.journey?.goal ?? Infinity, this.shown);
    const digest = this.digest && timeline.tick <= stop ? this.digest : this.startOver();
    while (timeline.tick < stop && !digest.targets.isFull && this.now() < deadline)
      for (const frame of timeline.step()) digest.add(frame);

    const isThere = timeline.tick === stop;
    const targets = isThere || digest.targets.isFull ? digest.takeTargets() : [];
    if (spendsCredit({ targets })) this.credit--;
    if (!isThere) return { targets };
    this.digest = undefined;
    this.noteArrival();
    const { sights, reports, log, net } = digest;
    const { entities } = timeline.session;
    return { targets, restored: { tick: stop, entities, sights, reports, log, net } };
  }

  private startOver(): Digest {
    this.timeline.restart();
    this.debugger.forgetFuture();
    if (this.journey) this.journey.start = 0;
    this.digest = new Digest();
    for (const id of this.targetIds) this.digest.targets.add({ id, width: 0, height: 0 });
    return this.digest;
  }

  private noteArrival(): void {
    this.shown = this.timeline.tick;
    if (this.journey?.goal !== this.shown) return;
    this.journey = undefined;
    this.due = this.now();
  }

  private readonly spend = (frame: Frame): Frame => {
    if (spendsCredit(frame)) this.credit--;
    return frame;
  };

  private noteTargets(updates: TargetUpdate[]): void {
    for (const { id, list, pixels } of updates)
      this.targetIds[list || pixels ? "add" : "delete"](id);
  }
}

function runsChip(command: Command): boolean {
  return command.type === "edit" ? command.commands.some(runsChip) : command.type === "run";
}
