import { Signal } from "./signal";

export const PRESENTATION_KEY = "F9";

/** Larger text and a larger view, for a projector. Sizes in em and rem follow by themselves. */
export class Presentation {
  readonly changed = new Signal();
  isOn = false;

  constructor() {
    addEventListener("keydown", (event) => {
      const leaves = this.isOn && event.key === "Escape" && !hasOtherUseForEscape(event);
      // In the editor, the same key sets a breakpoint.
      const toggles = event.key === PRESENTATION_KEY && !event.defaultPrevented;
      if (!leaves && !toggles) return;
      event.preventDefault();
      this.toggle();
    });
  }

  toggle(): void {
    this.isOn = document.documentElement.classList.toggle("presenting");
    this.changed.emit();
  }
}

function hasOtherUseForEscape({ defaultPrevented }: KeyboardEvent): boolean {
  return defaultPrevented || document.querySelector("dialog[open]") !== null;
}
