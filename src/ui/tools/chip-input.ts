// Passes the keys and the mouse of the 3D view on to chips, whatever a tool also does with them.

import { buttonBy } from "../../world/buttons";
import type { Simulation } from "../simulation/simulation";
import type { HudInput } from "./hud-input";

export interface Controls {
  isLocked: boolean;
  hasCursor: boolean;
}

/** What the viewer's chips and panels have asked for. */
export function controlsOf({ sights, viewer, needsMouse }: Simulation): Controls {
  const asked = sights.locals.find(({ id }) => id === viewer)?.controls;
  return { isLocked: asked?.isLocked ?? false, hasCursor: needsMouse || !!asked?.hasCursor };
}

/** The mouse belongs to the tools unless the player is walking, or a chip shows a cursor. */
export function passInputToChips(
  simulation: Simulation,
  canvas: HTMLCanvasElement,
  hud: HudInput,
  isWalking: () => boolean,
): void {
  const held = new Set<string>();
  const hasMouse = (): boolean => isWalking() || controlsOf(simulation).hasCursor;
  const press = (code: string, isDown: boolean): void => {
    if (held.has(code) === isDown || !buttonBy("code", code)) return;
    held[isDown ? "add" : "delete"](code);
    simulation.act({ type: "press", code, isDown, isBound: !controlsOf(simulation).isLocked });
  };

  canvas.addEventListener("keydown", ({ code }) => press(code, true));
  canvas.addEventListener("keyup", ({ code }) => press(code, false));
  canvas.addEventListener("blur", () => held.forEach((code) => press(code, false)));
  canvas.addEventListener("mousedown", ({ button }) => hasMouse() && press(`Mouse${button}`, true));
  addEventListener("mouseup", ({ button }) => press(`Mouse${button}`, false));
  canvas.addEventListener("pointermove", (event) => {
    if (!hasMouse()) return;
    const { x, y } = hud.placeOf(event);
    const cursor = document.pointerLockElement ? undefined : ([x, y] as const);
    simulation.act({ type: "mouse", by: [event.movementX, event.movementY], cursor });
  });
  canvas.addEventListener(
    "wheel",
    ({ deltaY }) => {
      if (hasMouse() && deltaY !== 0) simulation.act({ type: "wheel", steps: -Math.sign(deltaY) });
    },
    { passive: true },
  );
}
