import type { Motion } from "../../sim/debug/protocol";
import type { Debugging } from "./debugging";

export const KEYS: Record<Motion, string> = {
  continue: "F5",
  over: "F10",
  in: "F11",
  out: "Shift+F11",
};

/** The browser keeps these keys until there is a breakpoint. One F5 too many must not reload. */
export function listenForDebugKeys(debugging: Debugging): void {
  const listener = (event: KeyboardEvent): void => {
    if (!debugging.isInUse || event.ctrlKey || event.metaKey || event.altKey) return;
    const pressed = (event.shiftKey ? "Shift+" : "") + event.key;
    const motion = (Object.keys(KEYS) as Motion[]).find((name) => KEYS[name] === pressed);
    if (!motion) return;
    event.preventDefault();
    event.stopPropagation();
    debugging.move(motion);
  };
  addEventListener("keydown", listener, { capture: true });
}
