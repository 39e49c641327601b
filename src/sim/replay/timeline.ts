import type { Entity } from "../../world/entity";
import { loadPhysics } from "../../world/physics";
import type { Command, Frame } from "../messages";
import { FIRST_PLAYER, Session, type SessionOptions } from "../session";
import { CoarseClock } from "./coarse-clock";
import { Inbox } from "./inbox";
import { Journal, type Act, type Moment } from "./journal";

const MAX_JOURNAL_BYTES = 128 * 2 ** 20;
const TICKS_BETWEEN_WEIGHINGS = 1024;

/**
 * A Session that can go back. It notes all that comes from outside, and reaches an earlier tick by
 * running a new Session from the start. Nothing else is saved, so nothing else can be missed.
 */
export class Timeline {
  session: Session;
  /** The last tick that has been recorded. */
  end = -1;
  /** Absent once it has grown too large. */
  journal: Journal | undefined = new Journal();
  /** How many ticks and interludes the session has run. */
  momentsRun = 0;
  onPrint: SessionOptions["onPrint"];
  private interludesRun = 0;
  private readonly clock: CoarseClock;
  private readonly inbox = new Inbox();
  /** The web requests that this session has had no answer to. */
  private readonly unanswered = new Set<string>();
  private isFollowingHops = false;
  private isProfiling = false;

  static async start(options: SessionOptions = {}): Promise<Timeline> {
    await loadPhysics();
    return new Timeline(options);
  }

  private constructor(private readonly options: SessionOptions) {
    this.clock = new CoarseClock(options.realClock);
    this.session = this.createSession();
  }

  /** The last tick that has run, or -1. */
  get tick(): number {
    return this.session.server.tick - 1;
  }

  /**
   * An edit or an input ends the recording at the present tick, and starts another future.
   * Pointing, looking and web answers wait for that, or for the recording to run out.
   */
  submit(command: Command, player = FIRST_PLAYER): void {
    if (command.type === "followHops") this.followHops(command.isOn);
    else if (command.type === "profile") this.profile(command.isOn);
    else this.inbox.add(player, command, () => this.session.entities.some(hearsKeys));
  }

  /** Runs the next tick. A recorded one is followed by the frames of its interludes. */
  step(): Frame[] {
    if (this.inbox.hasDeed || this.tick === this.end) return [this.record(false)];
    const tick = this.tick + 1;
    const moments = this.journal?.at(tick) ?? [];
    const frames = moments[0] && !moments[0].isInterlude ? [] : [this.replay({ tick, acts: [] })];
    for (const moment of moments) frames.push(this.replay(moment));
    return frames;
  }

  /** Carries out any edits and inputs without letting time pass. */
  settle(): Frame[] {
    return this.inbox.hasDeed && this.tick >= 0 ? [this.record(true)] : [];
  }

  /** Another world at the start of the same recording, to be moved only by `replayMoment`. */
  fork(): Timeline {
    return Object.assign(new Timeline(this.options), { journal: this.journal });
  }

  /** Runs the next tick or interlude, which must have been recorded. */
  replayMoment(): void {
    const { journal, tick } = this;
    const interludes = journal?.at(tick).filter(({ isInterlude }) => isInterlude);
    const interlude = interludes?.[this.interludesRun];
    const ordinary = (): Moment | undefined =>
      journal?.at(tick + 1).find(({ isInterlude }) => !isInterlude);
    this.replay(interlude ?? ordinary() ?? { tick: tick + 1, acts: [] });
  }

  /** Goes back to before tick 0. Call `settle` first, or what is waiting will be done there. */
  restart(): void {
    const { viewer } = this.session;
    this.session.dispose();
    this.session = Object.assign(this.createSession(), { viewer });
    this.unanswered.clear();
    this.momentsRun = 0;
    this.followHops(this.isFollowingHops);
    this.profile(this.isProfiling);
  }

  /** It changes what frames tell and not the world, so it is no part of the recording. */
  private followHops(isOn: boolean): void {
    this.isFollowingHops = isOn;
    this.session.server.world.wiring.followHops(isOn);
  }

  /** Nor is this. */
  private profile(isOn: boolean): void {
    this.isProfiling = isOn;
    this.session.server.setProfiling(isOn);
  }

  private createSession(): Session {
    const savedFiles = structuredClone(this.options.savedFiles);
    return new Session({
      ...this.options,
      savedFiles,
      realClock: this.clock.read,
      onPrint: (instance, spans) => this.onPrint?.(instance, spans),
    });
  }

  private record(isInterlude: boolean): Frame {
    const acts = [...this.branch(), ...this.inbox.take()];
    const jumps = this.clock.record();
    const frame = this.run(acts, isInterlude);
    const tick = (this.end = frame.tick);
    if (acts.length + jumps.length > 0) {
      const rarities = { ...(isInterlude && { isInterlude }), ...(jumps.length > 0 && { jumps }) };
      this.journal?.add({ tick, acts, ...rarities });
    }
    const bytes = tick % TICKS_BETWEEN_WEIGHINGS === 0 ? this.journal?.bytesBefore(tick) : 0;
    if (bytes && bytes > MAX_JOURNAL_BYTES) this.journal = undefined;
    return frame;
  }

  /** Drops the recorded future, and returns the answers in it that chips are already waiting for. */
  private branch(): Act[] {
    if (this.tick === this.end || !this.journal) return [];
    return this.journal
      .cutAfter(this.tick)
      .flatMap(({ acts }) => acts)
      .filter(([, command]) => command.type === "answer" && this.unanswered.has(command.id));
  }

  /** What was fetched or saved the first time is not asked for again. */
  private replay({ acts, jumps, isInterlude = false }: Moment): Frame {
    this.clock.replay(jumps);
    const frame = this.run(acts, isInterlude);
    frame.isReplay = true;
    frame.requests = [];
    frame.files = undefined;
    return frame;
  }

  private run(acts: Act[], isInterlude: boolean): Frame {
    for (const [player, command] of acts) {
      if (command.type === "answer") this.unanswered.delete(command.id);
      this.session.submit(structuredClone(command), player);
    }
    this.momentsRun++;
    this.interludesRun = isInterlude ? this.interludesRun + 1 : 0;
    const frame = this.session.step(isInterlude);
    for (const { id } of frame.requests) this.unanswered.add(id);
    return frame;
  }
}

function hearsKeys({ chip, type }: Entity): boolean {
  return chip !== undefined || type === "keyboard" || type === "numpad_input";
}
