/** Picks the wording for a device that is worked by fingers, or for one with a mouse and keys. */
export function byDevice(forMouse: string, forFingers: string): string {
  return matchMedia("(pointer: coarse)").matches ? forFingers : forMouse;
}

export const isFinger = ({ pointerType }: PointerEvent): boolean => pointerType === "touch";

/** How far, in pixels, a pointer may stray and still make a click. */
const slackOf = (event: PointerEvent): number => (isFinger(event) ? 10 : 5);

export function hasStrayed(from: PointerEvent, to: PointerEvent): boolean {
  return Math.hypot(to.x - from.x, to.y - from.y) >= slackOf(from);
}

/** One step of a pinch: the point between the fingers, how far it moved, and how they spread. */
export interface Pinch {
  middle: { clientX: number; clientY: number };
  shift: { x: number; y: number };
  scale: number;
}

/** Two fingers on `element`. `begin` should call off whatever the first one had started. */
export function followPinches(
  element: GlobalEventHandlers,
  begin: () => void,
  move: (pinch: Pinch) => void,
): void {
  const fingers = new Map<number, PointerEvent>();
  element.addEventListener("pointerdown", (event) => {
    if (!isFinger(event)) return;
    if (event.isPrimary) fingers.clear();
    if (fingers.set(event.pointerId, event).size === 2) begin();
  });
  element.addEventListener("pointermove", (to) => {
    const from = fingers.get(to.pointerId);
    if (!from) return;
    fingers.set(to.pointerId, to);
    const other = [...fingers.values()].find((finger) => finger !== to);
    if (!other || fingers.size > 2) return;
    const spanOf = ({ x, y }: PointerEvent): number => Math.hypot(x - other.x, y - other.y) || 1;
    move({
      middle: { clientX: (to.x + other.x) / 2, clientY: (to.y + other.y) / 2 },
      shift: { x: (to.x - from.x) / 2, y: (to.y - from.y) / 2 },
      scale: spanOf(to) / spanOf(from),
    });
  });
  for (const type of ["pointerup", "pointercancel"] as const)
    element.addEventListener(type, ({ pointerId }) => fingers.delete(pointerId));
}
