import type { Update } from "../../sim/messages";
import { emptyOutbox } from "../../sim/outbox";
import { Refusal } from "../../world/refusal";
import { unpack } from "../packing";
import {
  nextDictionary,
  unsqueeze,
  type Baseline,
  type Common,
  type Own,
  type Part,
} from "./format";
import type { Motion } from "./motion";
import { joinNet } from "./net";
import { ReportLedger } from "./reports";
import { WorldCopy } from "./world-copy";

export interface Step {
  update: Update;
  isInterlude: boolean;
}

/** All that a stream remembers from one part to the next. */
interface Memory {
  world: WorldCopy;
  reports: ReportLedger;
  dictionary: Uint8Array;
  body: Motion;
}

/** Turns one player's packets back into updates. It must be given every packet, in order. */
export class Receiver {
  private memory: Memory | undefined;
  private serial = 0;

  /** One for each step. The player's own motion is exact in the last, and others' is close. */
  read(packet: Uint8Array): Step[] {
    return (unpack(packet) as Part[]).flatMap((part) => this.readPart(part));
  }

  private readPart([serial, squeezed, own, corrections, baseline]: Part): Step[] {
    const [player, ownSteps, body] = unpack(unsqueeze(own)) as Own;
    if (baseline) this.memory = memoryFrom(player, unpack(unsqueeze(baseline)) as Baseline);
    const { memory } = this;
    if (!memory || (!baseline && serial !== this.serial + 1))
      throw new Refusal("Some of the room's news did not arrive.");
    this.serial = serial;

    const packed = unsqueeze(squeezed, memory.dictionary);
    const [firstTick, steps, exact] = unpack(packed) as Common;
    memory.dictionary = nextDictionary(memory.dictionary, packed);
    memory.body = body ?? memory.body;
    const { world, reports } = memory;
    world.motion.start({ corrections, exact }, steps.length);

    let tick = firstTick;
    return steps.map((step, index) => {
      const { isInterlude = false, sounds = [], hops } = step;
      const { self, net, ...lists } = ownSteps[index];
      const isFirst = baseline !== undefined && index === 0;
      const changes = world.step(step, self, memory.body, steps.length - index);
      if (index > 0 && !isInterlude) tick++;
      if (step.reports) reports.hear(step.reports);
      const update: Update = {
        ...emptyOutbox(),
        ...lists,
        tick,
        isFirst,
        changes: isFirst ? world.whole() : changes,
        net: joinNet(step.net, net),
        sounds,
        hops,
        reports: step.reports && reports.reports,
      };
      return { update, isInterlude };
    });
  }
}

function memoryFrom(player: number, baseline: Baseline): Memory {
  return {
    world: new WorldCopy(player, baseline),
    reports: new ReportLedger(baseline.reports),
    dictionary: baseline.dictionary,
    body: [],
  };
}
