// Whose code a chip runs, and who has given it permissions. Each player speaks only for themselves.

import type { Bundle } from "../../chip/bundle";
import { isSame } from "../../sim/edits/parts";
import type { Settings } from "../../world/devices";
import { labelOf, type Entity } from "../../world/entity";
import { allowedBy } from "../../world/permissions";
import { Refusal } from "../../world/refusal";
import type { Actor } from "./actor";

type Grants = NonNullable<Settings["granted"]>;

/** The player's own grants as `wanted`, and of the others', only those that they have `given`. */
export function honestGrants(player: number, wanted: Grants = {}, given: Grants = {}): Grants {
  const entries = Object.entries(wanted).map(([id, names]): [string, string[]] => {
    const isReal = (name: string): boolean =>
      id === String(player)
        ? allowedBy(name) !== undefined
        : Object.hasOwn(given, id) && given[id].includes(name);
    return [id, [...new Set(names)].filter(isReal)];
  });
  return Object.fromEntries(entries.filter(([, names]) => names.length > 0));
}

export function checkMayTrust(actor: Actor, chip: Entity): void {
  if (!chip.settings.foreign) return;
  if (chip.owner !== actor.id) throw new Refusal(`Only its owner can trust ${labelOf(chip)}.`);
  if (chip.chip && actor.server.bundles.get(chip)?.isSealed)
    throw new Refusal(`${labelOf(chip)} is from the shared area, so it must ask for permissions.`);
}

/**
 * What must change before the chip runs `bundle`. What others granted to earlier code is withdrawn,
 * and code that the teacher puts into a student's chip is foreign to it.
 */
export function distrustBefore(actor: Actor, chip: Entity, bundle: Bundle): Settings | undefined {
  if (isSame(actor.server.bundles.get(chip), bundle)) return undefined;
  if (chip.owner !== actor.id) return { foreign: true, granted: {} };
  const granted = honestGrants(actor.id, chip.settings.granted);
  return isSame(granted, chip.settings.granted) ? undefined : { granted };
}
