import type { Entity } from "../entity";
import type { Deed } from "../player-state";

/** Tells a device what players have done since it last asked, and since it was spawned. */
export class Witness {
  private readonly serials = new WeakMap<Entity, number>();

  newDeeds(player: Entity, device: Entity): Deed[] {
    const { deeds = [] } = player;
    const seen = this.serials.get(player) ?? 0;
    this.serials.set(player, deeds.at(-1)?.serial ?? 0);
    return deeds.filter(({ serial, tick }) => serial > seen && tick >= (device.createdAt ?? 0));
  }
}
