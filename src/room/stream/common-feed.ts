import type { Update } from "../../sim/messages";
import type { Changes } from "../../world/replica";
import { pack } from "../packing";
import { EntityFeed } from "./entity-feed";
import { nextDictionary, squeeze, type Baseline, type Common, type CommonStep } from "./format";
import { motionOf } from "./motion";
import { MotionFeed } from "./motion-feed";
import type { NetEntry } from "./net";
import { ReportLedger } from "./reports";

/** For motion and changes to entities together, in each packet: 22 kB a second before compression. */
const WORLD_BYTES = 1320;

/** The part of the stream that is the same for every player. */
export class CommonFeed {
  readonly entities = new EntityFeed();
  readonly motion = new MotionFeed();
  private readonly reports = new ReportLedger();
  private dictionary: Uint8Array = new Uint8Array();
  private steps: CommonStep[] = [];
  private firstTick = 0;

  get hasSteps(): boolean {
    return this.steps.length > 0;
  }

  /** Only between parts. */
  baseline(): Uint8Array {
    const baseline: Baseline = {
      entities: [...this.entities.known.values()],
      reckoning: this.motion.reckoning.save(),
      reports: this.reports.reports,
      dictionary: this.dictionary,
    };
    return squeeze(pack(baseline));
  }

  add(
    { tick, changes, sounds, hops, reports }: Update,
    net: NetEntry[],
    isInterlude: boolean,
  ): void {
    if (!this.hasSteps) this.firstTick = tick;
    const step = this.follow(changes);
    if (isInterlude) step.isInterlude = true;
    if (net.length > 0) step.net = net;
    if (sounds.length > 0) step.sounds = sounds;
    if (hops) step.hops = hops;
    if (reports) step.reports = this.reports.tell(reports);
    this.steps.push(step);
  }

  /** Ends a part. */
  take(): { common: Uint8Array; corrections: Uint8Array } {
    const { news, bytes } = this.motion.take(this.steps.length);
    this.entities.earn(Math.max(WORLD_BYTES - bytes, 0));
    const packed = pack([this.firstTick, this.steps, news.exact] satisfies Common);
    const common = squeeze(packed, this.dictionary);
    this.dictionary = nextDictionary(this.dictionary, packed);
    this.steps = [];
    return { common, corrections: news.corrections };
  }

  private follow(changes: Changes): CommonStep {
    const { entities, motion } = this;
    const step: CommonStep = {};
    for (const id of changes.removed) {
      entities.remove(id);
      motion.remove(id);
      (step.removed ??= []).push(id);
    }
    for (const entity of changes.changed) {
      if (entities.live.has(entity.id)) continue;
      const start = motionOf(entity);
      motion.create(entity.id, start);
      (step.created ??= []).push([entities.create(entity), start]);
    }
    motion.follow(changes.changed, changes.moved, entities.live);
    const patches = entities.follow(changes);
    if (patches.length > 0) step.patches = patches;
    return step;
  }
}
