import { Info, TriangleAlert, X } from "lucide";
import { button, h, icon } from "../dom";

export interface Notice {
  text: string;
  actions?: Record<string, () => unknown>;
  isWarning?: boolean;
  /** It cannot be dismissed. */
  isLasting?: boolean;
}

/** Strips under the header. Each topic has at most one. */
export class Notices {
  readonly element = h("div", { className: "notices" });
  private readonly shown = new Map<string, { text: string; strip: HTMLElement }>();

  show(topic: string, { text, actions = {}, isWarning, isLasting }: Notice): void {
    if (this.shown.get(topic)?.text === text) return;
    this.hide(topic);
    const strip = h(
      "div",
      { role: isWarning ? "alert" : "status" },
      icon(isWarning ? TriangleAlert : Info),
      h("p", {}, text),
      ...Object.entries(actions).map(([label, act]) => button(label, () => void act())),
      !isLasting && button("Dismiss", () => this.hide(topic), { icon: X, iconOnly: true }),
    );
    this.shown.set(topic, { text, strip });
    this.element.append(strip);
  }

  has(topic: string): boolean {
    return this.shown.has(topic);
  }

  /** Tells whether there was one. */
  hide(topic: string): boolean {
    this.shown.get(topic)?.strip.remove();
    return this.shown.delete(topic);
  }
}
