import { t, type Results } from "../../../lua";
import { length, normalizeAngle, type Vec3 } from "../../../world/geometry";
import { api, type Declaration } from "../../core/declare";
import { entity } from "../../core/entities";
import { wrapMatrix } from "../../core/matrix";
import { ANGLE, QUATERNION, VECTOR, type Quat } from "../../core/tuples";
import { columnOf, identity, setColumn } from "./matrix-math";
import * as quat from "./quaternion-math";
import { declareSwizzles } from "./swizzle";
import { anglesWithUp } from "./vector";

const QUATERNION_COST = 100;
const PARTS = ["r", "i", "j", "k"];
const AXES: [name: string, axis: Vec3][] = [
  ["Forward", [1, 0, 0]],
  ["Right", [0, -1, 0]],
  ["Up", [0, 0, 1]],
];

const self = QUATERNION.param("self");
const wrap = (q: Quat): Results => QUATERNION.wrap(q);

/** Numbers stand for the real part. */
const operand = t.kind<Quat>("Quaternion or number", (value) => {
  if (typeof value === "number") return [value, 0, 0, 0];
  return QUATERNION.holds(value) ? QUATERNION.partsOf(value) : t.MISMATCH;
});

/** Vectors stand for the imaginary parts. */
const factor = t.kind<Quat>("Quaternion, Vector or number", (value) =>
  VECTOR.holds(value) ? [0, ...VECTOR.partsOf(value)] : (operand("").read(value) as Quat | null),
);

function operator(
  event: string,
  doc: string,
  run: (a: Quat, b: Quat) => Quat,
  right = operand,
): Declaration {
  return api(`Quaternion:${event}`, {
    doc,
    params: [operand("left"), right("right")],
    returns: "Quaternion",
    cost: QUATERNION_COST,
    run: (_, a, b) => wrap(run(a, b)),
  });
}

function getter(
  name: string,
  returns: string,
  what: string,
  run: (q: Quat) => Results,
): Declaration {
  return api(`Quaternion:${name}`, {
    doc: `Returns ${what}.`,
    params: [self],
    returns,
    cost: QUATERNION_COST,
    run: (_, q) => run(q),
  });
}

/** The method that returns a changed copy, and the one that makes the change in place. */
function changes(
  copying: string,
  inPlace: string,
  what: string,
  run: (q: Quat) => Quat,
): Declaration[] {
  return [
    getter(copying, "Quaternion", what, (q) => wrap(run(q))),
    api(`Quaternion:${inPlace}`, {
      doc: `Becomes ${what}.`,
      params: [QUATERNION.object("self")],
      cost: QUATERNION_COST,
      run: (_, q) => QUATERNION.assign(q, run(QUATERNION.partsOf(q))),
    }),
  ];
}

function maker<const Params extends readonly t.Param[]>(
  name: string,
  doc: string,
  params: Params,
  run: (...args: t.Arguments<Params>) => Quat,
): Declaration {
  return api(name, {
    doc,
    params,
    returns: "Quaternion",
    cost: QUATERNION_COST,
    run: (_, ...args) => wrap(run(...args)),
  });
}

const part = (name: string): t.Param<number> => t.optional(t.number(name), 0);
const blend = [QUATERNION.param("from"), QUATERNION.param("to"), t.number("fraction")] as const;

export const quaternionLibrary = [
  maker(
    "Quaternion",
    "Makes a quaternion from its real part and its three imaginary parts. Missing parts are 0.",
    [part("r"), part("i"), part("j"), part("k")],
    (...parts) => parts,
  ),
  ...QUATERNION.declare(),
  ...declareSwizzles(QUATERNION, PARTS.join("")),
  operator("__add", "Adds a quaternion, or a number to the real part.", quat.sum),
  operator("__sub", "Subtracts a quaternion, or a number from the real part.", (a, b) =>
    quat.sum(a, quat.scaled(b, -1)),
  ),
  operator("__mul", "Combines turns: `a * b` is b, and then a.", quat.product, factor),
  operator("__div", "Multiplies by the inverse.", (a, b) =>
    quat.divided(quat.product(a, quat.conjugate(b)), quat.dot(b, b)),
  ),
  operator("__pow", "Raises to a power, which repeats a turn that many times.", (a, b) =>
    quat.exp(quat.product(quat.log(a), b)),
  ),
  ...changes("getConjugate", "conjugate", "its conjugate", quat.conjugate),
  ...changes("getInverse", "inverse", "its inverse", quat.inverse),
  ...changes("getExp", "exp", "e to the power of it", quat.exp),
  ...changes("getLog", "log", "its natural logarithm", quat.log),
  ...changes("getNormalized", "normalize", "the same turn with a norm of 1", quat.normalized),
  ...changes("getMod", "mod", "the same turn with a real part that is not negative", (q) =>
    q[0] < 0 ? quat.scaled(q, -1) : q,
  ),
  ...AXES.map(([name, axis]) =>
    getter(`get${name}`, "Vector", `where it turns the ${name.toLowerCase()} axis`, (q) =>
      VECTOR.wrap(quat.turned(axis, q)),
    ),
  ),
  getter("unpack", "number, number, number, number", "the four parts", (q) => [...q]),
  getter("getNorm", "number", "its length", quat.norm),
  getter("getNormSqr", "number", "the square of its length", (q) => quat.dot(q, q)),
  getter("getVector", "Vector", "the imaginary parts", (q) => VECTOR.wrap(quat.imaginaryOf(q))),
  getter("getEulerAngle", "Angle", "the turn as an angle", (q) => ANGLE.wrap(quat.anglesOfTurn(q))),
  getter("getRotationAxis", "Vector", "the axis of the turn", (q) => VECTOR.wrap(quat.axisOf(q))),
  getter("getRotationVector", "Vector", "the axis, as long as the turn has degrees", (q) =>
    VECTOR.wrap(quat.rotationVectorOf(q)),
  ),
  api("Quaternion:getRotationAngle", {
    doc: "Returns the degrees of the turn, from -180 to 180, or with `full` from 0 to 360.",
    params: [self, t.truthy("full")],
    returns: "number",
    cost: QUATERNION_COST,
    run: (_, q, isFull) => quat.degreesOf(q, isFull),
  }),
  api("Quaternion:getMatrix", {
    doc: "Returns the turn as a matrix. Pass `normalize` unless the norm is 1.",
    differs: "The game gets the second and the last number of the diagonal wrong.",
    params: [self, t.truthy("normalize")],
    returns: "VMatrix",
    cost: 3 * QUATERNION_COST,
    run(_, q, normalizes) {
      const turn = normalizes ? quat.normalized(q) : q;
      const m = identity();
      for (let at = 0; at < 3; at++) setColumn(m, at, quat.turned(columnOf(m, at), turn));
      return wrapMatrix(m);
    },
  }),
  api("Quaternion:dot", {
    doc: "Returns the dot product.",
    params: [self, QUATERNION.param("other")],
    returns: "number",
    run: (_, a, b) => quat.dot(a, b),
  }),
  api("Quaternion:pack", {
    doc: "Sets the four parts.",
    params: [QUATERNION.object("self"), t.number("r"), t.number("i"), t.number("j"), t.number("k")],
    run: (_, q, ...parts) => QUATERNION.assign(q, parts),
  }),
  maker("Angle:getQuaternion", "Returns this turn.", [ANGLE.param("self")], quat.turnOf),
  maker("Entity:getQuaternion", "Returns how the entity is turned.", [entity("self")], ({ ang }) =>
    quat.turnOf(ang),
  ),
  maker(
    "Vector:getQuaternion",
    "Returns the turn that looks along this vector, or without `up`, this vector as imaginary parts.",
    [VECTOR.param("self"), t.optional(VECTOR.param("up"))],
    (v, up) => (up ? quat.turnOf(anglesWithUp(v, up)) : [0, ...v]),
  ),
  maker(
    "Vector:getQuaternionFromAxis",
    "Returns a turn around this vector.",
    [VECTOR.param("self"), t.number("degrees")],
    quat.turnAround,
  ),
  maker(
    "Vector:getQuaternionFromRotation",
    "Returns a turn around this vector, by as many degrees as it is long.",
    [VECTOR.param("self")],
    (v) => (length(v) === 0 ? [0, 0, 0, 0] : quat.turnAround(v, normalizeAngle(length(v)))),
  ),
  maker("math.slerpQuaternion", "Blends two turns at an even speed.", blend, quat.slerp),
  maker("math.nlerpQuaternion", "Blends two turns along a straight line.", blend, quat.nlerp),
];
