import { add, cross, dot, length, normalize, scale, subtract, type Vec3 } from "./geometry";

/** The points `p` with `dot(normal, p) <= distance` are behind it. */
export interface Plane {
  normal: Vec3;
  distance: number;
}

/** Its corners run anticlockwise, seen from outside. */
export interface Face extends Plane {
  corners: [Vec3, Vec3, Vec3];
}

const THINNEST = 0.01;
const ON_THE_FACE = 1e-5;

function faceOf(a: Vec3, b: Vec3, c: Vec3): Face {
  const normal = normalize(cross(subtract(b, a), subtract(c, a)));
  return { corners: [a, b, c], normal, distance: dot(normal, a) };
}

const heightOver = ({ normal, distance }: Plane, point: Vec3): number =>
  dot(normal, point) - distance;

function widestTetrahedron(points: readonly Vec3[]): Face[] | undefined {
  const farthest = (measure: (point: Vec3) => number): Vec3 =>
    points.reduce((best, point) => (measure(point) > measure(best) ? point : best));
  const [a] = points;
  const b = farthest((point) => length(subtract(point, a)));
  const c = farthest((point) => length(cross(subtract(b, a), subtract(point, a))));
  const base = faceOf(a, b, c);
  const apex = farthest((point) => Math.abs(heightOver(base, point)));
  const height = heightOver(base, apex);
  if (!(Math.abs(height) >= THINNEST)) return undefined;
  const [p, q] = height < 0 ? [b, c] : [c, b];
  return [faceOf(a, p, q), faceOf(p, a, apex), faceOf(q, p, apex), faceOf(a, q, apex)];
}

/** The triangles of the smallest convex solid around the points, unless they enclose nothing. */
export function convexHull(points: readonly Vec3[]): Face[] | undefined {
  let faces = points.length >= 4 ? widestTetrahedron(points) : undefined;
  for (const point of points) {
    // Rounding can tangle the surface, which shows as more faces than any solid has.
    if (!faces || faces.length > 2 * points.length) return undefined;
    const kept: Face[] = [];
    const edges = new Map<Vec3, Vec3[]>();
    for (const face of faces) {
      if (heightOver(face, point) <= ON_THE_FACE) kept.push(face);
      else
        face.corners.forEach((from, index, corners) =>
          edges.set(from, [...(edges.get(from) ?? []), corners[(index + 1) % 3]]),
        );
    }
    for (const [from, ends] of edges)
      for (const to of ends) if (!edges.get(to)?.includes(from)) kept.push(faceOf(from, to, point));
    faces = kept;
  }
  return faces;
}

/** Of closed surfaces, taken together. */
export function measureSolid(faces: readonly Face[]): { volume: number; centre: Vec3 } {
  let volume = 0;
  let moment: Vec3 = [0, 0, 0];
  for (const [a, b, c] of faces.map(({ corners }) => corners)) {
    const part = dot(a, cross(b, c)) / 6;
    volume += part;
    moment = add(moment, scale(add(add(a, b), c), part / 4));
  }
  return { volume, centre: scale(moment, 1 / volume) };
}
