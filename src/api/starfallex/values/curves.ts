// The functions of `math` that work on points and angles.

import { charge, t } from "../../../lua";
import { add, clamp, dot, length, scale, subtract, ZERO, type Vec3 } from "../../../world/geometry";
import { api, typeMismatch, type Declaration } from "../../core/declare";
import { ANGLE, VECTOR } from "../../core/tuples";
import { anglesOfTurn, slerp, turnOf } from "./quaternion-math";

const MAX_SPLINE_ORDER = 32;
const CUBIC = 4;

const fraction = t.number("fraction");

const between = (from: Vec3, to: Vec3, share: number): Vec3 =>
  add(from, scale(subtract(to, from), share));

/** De Casteljau's construction. */
function bezierPoint(points: Vec3[], share: number): Vec3 {
  if (points.length === 1) return points[0];
  const closer = points.slice(1).map((point, at) => between(points[at], point, share));
  return bezierPoint(closer, share);
}

function bezier(name: string, points: string[]): Declaration {
  return api(`math.${name}`, {
    doc: `Returns a point on the Bézier curve that ${points.length} points shape.`,
    params: [fraction, ...points.map(VECTOR.param)],
    returns: "Vector",
    cost: 120,
    run: (_, share, ...shape) => VECTOR.wrap(bezierPoint(shape, share)),
  });
}

/** One basis function of a B-spline whose knots are `step` apart. */
function splineWeight(index: number, order: number, at: number, step: number): number {
  charge(20);
  const knot = (offset: number): number => (index - 3 + offset) * step;
  if (!(at >= knot(0) && at < knot(Math.max(order, 1)))) return 0;
  if (!(order > 1)) return 1;
  const rising = (at - knot(0)) * splineWeight(index, order - 1, at, step);
  const falling = (knot(order) - at) * splineWeight(index + 1, order - 1, at, step);
  return (rising + falling) / ((order - 1) * step);
}

export const curveLibrary = [
  api("math.lerpVector", {
    doc: "Returns the point that is a fraction of the way between two others.",
    params: [fraction, VECTOR.param("from"), VECTOR.param("to")],
    returns: "Vector",
    cost: 100,
    run: (_, share, from, to) => VECTOR.wrap(between(from, to, share)),
  }),
  api("math.lerpAngle", {
    doc: "Returns the angle that is a fraction of the way between two others, by the shortest turn.",
    params: [fraction, ANGLE.param("from"), ANGLE.param("to")],
    returns: "Angle",
    cost: 300,
    run: (_, share, from, to) =>
      ANGLE.wrap(
        from.every((part, at) => part === to[at])
          ? from
          : anglesOfTurn(slerp(turnOf(from), turnOf(to), share)),
      ),
  }),
  bezier("bezierVector", ["start", "control", "end"]),
  bezier("bezierVectorCubic", ["start", "control1", "control2", "end"]),
  api("math.calcBSplineN", {
    doc: "Returns the weight of a B-spline's control point at `t`.",
    params: [t.number("index"), t.number("order"), t.number("t"), t.number("step")],
    returns: "number",
    run: (_, index, order, at, step) =>
      splineWeight(index, Math.min(order, MAX_SPLINE_ORDER), at, step),
  }),
  api("math.bSplinePoint", {
    doc: "Returns the point at `t`, from 0 to `tMax`, on the cubic B-spline of a list of points.",
    params: [t.number("t"), t.table("points"), t.number("tMax")],
    returns: "Vector",
    run(_, at, points, end) {
      const step = end / (points.length - 3);
      const sum = points.array.reduce<Vec3>((total, point, index) => {
        if (!VECTOR.holds(point)) throw typeMismatch("Vector", point, "math.bSplinePoint's list");
        const weight = splineWeight(index + 1, CUBIC, at + step, step);
        return add(total, scale(VECTOR.partsOf(point), weight));
      }, ZERO);
      return VECTOR.wrap(sum);
    },
  }),
  api("math.distanceToLine", {
    doc: "Returns a point's distance to a line segment, the nearest point on it, and how far along it that is.",
    params: [VECTOR.param("start"), VECTOR.param("end"), VECTOR.param("point")],
    returns: "number, Vector, number",
    cost: 120,
    run(_, start, end, point) {
      const line = subtract(end, start);
      const share = clamp(dot(subtract(point, start), line) / dot(line, line) || 0, 0, 1);
      const nearest = between(start, end, share);
      return [length(subtract(point, nearest)), VECTOR.wrap(nearest), share * length(line)];
    },
  }),
];
