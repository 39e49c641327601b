// Gives keys to the world's keyboards and numpad inputs, ahead of the page's own shortcuts.

import { buttonBy, buttonNamed } from "../../world/buttons";
import { keyboardUsedBy } from "../../world/devices/keyboard";
import { labelOf, type Entity } from "../../world/entity";
import { h, setText } from "../dom";
import type { Simulation } from "../simulation/simulation";
import { byDevice } from "../touch";

const TEXT_FIELDS = "input:not([type=checkbox]), textarea, select, [contenteditable], dialog";
/** With these a person gets about the page, so only the 3D view gives them to a numpad input. */
const NAVIGATION = /^(Tab|Enter|Space|Escape|Arrow.*)$/;
const NOTICE_INTERVAL = 150;

function hasNumpadFor({ entities, viewer }: Simulation, code: string): boolean {
  const follows = ({ type, owner, settings: { key = "" } }: Entity): boolean =>
    type === "numpad_input" && owner === viewer && buttonNamed(key)?.code === code;
  return [...entities.values()].some(follows);
}

function isForDevice(simulation: Simulation, event: KeyboardEvent): boolean {
  const { code, ctrlKey, metaKey } = event;
  const target = event.target as Element;
  if (!buttonBy("code", code) || target.closest(TEXT_FIELDS)) return false;
  if (keyboardUsedBy(simulation.entities, simulation.viewer)) return true;
  // A walking player's keys reach the world anyway, and must still move them.
  if (document.pointerLockElement || target.matches(".walking")) return false;
  if ((ctrlKey || metaKey) && !/^(Control|Meta)/.test(code)) return false;
  if (NAVIGATION.test(code) && (code === "Tab" || !target.matches("body, canvas"))) return false;
  return hasNumpadFor(simulation, code);
}

/** Returns the notice that shows while a keyboard has the keys. */
export function passKeysToDevices(simulation: Simulation): HTMLElement {
  const held = new Set<string>();
  const press = (code: string, isDown: boolean): void => {
    held[isDown ? "add" : "delete"](code);
    simulation.act({ type: "press", code, isDown, isBound: false });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!isForDevice(simulation, event)) return;
    event.stopImmediatePropagation();
    if (!event.ctrlKey && !event.metaKey) event.preventDefault();
    if (!event.repeat) press(event.code, true);
  };
  addEventListener("keydown", onKeyDown, { capture: true });
  addEventListener("keyup", ({ code }) => held.has(code) && press(code, false), { capture: true });
  addEventListener("blur", () => held.forEach((code) => press(code, false)));

  const notice = h("p", { className: "typing-notice", role: "status" });
  notice.onclick = () => [true, false].forEach((isDown) => press("Escape", isDown));
  const wayOut = byDevice("Press Esc", "Tap here");
  setInterval(() => {
    const keyboard = keyboardUsedBy(simulation.entities, simulation.viewer);
    setText(notice, keyboard ? `Your keys go to ${labelOf(keyboard)}. ${wayOut} to let go.` : "");
  }, NOTICE_INTERVAL);
  return notice;
}
