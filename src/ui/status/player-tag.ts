import { playerColor } from "../../view/models/player-looks";
import { h, setText } from "../dom";
import { statusIcons } from "./icons";

export interface TagContent {
  name: string;
  status: number;
  awayFor: string;
  speech: string;
}

/** In pixels. A tag stands on the middle of its lower edge. */
export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

const overlap = (a: Box, b: Box): boolean =>
  Math.abs(a.x - b.x) < (a.width + b.width) / 2 && a.y - a.height < b.y && b.y - b.height < a.y;

/** What floats over one player: what they have just said, their name and their status. */
export class PlayerTag {
  private readonly speech = h("p");
  private readonly badge = h("div");
  readonly element = h("div", { className: "player-tag" }, this.speech, this.badge);
  /** Whether something stands between the player and the camera. */
  isBehind = false;
  private shown = "";
  /** With the name, and without. Measuring is slow, and so is done only on a change. */
  private sizes: Pick<Box, "width" | "height">[] = [];

  constructor(player: number) {
    this.element.style.setProperty("--suit", playerColor(player));
  }

  /** Call when the size of text has changed. */
  forgetSizes(): void {
    this.shown = "";
  }

  write({ name, status, awayFor, speech }: TagContent): void {
    const content = JSON.stringify([name, status, awayFor, speech]);
    if (content === this.shown) return;
    this.shown = content;
    setText(this.speech, speech);
    this.badge.replaceChildren(h("b", {}, name), statusIcons(status, awayFor));
    this.badge.hidden = !name && !status;
    const { element } = this;
    this.sizes = [false, true].map((isBrief) => {
      element.classList.toggle("brief", isBrief);
      return { width: element.offsetWidth, height: element.offsetHeight };
    });
    if (!status) this.sizes.pop();
  }

  /** Where the whole would cover a box that is `taken`, it drops the name, or else hides. */
  place(point: Pick<Box, "x" | "y"> | undefined, taken: Box[]): void {
    const boxes = point ? this.sizes.map((size) => ({ ...point, ...size })) : [];
    const box = boxes.find((one) => !taken.some((other) => overlap(one, other)));
    const { style, classList } = this.element;
    style.visibility = box ? "" : "hidden";
    if (!box) return;
    taken.push(box);
    classList.toggle("brief", box !== boxes[0]);
    style.transform = `translate(${Math.round(box.x)}px, ${Math.round(box.y)}px)`;
  }
}
