import type { Update } from "../../sim/messages";
import { pack } from "../packing";
import { CommonFeed } from "./common-feed";
import { NetSplit } from "./net";
import { OwnFeed } from "./own-feed";

export const TICKS_PER_PACKET = 4;

/** Turns the Server's updates into a packet for each player. */
export class Broadcast {
  private common = new CommonFeed();
  private readonly feeds = new Map<number, OwnFeed>();
  private serial = 0;

  /**
   * Call after each `Server.step`. An update with `isFirst` starts its player's stream afresh, and
   * a step without an update for them ends it.
   */
  add(updates: Map<number, Update>, isInterlude: boolean): void {
    for (const player of this.feeds.keys())
      if (updates.get(player)?.isFirst ?? true) this.feeds.delete(player);
    const all = [...updates.values()];
    // Newcomers' updates do not say what has changed, so with only them, all starts again.
    const news = all.find(({ isFirst }) => !isFirst);
    if (!news) this.common = new CommonFeed();
    if (all.length === 0) return;
    this.admit([...updates].filter(([, { isFirst }]) => isFirst).map(([player]) => player));

    const step = news ?? all[0];
    const net = new NetSplit(all.map((update) => update.net));
    this.common.add(step, net.common, isInterlude);
    const changed = new Set(step.changes.changed.map(({ id }) => id));
    for (const [player, update] of updates) {
      const mayDiffer = update.isFirst || changed.has(player);
      const self = mayDiffer ? this.common.entities.live.get(player) : undefined;
      this.feeds.get(player)?.add(update, net.ownPartOf(update.net), self);
    }
  }

  /** A packet for each player, unless there has been no step since the last call. */
  take(): Map<number, Uint8Array> {
    this.endPart();
    const packets = new Map<number, Uint8Array>();
    for (const [player, { parts }] of this.feeds)
      if (parts.length > 0) packets.set(player, pack(parts.splice(0)));
    return packets;
  }

  /** Newcomers start from what the others have been told, and then share their parts. */
  private admit(players: number[]): void {
    if (players.length === 0) return;
    this.endPart();
    const baseline = this.common.baseline();
    for (const player of players) this.feeds.set(player, new OwnFeed(player, baseline));
  }

  private endPart(): void {
    if (!this.common.hasSteps) return;
    const { common, corrections } = this.common.take();
    this.serial++;
    for (const [player, feed] of this.feeds)
      feed.endPart(this.serial, common, corrections, this.common.motion.trueMotionOf(player));
  }
}
