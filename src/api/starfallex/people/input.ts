import { libraryError } from "../../../chip/failure";
import type { Host } from "../../../chip/host";
import type { Instance } from "../../../chip/instance";
import { t, type Results } from "../../../lua";
import * as portable from "../../../math";
import { buttonBy, type Action } from "../../../world/buttons";
import { chipBehind } from "../../../world/devices/chips";
import { DEFAULT_VIEW_SIZE, FIELD_OF_VIEW, type Entity } from "../../../world/entity";
import { normalize, RADIANS, rotate } from "../../../world/geometry";
import { api, onlyOn, type Declaration } from "../../core/declare";
import { liveEntity, localPlayerId } from "../../core/entities";
import { demandPrivilege, obstacleTo } from "../../core/permissions";
import { VECTOR } from "../../core/tuples";
import { change } from "../entities/local";

const SECONDS_BETWEEN_LOCKS = 10;
const FIRST_MOUSE_BUTTON = 107;

/** One player's keys, and what chips have done with their controls. */
interface Input {
  held: Set<number>;
  lockedBy?: Instance;
  lockedAt: number;
  cursorFor: Set<Instance>;
}

const inputs = new WeakMap<Host, Input>();

export function inputOf(host: Host): Input {
  const input = inputs.get(host) ?? { held: new Set(), lockedAt: -Infinity, cursorFor: new Set() };
  inputs.set(host, input);
  return input;
}

/** What the page must do with the player's controls. A chip's hold ends when it stops. */
function controlsOf(host: Host): { isLocked: boolean; hasCursor: boolean } {
  const { lockedBy, cursorFor } = inputOf(host);
  for (const chip of cursorFor)
    if (!chip.isRunning || !mayTake(chip, "input.enablecursor")) cursorFor.delete(chip);
  return { isLocked: lockedBy?.isRunning ?? false, hasCursor: cursorFor.size > 0 };
}

/** Puts that on the client's own copy of its player, where the page reads it. */
export function showControls(host: Host): void {
  const self = host.entities.get(host.playerId ?? -1);
  if (!self) return;
  self.controls = controlsOf(host);
  const { lockedBy, cursorFor } = inputOf(host);
  const asker = lockedBy ?? [...cursorFor].at(0);
  if (asker) change(asker, self);
}

/** Using a screen or HUD that is set to, locks the controls for its chip. */
export function lockOnUse(host: Host, id: number): void {
  const used = host.entities.get(id);
  const chip = used?.locksControls ? chipBehind(host.entities, used) : undefined;
  if (chip) inputOf(host).lockedBy = host.instances.get(chip.id);
}

/** As in the game, Alt always gives a player their controls back. */
export function releaseOnAlt(host: Host, button: number): void {
  if (buttonBy("number", button)?.code === "AltLeft") inputOf(host).lockedBy = undefined;
}

const localPlayer = (chip: Instance): Entity => liveEntity(chip, localPlayerId(chip));

/** Unlike in the game, a player's own chips need no HUD to take the controls. */
function mayTake(chip: Instance, privilege: string): boolean {
  const isOwn = chip.host.playerId === chip.entity.owner && !chip.entity.settings.foreign;
  return isOwn || obstacleTo(chip, privilege) === undefined;
}

export function demandTrust(chip: Instance, privilege: string): void {
  if (!mayTake(chip, privilege)) demandPrivilege(chip, privilege);
}

const hasWaitedToLock = (chip: Instance): boolean =>
  chip.time >= inputOf(chip.host).lockedAt + SECONDS_BETWEEN_LOCKS;

function query(
  name: string,
  returns: string,
  doc: string,
  run: (chip: Instance) => Results,
): Declaration {
  return api(`input.${name}`, { doc, params: [], returns, run });
}

function modifier(name: string): Declaration {
  const buttons = ["Left", "Right"].map((side) => buttonBy("code", name + side)?.number ?? 0);
  return query(
    `is${name}Down`,
    "boolean",
    `Tells whether either ${name} key is held.`,
    ({ host }) => buttons.some((button) => inputOf(host).held.has(button)),
  );
}

export const inputLibrary = onlyOn("client", [
  api("input.isKeyDown", {
    doc: "Tells whether a KEY is held.",
    params: [t.number("key")],
    returns: "boolean",
    run: ({ host }, key) => key < FIRST_MOUSE_BUTTON && inputOf(host).held.has(key),
  }),
  api("input.isMouseDown", {
    doc: "Tells whether a MOUSE button is held.",
    params: [t.number("button")],
    returns: "boolean",
    run: ({ host }, button) => button >= FIRST_MOUSE_BUTTON && inputOf(host).held.has(button),
  }),
  modifier("Shift"),
  modifier("Control"),
  api("input.getKeyName", {
    doc: "Returns the name of a KEY or MOUSE button.",
    params: [t.number("key")],
    returns: "string?",
    cost: 200,
    run: (_, key) => buttonBy("number", key)?.name,
  }),
  api("input.lookupBinding", {
    doc: 'Returns the button that does an action such as "+use", and its name.',
    differs: "The bindings are the game's defaults.",
    params: [t.string("binding")],
    returns: "number?, string?",
    cost: 200,
    run(_, binding) {
      const button = buttonBy("action", binding.replace(/^\+/, "") as Action);
      return button && [button.number, button.name.toUpperCase()];
    },
  }),
  api("input.lookupKeyBinding", {
    doc: 'Returns the action that a button does, such as "+use".',
    differs: "The bindings are the game's defaults.",
    params: [t.number("key")],
    returns: "string?",
    cost: 200,
    run(_, key) {
      const action = buttonBy("number", key)?.action;
      return action && `+${action}`;
    },
  }),
  query("getCursorPos", "number, number", "Returns where the mouse is on the HUD.", (chip) => {
    const { cursor, viewSize = DEFAULT_VIEW_SIZE } = localPlayer(chip);
    return cursor ? [...cursor] : viewSize.map((side) => side / 2);
  }),
  query(
    "getCursorVisible",
    "boolean",
    "Tells whether a chip has freed the mouse.",
    ({ host }) => controlsOf(host).hasCursor,
  ),
  api("input.enableCursor", {
    doc: "Frees the mouse from looking around, so that it can point at the HUD.",
    permission: "input.enablecursor",
    params: [t.boolean("enabled")],
    run(chip, isEnabled) {
      demandTrust(chip, "input.enablecursor");
      inputOf(chip.host).cursorFor[isEnabled ? "add" : "delete"](chip);
    },
  }),
  api("input.screenToVector", {
    doc: "Returns the direction from the player's eyes through a pixel of the HUD.",
    params: [t.number("x"), t.number("y")],
    returns: "Vector",
    cost: 300,
    run(chip, x, y) {
      const { ang, viewSize: [width, height] = DEFAULT_VIEW_SIZE } = localPlayer(chip);
      const distance = height / 2 / portable.tan((FIELD_OF_VIEW / 2) * RADIANS);
      return VECTOR.wrap(rotate(normalize([distance, width / 2 - x, height / 2 - y]), ang));
    },
  }),
  api("input.lockControls", {
    doc: "Stops keys from moving the player, until Alt is pressed. Locks must be ten seconds apart.",
    permission: "input.lockcontrols",
    params: [t.boolean("enabled")],
    run(chip, isEnabled) {
      demandTrust(chip, "input.lockcontrols");
      if (isEnabled && !hasWaitedToLock(chip)) {
        throw libraryError("Cannot lock the player's controls yet");
      }
      const input = inputOf(chip.host);
      if (isEnabled) Object.assign(input, { lockedBy: chip, lockedAt: chip.time });
      else if (input.lockedBy === chip) input.lockedBy = undefined;
    },
  }),
  query(
    "isControlLocked",
    "boolean",
    "Tells whether a chip has locked the controls.",
    ({ host }) => controlsOf(host).isLocked,
  ),
  query(
    "canLockControls",
    "boolean",
    "Tells whether the controls may be locked now.",
    (chip) => mayTake(chip, "input.lockcontrols") && hasWaitedToLock(chip),
  ),
]);
