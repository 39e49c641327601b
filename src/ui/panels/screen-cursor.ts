import type { Entity } from "../../world/entity";
import { clamp } from "../../world/geometry";
import { SCREEN_PIXELS } from "../../world/screen-space";
import type { App } from "../app";
import { ARROWS } from "../arrows";
import { h } from "../dom";
import { isFinger } from "../touch";

const KEY_STEP = 16;
const KEYS_HELP = "Arrows move the cursor, by one pixel with Shift. Enter uses the screen.";

/** Makes the pointer, or the arrow keys, the player's cursor on a flat screen. Returns the keys' mark. */
export function steerCursor(
  app: App,
  canvas: HTMLCanvasElement,
  shownScreen: () => Entity | undefined,
): HTMLElement {
  const mark = h("span", { className: "screen-cursor always-dark" });
  let at = { x: SCREEN_PIXELS / 2, y: SCREEN_PIXELS / 2 };
  const point = (x: number, y: number, isUsing: boolean): void => {
    const screen = shownScreen();
    if (!screen) return;
    at = { x, y };
    mark.style.setProperty("--x", String(x / SCREEN_PIXELS - 0.5));
    mark.style.setProperty("--y", String(y / SCREEN_PIXELS - 0.5));
    app.simulation.act({ type: "point", at: { key: screen.key, x, y } });
    if (isUsing) app.use(screen);
  };
  const leave = (): void => app.simulation.act({ type: "point" });

  canvas.onpointermove = canvas.onpointerdown = ({ type, offsetX, offsetY }) => {
    const scale = SCREEN_PIXELS / canvas.clientWidth;
    point(offsetX * scale, offsetY * scale, type === "pointerdown");
  };
  // A finger leaves as it lifts, which is too soon for a chip to see where it tapped.
  canvas.onpointerleave = (event) => isFinger(event) || leave();
  canvas.onblur = () => canvas.matches(":hover") || leave();
  canvas.onkeydown = (event) => {
    const arrow = ARROWS[event.key];
    const step = event.shiftKey ? 1 : KEY_STEP;
    const moved = (axis: "x" | "y"): number =>
      clamp(at[axis] + (arrow?.[axis] ?? 0) * step, 0, SCREEN_PIXELS - 1);
    if (!arrow && event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    point(moved("x"), moved("y"), !arrow && !event.repeat);
  };
  Object.assign(canvas, { tabIndex: 0, ariaDescription: KEYS_HELP });
  return mark;
}
