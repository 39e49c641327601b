import { labelOf } from "../../world/entity";
import { PERMISSIONS, type Permission } from "../../world/permissions";
import type { App } from "../app";
import { h } from "../dom";
import { livePanel } from "./live-list";

interface Request {
  key: string;
  chip: string;
  permission: Permission;
  /** Whose say it is. Nobody's, for the owner's own code on the server. */
  player?: number;
  isGranted: boolean;
}

export function createPermissionsPanel({ simulation }: App): HTMLElement {
  const read = (): Request[] =>
    simulation.reports.flatMap(({ entity: id, realm, permissions }) => {
      const entity = simulation.entities.get(id);
      if (!entity) return [];
      const { foreign, granted } = entity.settings;
      const player = realm === "client" ? simulation.viewer : foreign ? entity.owner : undefined;
      return permissions.map((permission) => ({
        key: entity.key,
        chip: labelOf(entity),
        permission,
        player,
        isGranted: player === undefined || (granted?.[player]?.includes(permission) ?? false),
      }));
    });

  const row = ({ key, chip, permission, player, isGranted }: Request): HTMLElement => {
    const box = h("input", {
      type: "checkbox",
      checked: isGranted,
      disabled: player === undefined,
    });
    box.onchange = () =>
      simulation.sendAs(player ?? 0, { type: "grant", key, permission, isGranted: box.checked });
    const note = player === undefined ? `${permission}: your own code needs no grant` : permission;
    return h(
      "label",
      { className: "row" },
      box,
      h("span", {}, h("b", {}, chip), ` may ${PERMISSIONS[permission].allows}`),
      h("small", {}, note),
    );
  };
  const none = (): HTMLElement =>
    h("p", { className: "empty" }, "No chip has asked for a permission.");
  return livePanel("Permissions", read, (requests) =>
    requests.length > 0 ? requests.map(row) : [none()],
  );
}
