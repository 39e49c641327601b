import { t } from "../../../lua";
import {
  anglesOf,
  anglesToward,
  cross,
  dot,
  isWithinBox,
  length,
  normalize,
  RADIANS,
  rotate,
  rotateAroundAxis,
  subtract,
  type Angles,
  type Vec3,
} from "../../../world/geometry";
import { api, type Declaration } from "../../core/declare";
import { ANGLE, COLOR, VECTOR, VECTOR2 } from "../../core/tuples";
import { declareSwizzles } from "./swizzle";

const self = VECTOR.param("self");
const other = VECTOR.param("other");

/** The angles that look along `forward`, rolled so that their top leans towards `up`. */
export function anglesWithUp(forward: Vec3, up: Vec3): Angles {
  const ahead = normalize(forward);
  const side = cross(up, ahead);
  if (!(length(side) > 0)) return anglesToward(forward);
  const left = normalize(side);
  return anglesOf({ forward: ahead, left, up: cross(ahead, left) });
}

/** Two axes that change smoothly with a unit vector, except where it points straight down. */
function perpendiculars([x, y, z]: Vec3): Vec3[] {
  if (z < -0.9999999)
    return [
      [0, -1, 0],
      [-1, 0, 0],
    ];
  const bend = 1 / (1 + z);
  return [
    [1 - x * x * bend, 0 - x * y * bend, 0 - x],
    [0 - x * y * bend, 1 - y * y * bend, 0 - y],
  ];
}

function measurement(name: string, doc: string, run: (v: Vec3) => number): Declaration {
  return api(`Vector:${name}`, {
    doc,
    params: [self],
    returns: "number",
    cost: 15,
    run: (_, v) => run(v),
  });
}

function relation(name: string, doc: string, run: (a: Vec3, b: Vec3) => number): Declaration {
  const params = [self, other] as const;
  return api(`Vector:${name}`, {
    doc,
    params,
    returns: "number",
    cost: 20,
    run: (_, a, b) => run(a, b),
  });
}

function inPlace<Operand extends number | Vec3>(
  name: string,
  doc: string,
  operand: t.Param<Operand>,
  combine: (a: number, b: number) => number,
): Declaration {
  return api(`Vector:${name}`, {
    doc,
    params: [VECTOR.object("self"), operand as t.Param<number | Vec3>],
    cost: 20,
    run: (_, vector, by) =>
      VECTOR.update(vector, (part, index) =>
        combine(part, typeof by === "number" ? by : by[index]),
      ),
  });
}

export const vectorLibrary = [
  api("Vector", {
    doc: "Makes a vector. With one number all three parts are that number; with two, z is 0.",
    params: [t.optional(t.number("x"), 0), t.optional(t.number("y")), t.optional(t.number("z"))],
    returns: "Vector",
    cost: 50,
    run: (_, x, y, z) => VECTOR.wrap([x, y ?? x, z ?? (y === undefined ? x : 0)]),
  }),
  api("Vector2", {
    doc: "Makes a two-part vector, for wire ports of that type.",
    realm: "server",
    params: [t.optional(t.number("x"), 0), t.optional(t.number("y"))],
    returns: "Vector2",
    run: (_, x, y) => VECTOR2.wrap([x, y ?? x]),
  }),
  ...VECTOR2.declare(),
  ...VECTOR.declare(),
  ...VECTOR.declareZero(),
  ...declareSwizzles(VECTOR, "xyz"),
  measurement("getLength", "Returns the length.", length),
  measurement("getLengthSqr", "Returns the square of the length.", (v) => dot(v, v)),
  measurement("getLength2D", "Returns the length, ignoring z.", ([x, y]) => length([x, y, 0])),
  measurement(
    "getLength2DSqr",
    "Returns the square of the length, ignoring z.",
    ([x, y]) => x * x + y * y,
  ),
  relation("dot", "Returns the dot product.", dot),
  relation("getDistance", "Returns the distance to another point.", (a, b) =>
    length(subtract(a, b)),
  ),
  relation("getDistanceSqr", "Returns the square of the distance to another point.", (a, b) =>
    dot(subtract(a, b), subtract(a, b)),
  ),
  inPlace("add", "Adds a vector in place.", other, (a, b) => a + b),
  inPlace("sub", "Subtracts a vector in place.", other, (a, b) => a - b),
  inPlace("mul", "Multiplies by a number in place.", t.number("factor"), (a, b) => a * b),
  inPlace("div", "Divides by a number in place.", t.number("divisor"), (a, b) => a / b),
  inPlace("vmul", "Multiplies part by part, in place.", other, (a, b) => a * b),
  inPlace("vdiv", "Divides part by part, in place.", other, (a, b) => a / b),
  api("Vector:cross", {
    doc: "Returns the cross product.",
    params: [self, other],
    returns: "Vector",
    cost: 70,
    run: (_, a, b) => VECTOR.wrap(cross(a, b)),
  }),
  api("Vector:getNormalized", {
    doc: "Returns a vector of length 1 in the same direction.",
    params: [self],
    returns: "Vector",
    cost: 70,
    run: (_, v) => VECTOR.wrap(normalize(v)),
  }),
  api("Vector:normalize", {
    doc: "Scales to length 1 in place.",
    params: [VECTOR.object("self")],
    cost: 30,
    run: (_, v) => VECTOR.assign(v, normalize(VECTOR.partsOf(v))),
  }),
  api("Vector:getAngle", {
    doc: "Returns the angle that looks along this vector, with pitch and yaw from 0 to 360.",
    params: [self],
    returns: "Angle",
    cost: 100,
    run: (_, v) => ANGLE.wrap(anglesToward(v)),
  }),
  api("Vector:getAngleEx", {
    doc: "Returns the angle that looks along this vector, rolled so that its top leans towards `up`.",
    params: [self, VECTOR.param("up")],
    returns: "Angle",
    cost: 200,
    run: (_, v, up) => ANGLE.wrap(anglesWithUp(v, up)),
  }),
  api("Vector:getBasis", {
    doc: "Returns two vectors at right angles to this one, whose length must be 1, and to each other.",
    params: [self],
    returns: "Vector, Vector",
    cost: 120,
    run: (_, v) => perpendiculars(v).map((axis) => VECTOR.wrap(axis)),
  }),
  api("Vector:getColor", {
    doc: "Reads parts from 0 to 1 as a colour.",
    params: [self],
    returns: "Color",
    cost: 100,
    run(_, v) {
      const [r, g, b] = v.map((part) => Math.min(255 * part, 255));
      return COLOR.wrap([r, g, b, 255]);
    },
  }),
  api("Vector:getRotated", {
    doc: "Returns this vector turned by an angle.",
    params: [self, ANGLE.param("angle")],
    returns: "Vector",
    cost: 150,
    run: (_, v, angle) => VECTOR.wrap(rotate(v, angle)),
  }),
  api("Vector:rotate", {
    doc: "Turns by an angle in place.",
    params: [VECTOR.object("self"), ANGLE.param("angle")],
    cost: 120,
    run: (_, v, angle) => VECTOR.assign(v, rotate(VECTOR.partsOf(v), angle)),
  }),
  api("Vector:rotateAroundAxis", {
    doc: "Returns this vector turned around an axis, by degrees, or by radians if `degrees` is nil.",
    params: [
      self,
      VECTOR.param("axis"),
      t.optional(t.number("degrees")),
      t.optional(t.number("radians"), 0),
    ],
    returns: "Vector",
    cost: 150,
    run: (_, v, axis, degrees, radians) =>
      VECTOR.wrap(rotateAroundAxis(v, axis, degrees ?? radians / RADIANS)),
  }),
  api("Vector:isEqualTol", {
    doc: "Tells whether no part differs from another vector's by more than `tolerance`.",
    params: [self, other, t.number("tolerance")],
    returns: "boolean",
    run: (_, a, b, tolerance) => subtract(a, b).every((gap) => Math.abs(gap) <= tolerance),
  }),
  api("Vector:withinAABox", {
    doc: "Tells whether this point is in the upright box between two corners.",
    params: [self, VECTOR.param("corner"), VECTOR.param("opposite")],
    returns: "boolean",
    run: (_, point, a, b) => isWithinBox(point, a, b),
  }),
];
