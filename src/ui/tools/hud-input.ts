import type { GuiEvent } from "../../api";
import { hudScale, hudSize } from "../hud-size";
import type { Simulation } from "../simulation/simulation";

const DOUBLE_CLICK_TIME = 400;
const FOCUS_DELAY = 1000;
const PIXELS_PER_LINE = 40;

/** Gives the mouse and the keys to the HUD's panels, where they want them, ahead of any tool. */
export class HudInput {
  private isPressed = false;
  private wasOver = false;
  private lastPress = { time: -Infinity, x: 0, y: 0 };

  constructor(
    private readonly simulation: Simulation,
    private readonly canvas: HTMLCanvasElement,
  ) {
    const intercept = <Type extends keyof HTMLElementEventMap>(
      type: Type,
      take: (event: HTMLElementEventMap[Type]) => boolean,
    ): void => {
      const listener = (event: HTMLElementEventMap[Type]): void => {
        if (!take(event)) return;
        event.stopImmediatePropagation();
        event.preventDefault();
      };
      canvas.addEventListener(type, listener, { capture: true, passive: false });
    };
    intercept("pointerdown", (event) => this.press(event));
    intercept("pointermove", (event) => this.move(event));
    intercept("pointerup", (event) => this.release(event));
    intercept(
      "wheel",
      (event) =>
        this.isOver(event) && this.send({ kind: "wheel", lines: event.deltaY / PIXELS_PER_LINE }),
    );
    intercept(
      "keydown",
      (event) => this.wants(event) && this.send({ kind: "key", key: event.key }),
    );
  }

  /** A popup takes every key but Escape, as in the game. */
  private wants({ key, ctrlKey, metaKey, timeStamp }: KeyboardEvent): boolean {
    const { sights, needsMouse } = this.simulation;
    if (ctrlKey || metaKey || key === "Tab") return false;
    // A click may have focused a text entry that the worker has not reported yet.
    const mayBeTyping = this.wasOver && timeStamp - this.lastPress.time < FOCUS_DELAY;
    return (
      sights.gui.some((claims) => claims.wantsKeys) ||
      (key !== "Escape" && (needsMouse || mayBeTyping))
    );
  }

  /** Keeps the viewer's HUD the shape of the canvas. */
  fit(): void {
    const { simulation } = this;
    const size = hudSize(this.canvas);
    const viewer = simulation.entities.get(simulation.viewer);
    if (size && viewer && String(viewer.viewSize) !== String(size))
      simulation.act({ type: "resize", size });
  }

  placeOf({ offsetX, offsetY }: MouseEvent): { x: number; y: number } {
    const scale = hudScale(this.canvas);
    return { x: offsetX * scale, y: offsetY * scale };
  }

  private isOver(event: MouseEvent): boolean {
    const { x, y } = this.placeOf(event);
    const areas = document.pointerLockElement
      ? []
      : this.simulation.sights.gui.flatMap((claims) => claims.areas);
    return areas.some(
      ([left, top, right, bottom]) => x >= left && y >= top && x < right && y < bottom,
    );
  }

  private press(event: PointerEvent): boolean {
    const { x, y } = this.placeOf(event);
    const { lastPress } = this;
    const isDouble =
      event.timeStamp - lastPress.time < DOUBLE_CLICK_TIME &&
      Math.hypot(x - lastPress.x, y - lastPress.y) < 6;
    this.lastPress = { time: event.timeStamp, x, y };
    this.isPressed = this.isOver(event);
    // A press elsewhere still closes a menu, and takes the keyboard back.
    if (this.simulation.sights.gui.length > 0 && !document.pointerLockElement) {
      this.send({ kind: "press", x, y, isRight: event.button === 2, isDouble });
    }
    if (!this.isPressed) return false;
    this.canvas.focus();
    this.canvas.setPointerCapture(event.pointerId);
    return true;
  }

  private move(event: PointerEvent): boolean {
    const isOver = this.isPressed || (event.buttons === 0 && this.isOver(event));
    if (isOver || this.wasOver) this.send({ kind: "move", ...this.placeOf(event) });
    return (this.wasOver = isOver);
  }

  private release(event: PointerEvent): boolean {
    if (!this.isPressed) return false;
    this.isPressed = false;
    return this.send({
      kind: "release",
      ...this.placeOf(event),
      isRight: event.button === 2,
      isDouble: false,
    });
  }

  private send(event: GuiEvent): true {
    this.simulation.act({ type: "gui", event });
    return true;
  }
}
