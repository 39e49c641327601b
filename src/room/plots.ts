// Finding clear ground for a copy of a world.

import { bodyOf } from "../world/devices";
import { MAX_PLAYERS, type Entity } from "../world/entity";
import { length, WORLD_EXTENT, type Vec3 } from "../world/geometry";
import { spawnPoint } from "../world/placement";
import { Refusal } from "../world/refusal";

/** A rectangle of ground. Things face its front, which is towards +X. */
export interface Plot {
  back: number;
  front: number;
  right: number;
  left: number;
}

/** Clear ground round a hand-out, to stand and build on. */
export const MARGIN = 150;
/** A step forwards or back counts as this many to the side. */
const AHEAD_COST = 1.5;
const BAND = 4000;

const around = ([x, y]: Vec3, reach: number): Plot => ({
  back: x - reach,
  front: x + reach,
  right: y - reach,
  left: y + reach,
});

const groundUnder = (thing: Pick<Entity, "type" | "model" | "pos">): Plot =>
  around(thing.pos, length(bodyOf(thing).size) / 2);

const enclosing = (plots: readonly Plot[]): Plot =>
  plots.reduce((a, b) => ({
    back: Math.min(a.back, b.back),
    front: Math.max(a.front, b.front),
    right: Math.min(a.right, b.right),
    left: Math.max(a.left, b.left),
  }));

const SPAWN_POINTS = enclosing(
  Array.from({ length: MAX_PLAYERS }, (_, index) => around(spawnPoint(index + 1).pos, MARGIN / 3)),
);

const overlap = (a: Plot, b: Plot): boolean =>
  a.back < b.front && b.back < a.front && a.right < b.left && b.right < a.left;

export const centreOf = ({ back, front, right, left }: Plot): Vec3 => [
  (back + front) / 2,
  (right + left) / 2,
  0,
];

export const shifted = ({ back, front, right, left }: Plot, [x, y]: Vec3): Plot => ({
  back: back + x,
  front: front + x,
  right: right + y,
  left: left + y,
});

/** The plot that one or more things need, in whole units. */
export function plotFor(things: readonly Pick<Entity, "type" | "model" | "pos">[]): Plot {
  const { back, front, right, left } = enclosing(things.map(groundUnder));
  return {
    back: Math.floor(back) - MARGIN,
    front: Math.ceil(front) + MARGIN,
    right: Math.floor(right) - MARGIN,
    left: Math.ceil(left) + MARGIN,
  };
}

/** With space for another of its size on each side. */
export function widened(plot: Plot): Plot {
  const width = plot.left - plot.right;
  return { ...plot, right: plot.right - width, left: plot.left + width };
}

/**
 * The shift that takes `plot` to the clear ground nearest to `near`, trying sideways first.
 * It keeps off the spawn points, all `entities` and the `reserved` plots.
 */
export function shiftToClearGround(
  plot: Plot,
  near: Vec3,
  entities: Iterable<Entity>,
  reserved: readonly Plot[],
): Vec3 {
  const obstacles = [SPAWN_POINTS, ...reserved, ...[...entities].map(groundUnder)];
  const [x, y] = centreOf(plot);
  for (const [ahead, aside] of gridOutwards(plot.front - plot.back, plot.left - plot.right)) {
    const shift: Vec3 = [Math.round(near[0] - x) + ahead, Math.round(near[1] - y) + aside, 0];
    const there = shifted(plot, shift);
    const isInside = Object.values(there).every((edge: number) => Math.abs(edge) < WORLD_EXTENT);
    if (isInside && !obstacles.some((obstacle) => overlap(obstacle, there))) return shift;
  }
  throw new Refusal("There is no clear ground left for a world of that size.");
}

/** The points of a grid that spans the world, nearest first. Each band is made only when needed. */
function* gridOutwards(depth: number, width: number): Generator<[ahead: number, aside: number]> {
  const distanceOf = ([ahead, aside]: number[]): number => Math.hypot(AHEAD_COST * ahead, aside);
  for (let inner = 0; inner < 3 * AHEAD_COST * WORLD_EXTENT; inner += BAND) {
    const steps = (size: number): number[] => {
      const count = Math.floor((inner + BAND) / size);
      return Array.from({ length: 2 * count + 1 }, (_, index) => (index - count) * size);
    };
    yield* steps(depth)
      .flatMap((ahead) => steps(width).map((aside): [number, number] => [ahead, aside]))
      .filter((point) => distanceOf(point) >= inner && distanceOf(point) < inner + BAND)
      .sort((a, b) => distanceOf(a) - distanceOf(b));
  }
}
