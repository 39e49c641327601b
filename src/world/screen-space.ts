// A screen's picture is on its top face. Pixel x runs along its Y axis, and pixel y along its X.

import { toLocal, unrotate, type Pose, type Vec3 } from "./geometry";

export const SCREEN_PIXELS = 512;
export const SCREEN_UNITS = 93;

/** How far the picture is above the screen's centre. */
export const SCREEN_FACE = 2.1;

/** The pixel that a ray hits, or nothing if it misses or comes from behind. */
export function pixelHit(
  screen: Pose,
  origin: Vec3,
  direction: Vec3,
): [number, number] | undefined {
  const from = toLocal(origin, screen);
  const along = unrotate(direction, screen.ang);
  const distance = (SCREEN_FACE - from[2]) / along[2];
  if (!(along[2] < 0 && distance >= 0)) return undefined;
  const pixel = (axis: number): number =>
    ((from[axis] + along[axis] * distance) / SCREEN_UNITS + 0.5) * SCREEN_PIXELS;
  const hit: [number, number] = [pixel(1), pixel(0)];
  return hit.every((part) => part >= 0 && part <= SCREEN_PIXELS) ? hit : undefined;
}
