import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { charge, t, utf8Bytes, type LuaTable } from "../../../lua";
import { PRIVILEGES } from "../../../world/permissions";
import { api, label } from "../../core/declare";
import { findEntity, idOf } from "../../core/entities";
import { event } from "../../core/event";
import { grantsOf, isLinkedToHud, obstacleTo } from "../../core/permissions";
import { perChip } from "../../core/state";

const MAX_DESCRIPTION_LENGTH = 400;

const stateOf = perChip(() => ({ hasSentRequest: false, knownGrants: "" }));

const permissionRequestEvent = event("PermissionRequest", {
  doc: "Runs when this player changes what they have granted to the chip.",
  differs: "Grants outlast a restart, so it also runs once after a start with some in place.",
  realm: "client",
});

function isSatisfied(chip: Instance): boolean {
  const granted = grantsOf(chip);
  return chip.permissionRequest?.names.every((name) => granted.includes(name)) ?? true;
}

function prompt(chip: Instance): void {
  const request = chip.permissionRequest;
  if (!request || isSatisfied(chip)) return;
  request.prompts++;
  chip.hint(`The chip asks to be granted: ${request.names.join(", ")}.`);
}

function requestable(list: LuaTable): string[] {
  charge(10 * list.array.length);
  const names = new Set(list.array.filter((name) => typeof name === "string"));
  for (const name of names) {
    const privilege = PRIVILEGES.get(name);
    if (!privilege) throw libraryError(`Invalid permission name: ${name.slice(0, 100)}`);
    if (!privilege.client)
      throw libraryError(`Only client controlled permissions are requestable: ${name}`);
  }
  return [...names];
}

/** A chip may ask for its permissions when the local player uses it. */
export function promptOnUse(chip: Instance, player: number): void {
  if (chip.isRunning && player === chip.host.playerId && chip.permissionRequest?.showsOnUse)
    prompt(chip);
}

export function announceGrants(chip: Instance): void {
  if (!chip.permissionRequest && chip.permissions.size === 0) return;
  const state = stateOf(chip);
  const grants = grantsOf(chip).join();
  if (grants === state.knownGrants) return;
  state.knownGrants = grants;
  permissionRequestEvent.fire(chip);
}

export const permissionLibrary = [
  permissionRequestEvent,
  api("hasPermission", {
    doc: "Tells whether the chip may do something, perhaps to an entity, and if not, why.",
    differs: "There is no list of allowed URLs: the user is asked when a request is made.",
    params: [t.string("permission"), t.any("object")],
    returns: "boolean, string?",
    cost: 200,
    run(chip, name, object) {
      if (!PRIVILEGES.has(name)) throw libraryError("Permission doesn't exist");
      const id = idOf(object);
      const obstacle = obstacleTo(chip, name, id === undefined ? id : findEntity(chip.host, id));
      return obstacle === undefined ? true : [false, utf8Bytes(obstacle)];
    },
  }),
  api("setupPermissionRequest", {
    doc: "Lists permissions for this player to grant. With `showOnUse`, using the chip asks them.",
    realm: "client",
    params: [t.table("permissions"), label("description"), t.any("showOnUse")],
    run(chip, list, description, showOnUse) {
      if (description.length > MAX_DESCRIPTION_LENGTH) throw libraryError("Description too long.");
      const names = requestable(list);
      for (const name of names) chip.permissions.add(name);
      chip.permissionRequest = {
        names,
        description: description.trimEnd(),
        showsOnUse: showOnUse === true,
        prompts: chip.permissionRequest?.prompts ?? 0,
      };
    },
  }),
  api("permissionRequestSatisfied", {
    doc: "Tells whether this player has granted all that the chip's request lists.",
    realm: "client",
    params: [],
    returns: "boolean",
    run(chip) {
      if (!chip.permissionRequest) throw libraryError("There is no permission request");
      return isSatisfied(chip);
    },
  }),
  api("sendPermissionRequest", {
    doc: "Asks this player for what the chip's request lists. It works once, and needs a linked HUD.",
    realm: "client",
    params: [],
    cost: 1000,
    run(chip) {
      if (!isLinkedToHud(chip)) throw libraryError("Player isn't connected to HUD!");
      const state = stateOf(chip);
      if (state.hasSentRequest) throw libraryError("Can only send the permission request once!");
      state.hasSentRequest = !isSatisfied(chip);
      prompt(chip);
    },
  }),
];
