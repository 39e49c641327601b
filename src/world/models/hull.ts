import { cross, dot, length, normalize, subtract, type Vec3 } from "../geometry";

/** Indexes of three points, anticlockwise as seen from outside. */
export type Corners = readonly [number, number, number];

interface Face {
  corners: Corners;
  normal: Vec3;
  offset: number;
}

/** As a share of the hull's size, how far out a point must be to count. */
const TOLERANCE = 1e-7;

/**
 * The triangles that enclose `points`, or none if those lie in one plane. `onWork` hears how many
 * faces each point is about to be tested against.
 */
export function convexHull(points: readonly Vec3[], onWork?: (faces: number) => void): Corners[] {
  if (points.length < 4) return [];
  const faceOf = (...corners: Corners): Face => {
    const [p, q, r] = corners.map((index) => points[index]);
    const normal = normalize(cross(subtract(q, p), subtract(r, p)));
    return { corners, normal, offset: dot(normal, p) };
  };
  const heightOver = (face: Face, point: Vec3): number => dot(face.normal, point) - face.offset;
  const furthest = (distance: (point: Vec3) => number): number =>
    points.map(distance).reduce((best, own, index, all) => (own > all[best] ? index : best), 0);

  const a = furthest((point) => length(subtract(point, points[0])));
  const b = furthest((point) => length(subtract(point, points[a])));
  const edge = subtract(points[b], points[a]);
  const c = furthest((point) => length(cross(edge, subtract(point, points[a]))));
  const base = faceOf(a, b, c);
  const d = furthest((point) => Math.abs(heightOver(base, point)));
  const margin = TOLERANCE * length(edge);
  if (!(Math.abs(heightOver(base, points[d])) > margin)) return [];

  // Two faces back to back. Adding a point replaces the faces that it sees with a cone.
  let faces = [base, faceOf(a, c, b)];
  // Far points go first, so that those on a face or an edge are never corners.
  const reach = points.map((point) => length(subtract(point, points[a])));
  const order = [...points.keys()].sort((one, other) => reach[other] - reach[one]);
  for (const index of [d, ...order]) {
    onWork?.(faces.length);
    const seen = new Set(faces.filter((face) => heightOver(face, points[index]) > margin));
    if (seen.size === 0) continue;
    const edges = [...seen].flatMap(({ corners }) =>
      corners.map((from, at) => [from, corners[(at + 1) % 3]]),
    );
    const keys = new Set(edges.map(([from, to]) => from * points.length + to));
    const rim = edges.filter(([from, to]) => !keys.has(to * points.length + from));
    faces = faces.filter((face) => !seen.has(face));
    for (const [from, to] of rim) faces.push(faceOf(from, to, index));
    // No hull has so many faces: rounding has torn this one.
    if (faces.length > 2 * points.length) return [];
  }
  return faces.map(({ corners }) => corners);
}
