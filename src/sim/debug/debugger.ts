import { ABANDONED } from "../../chip/instance";
import { withTracer } from "../../lua/debug";
import { originOf } from "../chip-host";
import type { Frame, LogLine } from "../messages";
import { MAX_LINES } from "../replay/digest";
import type { Timeline } from "../replay/timeline";
import { Probe } from "./probe";
import type { DebugNews, DebugRequest, Motion, Question } from "./protocol";
import { Pursuit } from "./pursuit";
import { Recorder, type Step } from "./recorder";
import { Traps } from "./traps";
import { Understudy } from "./understudy";

const CANNOT_REPLAY = "this run has taken in too much data to be replayed";

/** A tick that has run to its end, but is shown as stopped at one of its steps. */
interface Held {
  frames: Frame[];
  /** How many moments came before it. */
  moment: number;
  recorder: Recorder;
  step: Step;
  /** How many of its printed lines have been told. */
  told: number;
  motions: Motion[];
  questions: [id: number, question: Question][];
  /** A world that was abandoned at `step`. */
  ruin?: { world: Timeline; probe: Probe };
}

const noNews = (): DebugNews => ({ printed: [], answers: [] });

/** Stops a Timeline's chips at breakpoints, without changing the run. See docs/architecture.md. */
export class Debugger {
  private traps = new Traps();
  /** A motion that has run off the end of its tick. */
  private pursuit: Pursuit | undefined;
  private held: Held | undefined;
  private released: Frame[] = [];
  private stopNumber = 0;
  private news: DebugNews | undefined;
  private readonly understudy: Understudy;

  constructor(private readonly timeline: Timeline) {
    this.understudy = new Understudy(timeline);
  }

  /** While it is, the timeline must not be moved. */
  get isStopped(): boolean {
    return this.held !== undefined;
  }

  /** Whether there is anything to `work` on, or to take. */
  get isBusy(): boolean {
    const { held } = this;
    if (this.news || !held) return this.news !== undefined;
    return held.motions.length + held.questions.length > 0 || !this.isReadyToRerun(held);
  }

  take(request: DebugRequest): void {
    const { held } = this;
    if ("settings" in request) this.traps = new Traps(request.settings);
    else if ("motion" in request) held?.motions.push(request.motion);
    else if (request.stopNumber === this.stopNumber)
      held?.questions.push([request.id, request.question]);
  }

  /** Moves the timeline with `advance`. If a chip stops, the frames are held back. */
  watch(advance: () => Frame[]): Frame[] {
    if (this.traps.ids.size === 0 && !this.pursuit) return advance();
    const moment = this.timeline.momentsRun;
    const recorder = new Recorder(this.traps, this.pursuit);
    const frames = record(this.timeline, recorder, advance);
    const [step] = recorder.steps;
    if (!step) {
      if (this.pursuit && !this.pursuit.canEndIn(this.timeline.session)) this.pursuit = undefined;
      return frames;
    }
    this.pursuit = undefined;
    this.held = { frames, moment, recorder, step, told: 0, motions: [], questions: [] };
    this.arrive(this.held, step);
    return [];
  }

  /** Carries out motions and answers questions, or else gets ready to. */
  work(hasTime: () => boolean): void {
    for (let held; (held = this.held);) {
      const [motion] = held.motions;
      const isDone = motion ? this.move(held, motion) : this.answer(held);
      if (isDone) continue;
      if (this.isReadyToRerun(held)) return;
      this.understudy.approach(held.moment, hasTime);
      if (this.isReadyToRerun(held)) continue;
      if (motion || held.questions.length > 0)
        this.tell().waiting = this.understudy.shareOf(held.moment);
      return;
    }
  }

  /** Gives up the stop, and any step in progress. */
  leave(departure: DebugNews["departure"]): void {
    const { held } = this;
    this.pursuit = this.held = undefined;
    if (!held) return;
    held.ruin?.world.session.dispose();
    this.released = withoutLines(held.frames, held.recorder.printed.slice(0, held.told));
    Object.assign(this.tell(), { departure, arrival: undefined });
  }

  /** Call it when the timeline goes back. */
  forgetFuture(): void {
    this.understudy.dismiss();
  }

  /** The frames of a tick that is no longer stopped. They come ahead of any others. */
  takeFrames(): Frame[] {
    return this.released.splice(0);
  }

  takeNews(): DebugNews | undefined {
    const { news } = this;
    this.news = undefined;
    return news;
  }

  private tell(): DebugNews {
    return (this.news ??= noNews());
  }

  private isReadyToRerun({ moment }: Held): boolean {
    return !this.timeline.journal || this.understudy.shareOf(moment) >= 1;
  }

  private arrive(held: Held, step: Step): void {
    const news = this.tell();
    news.arrival = { stop: step.stop, stopNumber: ++this.stopNumber };
    news.printed.push(...held.recorder.printed.slice(held.told, step.printed).slice(-MAX_LINES));
    held.ruin?.world.session.dispose();
    Object.assign(held, { step, told: step.printed, questions: [], ruin: undefined });
  }

  /** Returns false if it must wait for the understudy. */
  private move(held: Held, motion: Motion): boolean {
    let end = held.recorder.follow(new Pursuit(held.step, motion), this.traps);
    if (end === "unknown" && this.timeline.journal) {
      if (!this.isReadyToRerun(held)) return false;
      const world = this.understudy.take();
      held.recorder = new Recorder(this.traps, new Pursuit(held.step, motion), held.step.count);
      record(world, held.recorder, () => held.frames.forEach(() => world.replayMoment()));
      world.session.dispose();
      end = held.recorder.steps[0] ?? "later";
    }
    held.motions.shift();
    if (typeof end === "object") {
      this.arrive(held, end);
    } else {
      this.leave("resumed");
      if (motion !== "continue") this.pursuit = new Pursuit(held.step, "in");
    }
    return true;
  }

  /** Returns false if there is no question, or it must wait for the understudy. */
  private answer(held: Held): boolean {
    if (held.questions.length === 0 || !(held.ruin || this.isReadyToRerun(held))) return false;
    if (this.timeline.journal) held.ruin ??= this.abandonAtStop(held);
    for (const [id, question] of held.questions.splice(0))
      this.tell().answers.push([id, held.ruin?.probe.answer(question) ?? { error: CANNOT_REPLAY }]);
    return true;
  }

  private abandonAtStop({ step, frames }: Held): Held["ruin"] {
    const [world, probe] = [this.understudy.take(), new Probe(step.count)];
    try {
      withTracer(probe, () => frames.forEach(() => world.replayMoment()));
    } catch (thrown) {
      if (thrown !== ABANDONED) throw thrown;
    }
    return { world, probe };
  }
}

function record<Result>(timeline: Timeline, recorder: Recorder, advance: () => Result): Result {
  timeline.onPrint = (instance, spans) =>
    recorder.printed.push({
      kind: "print",
      spans,
      origin: originOf(instance),
      tick: instance.host.tick,
    });
  try {
    return withTracer(recorder, advance);
  } finally {
    timeline.onPrint = undefined;
  }
}

/** `told` are the first lines that each realm printed in the frames. */
function withoutLines(frames: Frame[], told: LogLine[]): Frame[] {
  const printerOf = (line: LogLine): number | undefined =>
    line.kind === "print" ? (line.origin.player ?? 0) : undefined;
  const counts = new Map<number | undefined, number>();
  for (const printer of told.map(printerOf)) counts.set(printer, (counts.get(printer) ?? 0) + 1);
  const isNew = (line: LogLine): boolean => {
    const left = counts.get(printerOf(line)) ?? 0;
    counts.set(printerOf(line), left - 1);
    return left <= 0;
  };
  return frames.map((frame) => ({ ...frame, log: frame.log.filter(isNew) }));
}
