import type { Font } from "../../draw/fonts";
import type { Recorder, Rgba } from "../../draw/recorder";
import type { LuaValue } from "../../lua";

export const DOCKS = { NODOCK: 0, FILL: 1, LEFT: 2, RIGHT: 3, TOP: 4, BOTTOM: 5 } as const;

export type Sides = readonly [left: number, top: number, right: number, bottom: number];

export const SKIN = {
  font: { face: "roboto", size: 17 } satisfies Font as Font,
  window: [43, 49, 64, 255],
  titleBar: [28, 32, 43, 255],
  surface: [62, 70, 90, 255],
  control: [84, 95, 122, 255],
  hover: [104, 117, 149, 255],
  well: [22, 25, 34, 255],
  accent: [255, 171, 56, 255],
  text: [236, 240, 248, 255],
  faint: [150, 160, 182, 255],
} as const;

/** A mouse event, in the coordinates of the panel that gets it. */
export interface Press {
  x: number;
  y: number;
  isRight: boolean;
  isDouble: boolean;
}

/** What a panel paints with. */
export interface Brush {
  readonly to: Recorder;
  box(color: Rgba, x: number, y: number, width: number, height: number, radius?: number): void;
  /** One line, centred on `middle` vertically. */
  text(
    text: string,
    x: number,
    middle: number,
    style?: { color?: Rgba; font?: Font; align?: number },
  ): void;
}

/** What panels need of the desktop that they are on. */
export interface Surroundings {
  readonly hovered: Panel | undefined;
  readonly pressed: Panel | undefined;
  readonly focused: Panel | undefined;
  readonly seconds: number;
  /** Calls the chip's function of that name on the panel, if it has set one. */
  notify(panel: Panel, callback: string, makeArguments?: () => LuaValue[]): void;
  /** Shows a panel above all others, until the next click. */
  popUp(menu: Panel): void;
}

/** A rectangle on a HUD. Subclasses add a look and behaviour; Lua is no concern of theirs. */
export class Panel {
  x = 0;
  y = 0;
  width = 64;
  height = 24;
  dock: number = DOCKS.NODOCK;
  margin: Sides = [0, 0, 0, 0];
  padding: Sides = [0, 0, 0, 0];
  isVisible = true;
  isEnabled = true;
  isRemoved = false;
  /** Asks for the mouse, also while the player walks. */
  isPopup = false;
  parent: Panel | undefined;
  children: Panel[] = [];

  constructor(protected readonly desktop: Surroundings) {}

  /** Its top left corner on the HUD. */
  get origin(): [number, number] {
    const [x, y] = this.parent?.origin ?? [0, 0];
    return [x + this.x, y + this.y];
  }

  get isUsable(): boolean {
    return this.isEnabled && (this.parent?.isUsable ?? true);
  }

  get depth(): number {
    return this.parent ? this.parent.depth + 1 : 0;
  }

  contains(other: Panel | undefined): boolean {
    return other !== undefined && (other === this || this.contains(other.parent));
  }

  /** Puts it in front of its new siblings. */
  attachTo(parent: Panel | undefined): void {
    if (this.parent) this.parent.children = this.parent.children.filter((child) => child !== this);
    if (parent) parent.children = [...parent.children, this];
    this.parent = parent;
  }

  remove(): void {
    for (const child of this.children) child.remove();
    this.attachTo(undefined);
    this.isRemoved = true;
  }

  /** Docks the children in the order they were added, with those that fill last. */
  layOut(): void {
    let [left, top] = this.padding;
    let [right, bottom] = [this.width - this.padding[2], this.height - this.padding[3]];
    const docked = this.children.filter(
      ({ dock, isVisible }) => isVisible && dock !== DOCKS.NODOCK,
    );
    for (const child of docked.sort(
      (a, b) => Number(a.dock === DOCKS.FILL) - Number(b.dock === DOCKS.FILL),
    )) {
      const { dock, margin } = child;
      if (dock !== DOCKS.LEFT && dock !== DOCKS.RIGHT)
        child.width = Math.max(right - left - margin[0] - margin[2], 0);
      if (dock !== DOCKS.TOP && dock !== DOCKS.BOTTOM)
        child.height = Math.max(bottom - top - margin[1] - margin[3], 0);
      child.x = dock === DOCKS.RIGHT ? right - margin[2] - child.width : left + margin[0];
      child.y = dock === DOCKS.BOTTOM ? bottom - margin[3] - child.height : top + margin[1];
      if (dock === DOCKS.LEFT) left = child.x + child.width + margin[2];
      if (dock === DOCKS.RIGHT) right = child.x - margin[0];
      if (dock === DOCKS.TOP) top = child.y + child.height + margin[3];
      if (dock === DOCKS.BOTTOM) bottom = child.y - margin[1];
    }
    for (const child of this.children) child.layOut();
  }

  covers(x: number, y: number): boolean {
    return x >= 0 && y >= 0 && x < this.width && y < this.height;
  }

  /** The innermost visible panel at a point in this one's coordinates. */
  panelAt(x: number, y: number): Panel | undefined {
    if (!this.isVisible || !this.covers(x, y)) return undefined;
    for (const child of this.children.toReversed()) {
      const found = child.panelAt(x - child.x, y - child.y);
      if (found) return found;
    }
    return this;
  }

  /** The look that a chip's `Paint` replaces. */
  paintBackground?(brush: Brush): void;
  /** Text and marks, which are drawn over a chip's `Paint` too. */
  paintContent?(brush: Brush): void;
  onPress?(press: Press): void;
  onDrag?(x: number, y: number): void;
  /** A press and a release, both inside the panel. */
  onClick?(press: Press): void;
  onWheel?(lines: number): void;
  /** A panel that has this takes the keyboard when clicked. `key` is a character or a key's name. */
  onKey?(key: string): void;
}
