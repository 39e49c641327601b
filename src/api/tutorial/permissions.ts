import type { Instance } from "../../chip/instance";
import { t } from "../../lua";
import { isPermission, PERMISSIONS, type Permission } from "../../world/permissions";
import type { Rgba } from "../../world/ports";

import { api, constant } from "../core/declare";
import { entity } from "../core/entities";
import { demand, isAllowed } from "../core/permissions";
import { perChip } from "../core/state";
import { COLOR } from "../core/tuples";

const permission = t.kind<Permission>("permission", (value) =>
  typeof value === "string" && isPermission(value) ? value : t.MISMATCH,
)("permission");

const halos = perChip(() => new Map<number, Rgba>());

/** Taking the permission back puts the halos out. */
export function halosOf(chip: Instance): { entity: number; color: Rgba }[] {
  return isAllowed(chip, "DRAW_HALOS")
    ? [...halos(chip)].map(([id, color]) => ({ entity: id, color }))
    : [];
}

export const permissionLibrary = [
  ...Object.entries(PERMISSIONS).map(([name, { realm, allows }]) =>
    constant(`permissions.${name}`, `Lets the chip ${allows}, on the ${realm}.`, name),
  ),
  api("permissions.register", {
    doc: "Asks for a permission, which the user can then grant in the Permissions tab.",
    params: [permission],
    run(chip, name) {
      const { realm } = PERMISSIONS[name];
      if (realm === chip.realm) chip.permissions.add(name);
      else
        chip.hint(
          `${name} is a ${realm} permission, so registering it on the ${chip.realm} does nothing.`,
        );
    },
  }),
  api("permissions.canPerformAction", {
    doc: "Tells whether the chip has a permission. Your own code always has the server's.",
    params: [permission],
    returns: "boolean",
    run: isAllowed,
  }),
  api("Entity:setHalo", {
    doc: "Outlines the entity in a colour for this player, or with nil, stops. It needs DRAW_HALOS.",
    permission: "DRAW_HALOS",
    realm: "client",
    params: [entity("self"), t.optional(COLOR.param("color"))],
    run(chip, { id }, color) {
      if (!color) return void halos(chip).delete(id);
      demand(chip, "DRAW_HALOS");
      halos(chip).set(id, color);
    },
  }),
];
