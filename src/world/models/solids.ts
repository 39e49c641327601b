// Simple solids as triangles, from which the stand-ins are put together.

import {
  add,
  clamp,
  cross,
  normalize,
  rotate,
  scale,
  subtract,
  ZERO,
  type Angles,
  type Vec3,
} from "../geometry";
import { convexHull } from "./hull";

interface Vertex {
  pos: Vec3;
  normal: Vec3;
  uv: readonly [u: number, v: number];
  /** Darkens the model's colour, from 1 down to 0. */
  shade: number;
}

/** Three vertices to a triangle, anticlockwise as seen from outside. */
export type Solid = Vertex[];

/** A point of an outline that is turned around Z. */
export type Outline = (readonly [radius: number, z: number])[];

const SMOOTH_SIDES = 32;
/** With no more sides than this, each is shaded flat. */
const MOST_FACETS = 8;
/** The cosine of the sharpest bend that is shaded as a curve. */
const CREASE = 0.75;

const perAxis = (part: (axis: number) => number): Vec3 => [part(0), part(1), part(2)];
const quad = <Corner>(a: Corner, b: Corner, c: Corner, d: Corner): Corner[] => [a, b, c, a, c, d];

export function stretched(solid: Solid, by: Vec3): Solid {
  return solid.map((vertex) => ({
    ...vertex,
    pos: perAxis((axis) => vertex.pos[axis] * by[axis]),
    normal: normalize(perAxis((axis) => vertex.normal[axis] / by[axis])),
  }));
}

export function placed(solid: Solid, at: Vec3, shade = 1, ang: Angles = ZERO): Solid {
  return solid.map(({ pos, normal, uv }) => ({
    pos: add(rotate(pos, ang), at),
    normal: rotate(normal, ang),
    uv,
    shade,
  }));
}

/** Centres a solid, and stretches it to a size. */
export function fitted(solid: Solid, size: Vec3): Solid {
  const along = (axis: number): number[] => solid.map(({ pos }) => pos[axis]);
  const low = perAxis((axis) => Math.min(...along(axis)));
  const high = perAxis((axis) => Math.max(...along(axis)));
  const centre = scale(add(low, high), 0.5);
  return stretched(
    solid.map((vertex) => ({ ...vertex, pos: subtract(vertex.pos, centre) })),
    perAxis((axis) => size[axis] / (high[axis] - low[axis])),
  );
}

/** For each face of a box, its normal and the directions in which a picture's u and v grow. */
const BOX_FACES = (
  [
    [0, 0, 0],
    [0, 90, 0],
    [0, 180, 0],
    [0, 270, 0],
    [-90, 0, 0],
    [90, 0, 0],
  ] as const
).map((ang) => {
  const turned = (v: Vec3): Vec3 => perAxis((axis) => Math.round(rotate(v, ang)[axis]) + 0);
  return { out: turned([1, 0, 0]), right: turned([0, 1, 0]), down: turned([0, 0, -1]) };
});

/** A box whose edges are rounded to `radius`. */
export function cuboid(size: Vec3, radius = 0): Solid {
  const half = scale(size, 0.5);
  const inset = radius > 0 ? [0, 0.35, 0.7, 1].map((share) => share * radius) : [0];
  return BOX_FACES.flatMap(({ out, right, down }) => {
    const reach = (direction: Vec3): number => half[direction.findIndex(Boolean)];
    const stops = (direction: Vec3): number[] => [
      ...inset.map((step) => step - reach(direction)),
      ...inset.map((step) => reach(direction) - step).reverse(),
    ];
    const [us, vs] = [stops(right), stops(down)];
    const vertex = (column: number, row: number): Vertex => {
      const [u, v] = [us[column], vs[row]];
      const flat = add(scale(out, reach(out)), add(scale(right, u), scale(down, v)));
      const core = perAxis((axis) => clamp(flat[axis], radius - half[axis], half[axis] - radius));
      const normal = radius > 0 ? normalize(subtract(flat, core)) : out;
      const uv = [0.5 + u / (2 * reach(right)), 0.5 + v / (2 * reach(down))] as const;
      return { pos: add(core, scale(normal, radius)), normal, uv, shade: 1 };
    };
    return us
      .slice(1)
      .flatMap((_, x) =>
        vs
          .slice(1)
          .flatMap((_, y) =>
            quad(vertex(x, y), vertex(x, y + 1), vertex(x + 1, y + 1), vertex(x + 1, y)),
          ),
      );
  });
}

/** Turns an outline, which runs up the outside, around Z. */
export function lathe(outline: Outline, sides = SMOOTH_SIDES): Solid {
  const slopes = outline
    .slice(1)
    .map(([radius, z], at) => normalize([z - outline[at][1], 0, outline[at][0] - radius]));
  const slopeAt = (segment: number, neighbour: number): Vec3 => {
    const [own, other = own] = [slopes[segment], slopes[neighbour]];
    return own[0] * other[0] + own[2] * other[2] > CREASE ? normalize(add(own, other)) : own;
  };
  return slopes.flatMap((_, segment) =>
    Array.from({ length: sides }, (_, side) => {
      const vertex = (step: number, rise: number): Vertex => {
        const [radius, z] = outline[segment + rise];
        const yaw = (share: number): Angles => [0, (360 * (side + share)) / sides, 0];
        const slope = slopeAt(segment, segment + 2 * rise - 1);
        return {
          pos: rotate([radius, 0, z], yaw(step)),
          normal: rotate(slope, yaw(sides > MOST_FACETS ? step : 0.5)),
          uv: [(side + step) / sides, 1 - (segment + rise) / slopes.length],
          shade: 1,
        };
      };
      // On the axis, a quad narrows to one triangle.
      return quad(vertex(0, 0), vertex(1, 0), vertex(1, 1), vertex(0, 1)).slice(
        outline[segment][0] === 0 ? 3 : 0,
        outline[segment + 1][0] === 0 ? 3 : 6,
      );
    }).flat(),
  );
}

/** Part of a circle, for an outline. 0 degrees points outwards, and 90 up. */
export function arc(
  radius: number,
  from: number,
  to: number,
  steps: number,
  centre: Outline[number] = [0, 0],
): Outline {
  return Array.from({ length: steps + 1 }, (_, step) => {
    const [out, up] = rotate([radius, 0, 0], [0, from + ((to - from) * step) / steps, 0]);
    return [centre[0] + (Math.abs(out) < 1e-9 ? 0 : out), centre[1] + up];
  });
}

export function ball(radius: number, sides = SMOOTH_SIDES): Solid {
  return lathe(arc(radius, -90, 90, sides / 2), sides);
}

/** A cylinder along Z, or with `bore`, a tube. */
export function rod(radius: number, height: number, sides?: number, bore = 0): Solid {
  const outline: Outline = [
    [bore, -height / 2],
    [radius, -height / 2],
    [radius, height / 2],
    [bore, height / 2],
  ];
  return lathe(bore > 0 ? [...outline, outline[0]] : outline, sides);
}

/** The flat-sided solid that encloses `points`. A picture repeats every `tile` units on it. */
export function faceted(points: readonly Vec3[], tile = 1): Solid {
  return convexHull(points).flatMap((corners) => {
    const [a, b, c] = corners.map((index) => points[index]);
    const normal = normalize(cross(subtract(b, a), subtract(c, a)));
    const lean = normal.map(Math.abs);
    const facing = lean.indexOf(Math.max(...lean));
    const [u, v] = [0, 1, 2].filter((axis) => axis !== facing);
    return [a, b, c].map((pos): Vertex => ({
      pos,
      normal,
      uv: [0.5 + pos[u] / tile, 0.5 - pos[v] / tile],
      shade: 1,
    }));
  });
}
