import { line } from "../../draw/shapes";
import { clamp } from "../../world/geometry";
import { Panel, SKIN, type Brush, type Press, type Sides } from "./panel";

const TITLE_HEIGHT = 26;
const GRIP = 18;
const SMALLEST = 60;

/** A window with a title bar. */
export class Frame extends Panel {
  override padding: Sides = [6, TITLE_HEIGHT + 6, 6, 6];
  override width = 200;
  override height = 120;
  title = "Window";
  isDraggable = true;
  isSizable = false;
  hasCloseButton = true;
  private grip: { resizes: boolean; x: number; y: number } | undefined;

  close(): void {
    this.desktop.notify(this, "OnClose");
    this.remove();
  }

  override paintBackground(brush: Brush): void {
    brush.box(SKIN.window, 0, 0, this.width, this.height, 6);
    brush.box(SKIN.titleBar, 0, 0, this.width, TITLE_HEIGHT, 6);
  }

  override paintContent(brush: Brush): void {
    const { width, height } = this;
    brush.text(this.title, 10, TITLE_HEIGHT / 2);
    brush.to.setColor(...SKIN.faint);
    if (this.isSizable)
      for (const reach of [7, 12])
        line(brush.to, width - reach, height - 3, width - 3, height - reach);
    if (!this.hasCloseButton) return;
    brush.box([214, 84, 84, 255], width - 23, 4, 18, 18, 4);
    brush.to.setColor(...SKIN.text);
    line(brush.to, width - 19, 8, width - 10, 17);
    line(brush.to, width - 10, 8, width - 19, 17);
  }

  override onPress({ x, y }: Press): void {
    this.grip = undefined;
    if (this.isSizable && x > this.width - GRIP && y > this.height - GRIP) {
      this.grip = { resizes: true, x: x - this.width, y: y - this.height };
    } else if (this.isDraggable && y < TITLE_HEIGHT && !this.isOnCloseButton(x, y)) {
      this.grip = { resizes: false, x, y };
    }
  }

  override onDrag(x: number, y: number): void {
    const { grip, parent = this } = this;
    if (grip?.resizes) {
      this.width = Math.max(x - grip.x, SMALLEST);
      this.height = Math.max(y - grip.y, SMALLEST);
    } else if (grip) {
      // Some of the title bar always stays within reach.
      this.x = clamp(this.x + x - grip.x, SMALLEST - this.width, parent.width - SMALLEST);
      this.y = clamp(this.y + y - grip.y, 0, parent.height - TITLE_HEIGHT);
    }
  }

  override onClick({ x, y }: Press): void {
    if (!this.grip && this.isOnCloseButton(x, y)) this.close();
  }

  private isOnCloseButton(x: number, y: number): boolean {
    return this.hasCloseButton && x > this.width - TITLE_HEIGHT && y < TITLE_HEIGHT;
  }
}
