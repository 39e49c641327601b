import type { Instance } from "../../chip/instance";
import type { Bounds } from "../../draw/list";
import type { Recorder } from "../../draw/recorder";
import { roundedBox } from "../../draw/shapes";
import { drawText, TEXT_ALIGN } from "../../draw/text";
import { charge, LuaFunction, type LuaTable, type LuaValue } from "../../lua";
import { perChip } from "../core/state";
import { passOf } from "../starfallex/render/state";
import { Panel, SKIN, type Brush, type Press, type Surroundings } from "./panel";

const PANEL_COST = 2000;
const COST_PER_CHARACTER = 60;

/** What a player does to the panels on their HUD. Positions are in the HUD's pixels. */
export type GuiEvent =
  | { kind: "move"; x: number; y: number }
  | ({ kind: "press" | "release" } & Press)
  | { kind: "wheel"; lines: number }
  | { kind: "key"; key: string }
  | { kind: "removeAll" };

/** Which input the panels want. */
export interface GuiClaims {
  areas: Bounds[];
  wantsKeys: boolean;
  wantsMouse: boolean;
}

/** One chip's panels on one player's HUD: it routes input to them and paints them. */
class Desktop implements Surroundings {
  readonly root: Panel = new Panel(this);
  /** The Lua object of each panel, which holds the chip's callbacks. */
  readonly handles = new WeakMap<Panel, LuaTable>();
  hovered: Panel | undefined;
  pressed: Panel | undefined;
  focused: Panel | undefined;
  private menu: Panel | undefined;
  private wasDouble = false;

  constructor(private readonly chip: Instance) {}

  get seconds(): number {
    return this.chip.time;
  }

  get claims(): GuiClaims {
    const shown = this.root.children.filter(({ isVisible }) => isVisible);
    return {
      areas: shown.map(({ x, y, width, height }) => [x, y, x + width, y + height]),
      wantsKeys: this.root.contains(this.focused),
      wantsMouse: shown.some(({ isPopup }) => isPopup),
    };
  }

  count(panel = this.root): number {
    return panel.children.reduce((total, child) => total + this.count(child), 1);
  }

  notify(panel: Panel, name: string, makeArguments?: () => LuaValue[]): boolean {
    const handle = this.handles.get(panel);
    const callback = handle?.get(name);
    if (!(callback instanceof LuaFunction) || panel.isRemoved) return false;
    this.chip.callBack(callback, () => [handle, ...(makeArguments?.() ?? [])]);
    return true;
  }

  popUp(menu: Panel): void {
    this.menu = menu;
    menu.attachTo(this.root);
  }

  /** Returns whether a panel took the event. */
  handle(event: GuiEvent): boolean {
    if (event.kind === "removeAll") {
      for (const panel of this.root.children) panel.remove();
      return false;
    }
    if (event.kind === "key") return this.type(event.key);
    if (event.kind === "wheel") {
      this.hovered?.onWheel?.(event.lines);
      return this.hovered !== undefined;
    }

    const under = this.root.panelAt(event.x, event.y);
    this.hovered = under === this.root ? undefined : under;
    if (event.kind === "press") this.press(this.hovered, event);
    const target = this.pressed;
    if (target?.isUsable && !target.isRemoved) {
      const [left, top] = target.origin;
      const local = { ...event, x: event.x - left, y: event.y - top };
      if (local.kind === "move") target.onDrag?.(local.x, local.y);
      else if (local.kind === "press") target.onPress?.(local);
      else if (target === this.hovered) target.onClick?.({ ...local, isDouble: this.wasDouble });
    }
    if (event.kind === "release") this.pressed = undefined;
    return (target ?? this.hovered) !== undefined;
  }

  /** Call inside the HUD's render pass, and the chip's Lua state. */
  paint(to: Recorder): void {
    const pass = passOf(this.chip);
    [this.root.width, this.root.height] = pass.size;
    this.root.layOut();
    const brush: Brush = {
      to,
      box(color, x, y, width, height, radius = 0) {
        to.setColor(...color);
        roundedBox(to, radius, x, y, width, height);
      },
      text(text, x, middle, { color = SKIN.text, font = SKIN.font, align } = {}) {
        if (text === "") return;
        charge(COST_PER_CHARACTER * text.length);
        to.setColor(...color);
        drawText(to, x, middle, text, { font, alignX: align, alignY: TEXT_ALIGN.CENTER });
        pass.texts.push(text);
      },
    };
    for (const panel of this.root.children) this.paintPanel(panel, brush, [0, 0, ...pass.size]);
  }

  private paintPanel(panel: Panel, brush: Brush, within: Bounds): void {
    if (!panel.isVisible) return;
    charge(PANEL_COST);
    this.notify(panel, "Think");
    const { to } = brush;
    const { width, height } = panel;
    const [x, y] = panel.origin;
    const clip: Bounds = [
      Math.max(x, within[0]),
      Math.max(y, within[1]),
      Math.min(x + width, within[2]),
      Math.min(y + height, within[3]),
    ];
    if (panel.isRemoved || !(clip[0] < clip[2] && clip[1] < clip[3])) return;
    to.clip = clip;
    to.transform = [1, 0, 0, 1, x, y];
    to.setColor(255, 255, 255, 255);
    if (!this.notify(panel, "Paint", () => [width, height])) panel.paintBackground?.(brush);
    panel.paintContent?.(brush);
    for (const child of panel.children) this.paintPanel(child, brush, clip);
  }

  private press(panel: Panel | undefined, { isDouble }: Press): void {
    if (panel !== this.menu) this.menu?.remove();
    this.pressed = panel;
    this.wasDouble = isDouble;
    this.focused = panel?.onKey && panel.isUsable ? panel : undefined;
    const window = this.root.children.find((child) => child.contains(panel));
    if (window?.isPopup) window.attachTo(this.root);
  }

  private type(key: string): boolean {
    const { focused } = this;
    if (!this.root.contains(focused)) return false;
    if (key === "Escape") this.focused = undefined;
    else focused?.onKey?.(key);
    return true;
  }
}

export const desktopOf = perChip((chip) => new Desktop(chip));
