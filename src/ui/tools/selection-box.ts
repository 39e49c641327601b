import { toVector } from "../../view/space";
import type { WorldView } from "../../view/world-view";
import type { Entities, Entity } from "../../world/entity";
import { isSaved } from "../../world/layout";
import { h } from "../dom";

/** A rectangle that is dragged out over the view. */
export class SelectionBox {
  private readonly element = h("div", { className: "selection-box" });

  constructor(
    private readonly view: WorldView,
    private readonly start: PointerEvent,
  ) {}

  stretchTo({ offsetX, offsetY }: PointerEvent): void {
    const { start, element } = this;
    Object.assign(element.style, {
      left: `${Math.min(offsetX, start.offsetX)}px`,
      top: `${Math.min(offsetY, start.offsetY)}px`,
      width: `${Math.abs(offsetX - start.offsetX)}px`,
      height: `${Math.abs(offsetY - start.offsetY)}px`,
    });
    this.view.canvas.after(element);
  }

  /** Those whose centres are in it. */
  enclosed(entities: Entities): Entity[] {
    const box = this.element.getBoundingClientRect();
    const { left, top, width, height } = this.view.canvas.getBoundingClientRect();
    return [...entities.values()].filter(isSaved).filter(({ pos }) => {
      const seen = toVector(pos).project(this.view.camera);
      const [x, y] = [left + ((1 + seen.x) * width) / 2, top + ((1 - seen.y) * height) / 2];
      return seen.z < 1 && x > box.left && x < box.right && y > box.top && y < box.bottom;
    });
  }

  remove(): void {
    this.element.remove();
  }
}
