import { labelOf } from "../../world/entity";
import { allowedBy } from "../../world/permissions";
import type { App } from "../app";
import { h } from "../dom";
import type { Decision } from "../outside/hosts";
import { livePanel, liveRow } from "./live-list";

interface Request {
  key: string;
  chip: string;
  permission: string;
  /** Whose say it is. Nobody's, for the owner's own code on the server. */
  player?: number;
  isGranted: boolean;
}

/** Without `onChange`, the box cannot be changed. */
function checkRow(
  isChecked: boolean,
  label: (Node | string)[],
  note: string,
  onChange?: (isChecked: boolean) => void,
): HTMLElement {
  const box = h("input", { type: "checkbox", checked: isChecked, disabled: !onChange });
  box.onchange = () => onChange?.(box.checked);
  return h("label", { className: "row" }, box, h("span", {}, ...label), h("small", {}, note));
}

export function createPermissionsPanel({ simulation, hosts }: App): HTMLElement {
  const readRequests = (): Request[] =>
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

  const requestRow = ({ key, chip, permission, player, isGranted }: Request): HTMLElement => {
    const label = [h("b", {}, chip), ` may ${allowedBy(permission)}`];
    if (player === undefined)
      return checkRow(true, label, `${permission}: your own code needs no grant`);
    return checkRow(isGranted, label, permission, (isChecked) =>
      simulation.sendAs(player, { type: "grant", key, permission, isGranted: isChecked }),
    );
  };

  const hostRow = ([host, { chip, isAllowed }]: [string, Decision]): HTMLElement =>
    checkRow(
      isAllowed,
      ["Code may contact ", h("b", {}, host)],
      `${chip} asked. It lasts for this visit.`,
      (isChecked) => hosts.decide(host, chip, isChecked),
    );
  const empty = liveRow("No chip has asked for a permission.", (text) =>
    h("p", { className: "empty" }, text),
  );

  return livePanel("Permissions", () => {
    const rows = [
      ...readRequests().map((request) => liveRow(request, requestRow)),
      ...[...hosts.decisions].map((decision) => liveRow(decision, hostRow)),
    ];
    return rows.length > 0 ? rows : [empty];
  });
}
