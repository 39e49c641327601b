import type { Update } from "../../sim/messages";
import { emptyOutbox, type Outbox } from "../../sim/outbox";
import type { Entity } from "../../world/entity";
import { pack } from "../packing";
import { squeeze, type Own, type OwnStep, type Part } from "./format";
import type { Motion } from "./motion";
import type { OwnNet } from "./net";
import { applyPatch, patchBetween, type Fields } from "./patches";
import { isSame } from "./plain-data";

const OWN_LISTS = (Object.keys(emptyOutbox()) as (keyof Outbox)[]).filter((list) => list !== "net");

/** The part of the stream that is for one player alone, and their parts that wait to be sent. */
export class OwnFeed {
  readonly parts: Part[] = [];
  private steps: OwnStep[] = [];
  /** What the player has been told of their own entity. The first patch fills it. */
  private readonly self = {} as Fields;
  private body: Motion | undefined;

  constructor(
    private readonly player: number,
    private baseline: Uint8Array | undefined,
  ) {}

  /** `self` is the player's entity, if it may have changed. */
  add(update: Update, net: OwnNet | undefined, self: Entity | undefined): void {
    const step: OwnStep = {};
    for (const list of OWN_LISTS)
      if (update[list].length > 0) Object.assign(step, { [list]: update[list] });
    if (net) step.net = net;
    const patch = self && patchBetween(this.self, self);
    if (patch) {
      step.self = patch;
      applyPatch(this.self, patch);
    }
    this.steps.push(step);
  }

  endPart(serial: number, common: Uint8Array, corrections: Uint8Array, body?: Motion): void {
    const own: Own = [this.player, this.steps, isSame(body, this.body) ? undefined : body];
    this.parts.push([serial, common, squeeze(pack(own)), corrections, this.baseline]);
    this.steps = [];
    this.body = body;
    this.baseline = undefined;
  }
}
