import { libraryError } from "../../chip/failure";
import type { Instance } from "../../chip/instance";
import { PERMISSIONS, type Permission } from "../../world/permissions";
import { localPlayerId } from "./entities";

/** A permission must be both asked for and granted, except by the owner's own code on the server. */
export function isAllowed(chip: Instance, permission: Permission): boolean {
  const { foreign, granted } = chip.entity.settings;
  if (PERMISSIONS[permission].realm !== chip.realm) return false;
  if (chip.realm === "server" && !foreign) return true;
  return (
    chip.permissions.has(permission) &&
    (granted?.[localPlayerId(chip)]?.includes(permission) ?? false)
  );
}

/** Throws unless the chip is allowed. StarfallEx has no way to register, and trusts clients. */
export function demand(chip: Instance, permission: Permission): void {
  if (chip.bundle.dialect === "starfallex") {
    if (chip.realm === "client") return;
    chip.permissions.add(permission);
  }
  if (isAllowed(chip, permission)) return;
  const step = chip.permissions.has(permission)
    ? "grant it in the Permissions tab"
    : `call permissions.register(permissions.${permission}), and then grant it`;
  throw libraryError(`Permission ${permission}: not granted. First ${step}.`);
}
