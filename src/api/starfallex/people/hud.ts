import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { t } from "../../../lua";
import type { Entity } from "../../../world/entity";
import { countAct } from "../../core/acts";
import { api } from "../../core/declare";
import { idOf, liveEntity, localPlayerId, player } from "../../core/entities";
import { isLinkedToHud, obstacleTo } from "../../core/permissions";
import { perChip } from "../../core/state";

const LINK_COST = 5000;
const HUD_IS_ADDED =
  "A chip that has no HUD is given one. On a client it takes effect in the next tick.";

const SECONDS_BETWEEN_REQUESTS = 1;

const lastRequest = perChip(() => ({ time: -Infinity, isShown: false }));

/** Whether the client has just asked the room for the same. If not, notes that it now has. */
function isAwaited(chip: Instance, isShown: boolean): boolean {
  const last = lastRequest(chip);
  if (last.isShown === isShown && chip.time < last.time + SECONDS_BETWEEN_REQUESTS) return true;
  Object.assign(last, { time: chip.time, isShown });
  return false;
}

function showHud(chip: Instance, self: Entity, isShown: boolean): void {
  const { host, entity, run } = chip;
  const isGuest = host.entities.get(self.seat ?? -1)?.owner === entity.owner;
  const isAllowed = self.id === entity.owner || (!host.world && !obstacleTo(chip, "enablehud"));
  if (self.type !== "player" || (isShown && !isAllowed && !isGuest)) {
    throw libraryError("Only the chip's owner, or a player in the owner's seat, can be linked");
  }
  if (isLinkedToHud(chip, self.id) === isShown) return;
  if (host.world) countAct(chip);
  else if (host.room && isAwaited(chip, isShown)) return;
  host.showHud({ entity: entity.id, run }, self.id, isShown);
}

export const hudLibrary = [
  api("enableHud", {
    doc: "Links a player to the chip's HUD, or unlinks them: the owner, or someone in the owner's seat.",
    permission: "enablehud",
    differs: HUD_IS_ADDED,
    params: [t.any("player"), t.boolean("active")],
    cost: LINK_COST,
    run(chip, named, isActive) {
      const id = chip.host.playerId ?? idOf(named) ?? -1;
      showHud(chip, liveEntity(chip, id), isActive);
    },
  }),
  api("render.setHUDActive", {
    doc: "An older spelling of `enableHud`, for the local player.",
    differs: HUD_IS_ADDED,
    realm: "client",
    params: [t.boolean("active")],
    cost: LINK_COST,
    run: (chip, isActive) => showHud(chip, liveEntity(chip, localPlayerId(chip)), isActive),
  }),
  api("Player:isHUDActive", {
    doc: "Tells whether the player is linked to this chip's HUD.",
    realm: "server",
    params: [player("self")],
    returns: "boolean",
    cost: 300,
    run: (chip, self) => isLinkedToHud(chip, self.id),
  }),
];
