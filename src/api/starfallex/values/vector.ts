import { LuaTable, t, type LuaValue } from "../../../lua";
import {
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
  type Vec3,
} from "../../../world/geometry";
import { api, type Declaration } from "../../core/declare";
import { ANGLE, VECTOR, VECTOR2 } from "../../core/tuples";

const self = VECTOR.param("self");
const other = VECTOR.param("other");
const SWIZZLE = /^[xyz]{2,3}$/;

const axesOf = (key: LuaValue): number[] | undefined =>
  typeof key === "string" && SWIZZLE.test(key)
    ? [...key].map((axis) => "xyz".indexOf(axis))
    : undefined;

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
  api("Vector:__index", {
    doc: "Reads x, y or z, or several as a new vector, such as `v.zyx`.",
    params: [t.table("self"), t.any("key")],
    returns: "any",
    run(_, vector, key) {
      const found = VECTOR.read(vector, key);
      const axes = found === undefined ? axesOf(key) : undefined;
      return axes
        ? VECTOR.adopt(LuaTable.list([0, 1, 2].map((at) => vector.array[axes[at]] ?? 0)))
        : found;
    },
  }),
  api("Vector:__newindex", {
    doc: "Sets x, y or z, or several from a vector, such as `v.yx = other`.",
    params: [t.table("self"), t.any("key"), t.any("value")],
    run(_, vector, key, value) {
      const axes = VECTOR.holds(value) ? axesOf(key) : undefined;
      if (!axes) return VECTOR.write(vector, key, value);
      const parts = VECTOR.partsOf(value as LuaTable);
      axes.forEach((axis, index) => vector.set(axis + 1, parts[index]));
    },
  }),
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
