import { libraryError } from "../../../chip/failure";
import { compose } from "../../../draw/list";
import { Handle, t, type LuaTable } from "../../../lua";
import {
  add,
  anglesOf,
  basisOf,
  length,
  normalize,
  scale,
  ZERO,
  type Angles,
  type Vec3,
} from "../../../world/geometry";
import { api, onlyOn, type Declaration } from "../../core/declare";
import { ANGLE, VECTOR } from "../../core/tuples";
import { ObjectType } from "../../core/types";
import { passOf, renderState } from "../render/state";

const MAX_PUSHED = 8;
const MATRIX_COST = 150;

/** Where the three axes and the origin go. */
interface Matrix {
  axes: Vec3[];
  origin: Vec3;
}

const MATRIX = new ObjectType("VMatrix");
const matrix = MATRIX.handleParam<Matrix>();
const self = matrix("self");

const wrap = (value: Matrix): LuaTable => MATRIX.adopt(new Handle(value));

function posed(ang: Angles, origin: Vec3): Matrix {
  const { forward, left, up } = basisOf(ang);
  return { axes: [forward, left, up], origin };
}

const turn = ({ axes }: Matrix, v: Vec3): Vec3 =>
  axes.map((axis, index) => scale(axis, v[index])).reduce(add);
const apply = (m: Matrix, point: Vec3): Vec3 => add(m.origin, turn(m, point));
const product = (a: Matrix, b: Matrix): Matrix => ({
  axes: b.axes.map((axis) => turn(a, axis)),
  origin: apply(a, b.origin),
});
const stretched = (axes: Vec3[], by: readonly number[]): Vec3[] =>
  axes.map((axis, index) => scale(axis, by[index]));

function change(
  name: string,
  param: t.Param<Vec3>,
  doc: string,
  next: (m: Matrix, v: Vec3) => Partial<Matrix>,
): Declaration {
  return api(`VMatrix:${name}`, {
    doc,
    params: [self, param],
    cost: MATRIX_COST,
    run: (_, m, value) => void Object.assign(m, next(m, value)),
  });
}

function part(
  name: string,
  returns: string,
  doc: string,
  read: (m: Matrix) => LuaTable,
): Declaration {
  return api(`VMatrix:${name}`, {
    doc,
    params: [self],
    returns,
    cost: MATRIX_COST,
    run: (_, m) => read(m),
  });
}

const [vector, angle] = [VECTOR.param("vector"), ANGLE.param("angle")];

export const matrixLibrary = [
  api("Matrix", {
    doc: "Makes a transform: the identity, or one with these angles and this translation.",
    differs: "It cannot be made from a table, and has no projective row.",
    params: [t.optional(angle, ZERO), t.optional(vector, ZERO)],
    returns: "VMatrix",
    cost: MATRIX_COST,
    run: (_, ang, origin) => wrap(posed(ang, origin)),
  }),
  api("VMatrix:__mul", {
    doc: "Combines two transforms, or applies one to a point.",
    params: [self, t.either("other", matrix, VECTOR.param)],
    returns: "VMatrix or Vector",
    cost: MATRIX_COST,
    run: (_, m, other) =>
      "axes" in other ? wrap(product(m, other)) : VECTOR.wrap(apply(m, other)),
  }),
  change("translate", vector, "Moves along its own axes.", (m, by) => ({ origin: apply(m, by) })),
  change("rotate", angle, "Turns around its own origin.", (m, by) => product(m, posed(by, ZERO))),
  change("scale", vector, "Stretches its own axes.", (m, by) => ({ axes: stretched(m.axes, by) })),
  change("setTranslation", vector, "Sets the origin.", (_, origin) => ({ origin })),
  change("setScale", vector, "Sets the axes' lengths.", (m, to) => ({
    axes: stretched(m.axes.map(normalize), to),
  })),
  change("setAngles", angle, "Sets the rotation, and keeps the scale.", (m, to) => ({
    axes: stretched(posed(to, ZERO).axes, m.axes.map(length)),
  })),
  part("clone", "VMatrix", "Returns a copy.", (m) => wrap({ ...m })),
  part("getTranslation", "Vector", "Returns the origin.", (m) => VECTOR.wrap(m.origin)),
  part("getScale", "Vector", "Returns the axes' lengths.", ({ axes: [x, y, z] }) =>
    VECTOR.wrap([length(x), length(y), length(z)]),
  ),
  part("getAngles", "Angle", "Returns the rotation.", ({ axes }) => {
    const [forward, left, up] = axes.map(normalize);
    return ANGLE.wrap(anglesOf({ forward, left, up }));
  }),
  ...onlyOn("client", [
    api("render.pushMatrix", {
      doc: "Transforms all 2D drawing until `render.popMatrix`.",
      differs: "Only the matrix's x and y count.",
      params: [matrix("matrix")],
      cost: MATRIX_COST,
      run(chip, { axes: [x, y], origin }) {
        const { transforms } = passOf(chip);
        const { recorder } = renderState(chip);
        if (transforms.length >= MAX_PUSHED)
          throw libraryError(`Pushed too many matrices: the limit is ${MAX_PUSHED}`);
        transforms.push(recorder.transform);
        recorder.transform = compose(recorder.transform, [
          x[0],
          x[1],
          y[0],
          y[1],
          origin[0],
          origin[1],
        ]);
      },
    }),
    api("render.popMatrix", {
      doc: "Undoes the latest `render.pushMatrix`.",
      params: [],
      run(chip) {
        const previous = passOf(chip).transforms.pop();
        if (!previous) throw libraryError("Popped too many matrices");
        renderState(chip).recorder.transform = previous;
      },
    }),
  ]),
];
