import type { Entity } from "../entity";
import type { Deed } from "../player-state";

/** An output may change only a few times in a tick, so a burst of keys is spread over several. */
const DEEDS_PER_TICK = 3;
const MAX_WAITING = 1024;

/** Tells a device what players have done since it was spawned. Ask it once in each tick. */
export class Witness {
  private readonly logs = new WeakMap<Entity, { serial: number; waiting: Deed[] }>();

  /** `select` picks, from each batch of new deeds, those that matter to the device. */
  nextDeeds(player: Entity, device: Entity, select: (deeds: Deed[]) => Deed[]): Deed[] {
    const { deeds = [] } = player;
    const { serial: seen = 0, waiting = [] } = this.logs.get(player) ?? {};
    const since = device.createdAt ?? 0;
    const fresh = select(deeds.filter(({ serial, tick }) => serial > seen && tick >= since));
    const all = [...waiting, ...fresh].slice(-MAX_WAITING);
    this.logs.set(player, {
      serial: deeds.at(-1)?.serial ?? 0,
      waiting: all.slice(DEEDS_PER_TICK),
    });
    return all.slice(0, DEEDS_PER_TICK);
  }
}
