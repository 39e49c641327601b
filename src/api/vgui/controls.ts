// The small panels: backdrops, labels, buttons, check boxes and sliders.

import { measure } from "../../draw/fonts";
import type { Rgba } from "../../draw/recorder";
import { TEXT_ALIGN } from "../../draw/text";
import { clamp, roundTo } from "../../world/geometry";
import { Panel, SKIN, type Brush, type Press } from "./panel";

export class Backdrop extends Panel {
  color: Rgba = SKIN.surface;

  override paintBackground(brush: Brush): void {
    brush.box(this.color, 0, 0, this.width, this.height, 4);
  }
}

export class Label extends Panel {
  text = "Label";
  font = SKIN.font;
  color: Rgba = SKIN.text;

  sizeToContents(): void {
    [this.width, this.height] = measure(this.font, this.text);
  }

  override paintContent(brush: Brush): void {
    brush.text(this.text, 0, this.height / 2, this);
  }
}

export class Button extends Label {
  override text = "Button";

  override paintBackground(brush: Brush): void {
    const { hovered, pressed } = this.desktop;
    const color =
      pressed === this ? SKIN.well : hovered === this && this.isUsable ? SKIN.hover : SKIN.control;
    brush.box(color, 0, 0, this.width, this.height, 4);
  }

  override paintContent(brush: Brush): void {
    const color = this.isUsable ? this.color : SKIN.faint;
    brush.text(this.text, this.width / 2, this.height / 2, {
      font: this.font,
      color,
      align: TEXT_ALIGN.CENTER,
    });
  }

  override onClick({ isRight }: Press): void {
    this.desktop.notify(this, isRight ? "DoRightClick" : "DoClick");
  }
}

export class CheckBox extends Panel {
  override width = 18;
  override height = 18;
  isChecked = false;

  setValue(isChecked: boolean): void {
    this.isChecked = isChecked;
    this.desktop.notify(this, "OnChange", () => [isChecked]);
  }

  override paintBackground(brush: Brush): void {
    const side = Math.min(this.width, this.height);
    brush.box(SKIN.faint, 0, 0, side, side, 4);
    brush.box(SKIN.well, 1, 1, side - 2, side - 2, 3);
    if (this.isChecked) brush.box(SKIN.accent, 4, 4, side - 8, side - 8, 2);
  }

  override onClick(): void {
    this.setValue(!this.isChecked);
  }
}

const VALUE_WIDTH = 56;

export class Slider extends Label {
  override text = "";
  override width = 260;
  override height = 28;
  min = 0;
  max = 1;
  decimals = 2;
  value = 0;

  private get track(): [left: number, width: number] {
    const left = (this.text === "" ? 0 : this.width * 0.35) + 8;
    return [left, Math.max(this.width - left - VALUE_WIDTH, 1)];
  }

  setValue(wanted: number): void {
    const value = roundTo(clamp(wanted, this.min, this.max), this.decimals);
    if (value === this.value || Number.isNaN(value)) return;
    this.value = value;
    this.desktop.notify(this, "OnValueChanged", () => [value]);
  }

  override paintContent(brush: Brush): void {
    const [left, width] = this.track;
    const filled = width * (clamp((this.value - this.min) / (this.max - this.min), 0, 1) || 0);
    const middle = this.height / 2;
    super.paintContent(brush);
    brush.box(SKIN.well, left, middle - 2, width, 4, 2);
    brush.box(SKIN.accent, left, middle - 2, filled, 4, 2);
    brush.box(SKIN.text, left + filled - 7, middle - 7, 14, 14, 7);
    brush.text(this.value.toFixed(this.decimals), this.width - 2, middle, {
      align: TEXT_ALIGN.RIGHT,
    });
  }

  override onPress({ x }: Press): void {
    if (x >= this.track[0] - 8) this.onDrag(x);
  }

  override onDrag(x: number): void {
    const [left, width] = this.track;
    this.setValue(this.min + ((x - left) / width) * (this.max - this.min));
  }
}
