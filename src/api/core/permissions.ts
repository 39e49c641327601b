import { libraryError } from "../../chip/failure";
import type { Instance } from "../../chip/instance";
import { displaysOf } from "../../world/devices/chips";
import type { Entity } from "../../world/entity";
import { PERMISSIONS, PRIVILEGES, type Permission } from "../../world/permissions";
import { isStrict } from "./dialect";
import { localPlayerId } from "./entities";

/** What the local player, or on the server the owner, has granted to the chip. */
export function grantsOf(chip: Instance): readonly string[] {
  return chip.entity.settings.granted?.[localPlayerId(chip)] ?? [];
}

/** A permission must be both asked for and granted, except by the owner's own code on the server. */
export function isAllowed(chip: Instance, permission: Permission): boolean {
  if (PERMISSIONS[permission].realm !== chip.realm) return false;
  if (chip.realm === "server" && !chip.entity.settings.foreign) return true;
  return chip.permissions.has(permission) && grantsOf(chip).includes(permission);
}

/** Throws unless the chip is allowed. StarfallEx has no way to register, and trusts clients. */
export function demand(chip: Instance, permission: Permission): void {
  if (isStrict(chip)) {
    if (chip.realm === "client") return;
    chip.permissions.add(permission);
  }
  if (isAllowed(chip, permission)) return;
  const step = chip.permissions.has(permission)
    ? "grant it in the Permissions tab"
    : `call permissions.register(permissions.${permission}), and then grant it`;
  throw libraryError(`Permission ${permission}: not granted. First ${step}.`);
}

/** The player who hosts the world is its only admin. */
export const ADMIN = 1;

export const OFFLINE =
  "A room's server has no network. Make the request on a client, and send the result with net.";

export const isOffline = (chip: Instance): boolean => chip.isGuest && chip.realm === "server";

/** Why the chip lacks one of StarfallEx's permissions, or nothing when it has it. */
export function obstacleTo(chip: Instance, name: string, target?: Entity): string | undefined {
  const { client, needsEntity, server } = PRIVILEGES.get(name) ?? {};
  const { owner } = chip.entity;
  if (chip.realm === "server") {
    if (isOffline(chip) && name.startsWith("http.")) return OFFLINE;
    if (server === "nobody") return "This function's permission is blocked!";
    if (server === "admin" && owner !== ADMIN) return "This function is admin only";
  } else if (client) {
    if (grantsOf(chip).includes(name)) return undefined;
    const obstacle = clientObstacle(chip, client.to);
    if (obstacle !== undefined) {
      // So that the Permissions tab offers it.
      chip.permissions.add(name);
      return obstacle;
    }
  }
  if (!needsEntity) return undefined;
  if (!target) return "Entity is invalid";
  const isOwn = target.owner === owner || chip.host.playerId === owner;
  return isOwn ? undefined : "You're not the owner of this prop";
}

/** Throws unless the chip has one of StarfallEx's permissions. */
export function demandPrivilege(chip: Instance, name: string, target?: Entity): void {
  const obstacle = obstacleTo(chip, name, target);
  if (obstacle !== undefined) throw libraryError(`Permission ${name}: ${obstacle}`);
}

/** Whether a player, the local one unless named, is linked to one of the chip's HUDs. */
export function isLinkedToHud(chip: Instance, player = localPlayerId(chip)): boolean {
  const huds = displaysOf(chip.host.entities, chip.entity, "hud");
  return huds.some(({ viewers }) => viewers?.includes(player));
}

function clientObstacle(chip: Instance, to: "anyone" | "owner" | "hud"): string | undefined {
  const { entity } = chip;
  if (to === "hud") return isLinkedToHud(chip) ? undefined : "No HUD connected";
  if (to === "anyone") return undefined;
  if (localPlayerId(chip) !== entity.owner)
    return "This function can only be used on the player's own chip";
  return entity.settings.foreign
    ? "This is someone else's code. Grant it in the Permissions tab, and run the chip again."
    : undefined;
}
