import type { Host } from "../../chip/host";
import type { Instance } from "../../chip/instance";
import type { World } from "../../world/world";

let slotCount = 0;

/** State that a library keeps for each instance. It is made on first use, and goes with it. */
export function perChip<State>(create: (chip: Instance) => State): (chip: Instance) => State {
  const slot = slotCount++;
  return (chip) => (chip.slots[slot] ??= create(chip)) as State;
}

/** State that all chips of one owner share within a realm, such as an allowance. */
export function perOwner<State>(create: (host: Host) => State): (chip: Instance) => State {
  const byHost = new WeakMap<Host, Map<number, State>>();
  return ({ host, entity: { owner } }) => {
    const byOwner = byHost.get(host) ?? new Map<number, State>();
    const state = byOwner.get(owner) ?? create(host);
    byHost.set(host, byOwner.set(owner, state));
    return state;
  };
}

/** For functions declared with `realm: "server"`. */
export function worldOf({ host }: Instance): World {
  if (!host.world) throw new Error("A server function ran on a client");
  return host.world;
}
