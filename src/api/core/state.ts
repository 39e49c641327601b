import { Burst, type Rate } from "../../chip/burst";
import type { Host } from "../../chip/host";
import type { Instance } from "../../chip/instance";
import { secondsAt } from "../../world/clock";
import type { Entity } from "../../world/entity";
import type { World } from "../../world/world";

let slotCount = 0;

/** State that a library keeps for each instance. It is made on first use, and goes with it. */
export function perChip<State>(create: (chip: Instance) => State): (chip: Instance) => State {
  const slot = slotCount++;
  return (chip) => (chip.slots[slot] ??= create(chip)) as State;
}

/**
 * State that all chips of one owner share within a realm, such as an allowance. A new player with
 * an old player's id starts afresh.
 */
export function perOwner<State>(create: (host: Host) => State): (chip: Instance) => State {
  const byHost = new WeakMap<Host, Map<number, { player?: Entity; state: State }>>();
  return ({ host, entity: { owner } }) => {
    const byOwner = byHost.get(host) ?? new Map<number, { player?: Entity; state: State }>();
    const player = host.entities.get(owner);
    const known = byOwner.get(owner);
    if (known && known.player === (player ?? known.player)) return known.state;
    const state = create(host);
    byHost.set(host, byOwner.set(owner, { player, state }));
    return state;
  };
}

/** An allowance that all chips of one owner share within a realm. */
export function ownersBurst(name: string, { atOnce, perSecond }: Rate): (chip: Instance) => Burst {
  return perOwner((host) => new Burst(name, atOnce, perSecond, () => secondsAt(host.tick)));
}

/** For functions declared with `realm: "server"`. */
export function worldOf({ host }: Instance): World {
  if (!host.world) throw new Error("A server function ran on a client");
  return host.world;
}
