import type { Instance } from "../../chip/instance";
import { ROOM_LIMITS } from "../../chip/room-limits";
import { ownersBurst } from "./state";

const acts = ownersBurst("player action", ROOM_LIMITS.acts);

/** Call before doing in the owner's name what everyone in a room hears of. It may throw. */
export function countAct(chip: Instance): void {
  if (chip.isGuest) acts(chip).take(1);
}
