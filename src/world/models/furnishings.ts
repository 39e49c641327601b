// Recognisable things, in rough proportions. Each is then stretched to its stand-in's size.

import * as portable from "../../math";
import { ZERO, type Angles, type Vec3 } from "../geometry";
import { ball, cuboid, faceted, lathe, placed, rod, type Solid } from "./solids";
import type { Furnishing } from "./stand-in";

const DARK = 0.08;
const DIM = 0.4;
const ALONG_X: Angles = [90, 0, 0];
const ALONG_Y: Angles = [0, 0, 90];

const bothSides = (part: (side: number) => Solid): Solid => [...part(-1), ...part(1)];
const inRow = (count: number, part: (offset: number) => Solid): Solid =>
  Array.from({ length: count }, (_, index) => part(index - (count - 1) / 2)).flat();
const around = (count: number, part: Solid, shade: number): Solid =>
  inRow(count, (step) => placed(part, ZERO, shade, [0, (360 * step) / count, 0]));
const slab = (size: Vec3, at: Vec3, shade?: number): Solid => placed(cuboid(size), at, shade);

export const FURNISHINGS: Record<Furnishing, () => Solid[]> = {
  axes: () => [
    cuboid([12, 12, 0.2]),
    slab([12, 0.2, 12], ZERO, 0.7),
    slab([0.2, 12, 12], ZERO, DIM),
  ],
  bomb: () => [
    ball(14.4),
    ...[ZERO, ALONG_X, ALONG_Y].map((ang) => placed(rod(3, 30, 12), ZERO, DIM, ang)),
    placed(rod(15, 2), ZERO, DARK),
  ],
  booth: () => [
    slab([10, 10, 0.5], [0, 0, -6], DIM),
    slab([10, 10, 0.8], [0, 0, 6], DIM),
    slab([0.8, 9, 12], [4.2, 0, 0]),
    bothSides((side) => slab([9, 0.8, 7], [0, 4.2 * side, -2.5])),
    bothSides((side) => slab([0.8, 0.8, 12], [-4.1, 4.1 * side, 0], 0.7)),
  ],
  camera: () => [
    cuboid([5, 11, 6], 0.8),
    placed(rod(2.4, 5), [4.5, 0, 0], DIM, ALONG_X),
    placed(rod(1.9, 0.3), [7, 0, 0], DARK, ALONG_X),
    slab([3.5, 3.5, 2], [0, 0, 3.6], DIM),
  ],
  can: () => [rod(2, 5.8, 20), placed(rod(1.75, 7, 20), ZERO, DIM)],
  chair: () => [
    placed(cuboid([22, 22, 4], 1.8), [0, 0, 18]),
    placed(cuboid([21, 3.5, 24], 1.6), [0, -11, 33], 1, [0, 0, 6]),
    placed(rod(1.4, 16, 12), [0, 0, 9], DARK),
    around(5, slab([13, 2, 2], [6.5, 0, 1]), DARK),
  ],
  couch: () => [
    placed(cuboid([34, 36, 14], 2), [0, 0, 7], 0.6),
    placed(cuboid([29, 26, 8], 3), [4, 0, 17]),
    placed(cuboid([10, 36, 34], 4), [-13, 0, 25]),
    bothSides((side) => placed(cuboid([34, 7, 22], 3), [1, 16.5 * side, 16], 0.8)),
  ],
  drum: () => [
    rod(13.8, 44),
    inRow(4, (level) => placed(rod(14.5, 1.6, undefined, 13), [0, 0, level * 14.4], 0.8)),
  ],
  gate: () => [
    placed(cuboid([8, 8, 1.5]), ZERO, DARK),
    around(
      4,
      inRow(6, (pin) => slab([1.4, 0.6, 0.8], [4.3, 1.2 * pin, -0.35])),
      1,
    ),
  ],
  globe: () => [
    placed(ball(6), [0, 0, 11]),
    placed(rod(6.5, 0.5, undefined, 6.1), [0, 0, 11], DARK, ALONG_Y),
    placed(
      lathe([
        [0, 0],
        [4, 0],
        [0.8, 1.6],
        [0.8, 5],
      ]),
      ZERO,
      DARK,
    ),
  ],
  radio: () => [
    cuboid([11, 27, 17], 1),
    inRow(5, (slot) => slab([0.4, 12, 1.1], [5.5, -5.5, 2.4 * slot], DARK)),
    slab([0.4, 9, 4], [5.5, 7, 3.5], DIM),
    bothSides((side) => placed(rod(1.6, 2, 12), [5.5, 7 + 2.6 * side, -3], DARK, ALONG_X)),
  ],
  seat: () => [
    slab([18, 18, 3], [0, 0, 1.5], DARK),
    placed(cuboid([20, 22, 6], 2.5), [0, 1, 6]),
    placed(cuboid([20, 5, 28], 2.2), [0, -11, 19], 1, [0, 0, 10]),
    bothSides((side) => placed(cuboid([3.5, 20, 7], 1.6), [10.5 * side, 0, 8], DIM)),
  ],
  skull: () => [
    ball(3.2, 16),
    placed(cuboid([3.4, 3.6, 3.4], 0.8), [1.6, 0, -2.4]),
    bothSides((side) => placed(ball(0.9, 10), [2.4, 1.15 * side, -0.2], DARK)),
  ],
  train: () => [
    faceted(
      [-1, 1].flatMap((side): Vec3[] => [
        [-32, 6 * side, -8],
        [32, 3 * side, -8],
        [-32, 4 * side, 11],
        [24, 3 * side, 11],
      ]),
      16,
    ),
    inRow(4, (axle) => placed(rod(3, 9, 16), [15 * axle, 0, -8], DARK, ALONG_Y)),
  ],
  wall: () => [
    slab([6, 60, 56], [0, 0, -4], DIM),
    inRow(8, (rib) =>
      slab([10 + 2 * portable.cos(5 * rib), 6, 60 + 4 * portable.cos(3 * rib)], [0, 8 * rib, 0]),
    ),
  ],
  wheel: () => [
    placed(rod(10, 6, undefined, 7), ZERO, DARK, ALONG_Y),
    placed(rod(7, 3), ZERO, 1, ALONG_Y),
    placed(rod(2, 5.5, 6), ZERO, DIM, ALONG_Y),
  ],
};
