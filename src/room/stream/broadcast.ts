import type { Update } from "../../sim/messages";
import { pack } from "../packing";

export const TICKS_PER_PACKET = 4;

/** Turns the Server's updates into a packet for each player. */
export class Broadcast {
  private readonly ticks = new Map<number, Uint8Array[]>();

  /** Call after each `Server.step`. An update with `isFirst` starts its player's stream afresh. */
  add(updates: Map<number, Update>, isInterlude: boolean): void {
    for (const [player, update] of updates) {
      const earlier = (!update.isFirst && this.ticks.get(player)) || [];
      this.ticks.set(player, [...earlier, pack({ update, isInterlude })]);
    }
  }

  /** A packet for each player who has had an update since the last call. */
  take(): Map<number, Uint8Array> {
    const packets = new Map([...this.ticks].map(([player, ticks]) => [player, pack(ticks)]));
    this.ticks.clear();
    return packets;
  }
}
