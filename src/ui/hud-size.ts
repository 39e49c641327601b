import type { Size } from "../draw/view";

/** A HUD is never smaller than this many of its own pixels, so that an 800 by 600 frame fits. */
const SMALLEST_HUD = [840, 640];

/** How many of its own pixels a HUD that fills `element` has to one of the page's. */
export function hudScale({ clientWidth, clientHeight }: HTMLElement): number {
  return Math.max(1, SMALLEST_HUD[0] / clientWidth, SMALLEST_HUD[1] / clientHeight);
}

/** The size of a HUD that fills `element`, in its own pixels. A hidden one has none. */
export function hudSize(element: HTMLElement): Size | undefined {
  const { clientWidth, clientHeight } = element;
  if (clientWidth === 0 || clientHeight === 0) return undefined;
  const scale = hudScale(element);
  return [Math.round(clientWidth * scale), Math.round(clientHeight * scale)];
}
