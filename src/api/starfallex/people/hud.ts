import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { t } from "../../../lua";
import { displaysOf } from "../../../world/devices/chips";
import type { Entity } from "../../../world/entity";
import { api } from "../../core/declare";
import { idOf, liveEntity, localPlayerId, player } from "../../core/entities";

export function isOnHud({ host, entity }: Instance, playerId: number): boolean {
  return displaysOf(host.entities, entity, "hud").some(({ viewers }) =>
    viewers?.includes(playerId),
  );
}

export const hudLibrary = [
  api("enableHud", {
    doc: "Links a player to the chip's HUD, or unlinks them: the owner, or someone in the owner's seat.",
    differs: "A chip that has no HUD is given one. On a client it takes effect in the next tick.",
    params: [t.any("player"), t.boolean("active")],
    cost: 2000,
    run(chip, named, isActive) {
      const { host, entity } = chip;
      const self = liveEntity(chip, host.world ? (idOf(named) ?? -1) : localPlayerId(chip));
      const isGuest = host.entities.get(self.seat ?? -1)?.owner === entity.owner;
      if (self.type !== "player" || (isActive && self.id !== entity.owner && !isGuest)) {
        throw libraryError("Only the chip's owner, or a player in the owner's seat, can be linked");
      }
      if (isOnHud(chip, self.id) !== isActive) linkHud(chip, self, isActive);
    },
  }),
  api("Player:isHUDActive", {
    doc: "Tells whether the player is linked to this chip's HUD.",
    realm: "server",
    params: [player("self")],
    returns: "boolean",
    cost: 300,
    run: (chip, self) => isOnHud(chip, self.id),
  }),
];

function linkHud({ host, entity }: Instance, self: Entity, isLinked: boolean): void {
  const hud = displaysOf(host.entities, entity, "hud").at(0);
  if (hud)
    (host as Partial<{ link(player: Entity, hud: Entity, isLinked: boolean): void }>).link?.(
      self,
      hud,
      isLinked,
    );
}
