import { ArrowDown, ArrowLeft, ArrowRight, ArrowUp, ChevronsUp, Hand } from "lucide";
import { h, icon } from "../dom";

const KEYS = [
  { label: "Jump", code: "Space", picture: ChevronsUp },
  { label: "Forward", code: "KeyW", picture: ArrowUp },
  { label: "Use", code: "KeyE", picture: Hand },
  { label: "Left", code: "KeyA", picture: ArrowLeft },
  { label: "Back", code: "KeyS", picture: ArrowDown },
  { label: "Right", code: "KeyD", picture: ArrowRight },
];

/** The keys for walking, for fingers. The style sheet shows it, and `canvas` gets its presses. */
export function createWalkPad(canvas: HTMLElement): HTMLElement {
  const buttons = KEYS.map(({ label, code, picture }) => {
    const send = (type: string) => (event: Event) => {
      event.preventDefault();
      canvas.dispatchEvent(new KeyboardEvent(type, { code }));
    };
    const handlers = { onpointerdown: send("keydown"), onlostpointercapture: send("keyup") };
    return h("button", { tabIndex: -1, ...handlers }, icon(picture), label);
  });
  return h("div", { className: "walk-pad floating" }, ...buttons);
}
