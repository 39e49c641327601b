import { libraryError } from "../../../chip/failure";
import { LuaTable, t, type Results } from "../../../lua";
import { dot, scale, type Vec3 } from "../../../world/geometry";
import { api, type Declaration } from "../../core/declare";
import { matrix, wrapMatrix, type Matrix } from "../../core/matrix";
import { ANGLE, VECTOR } from "../../core/tuples";
import * as matrices from "./matrix-math";
import { columnOf, copyInto, identity, ORIGIN, product, setColumn } from "./matrix-math";

const MATRIX_COST = 150;
const ROW_STARTS = [0, 4, 8, 12];
const ROTATION_TOLERANCE = 0.01;

const self = matrix("self");
const [vector, angle] = [VECTOR.param("vector"), ANGLE.param("angle")];

function change<Value>(
  name: string,
  param: t.Param<Value>,
  doc: string,
  run: (m: Matrix, value: Value) => void,
): Declaration {
  return api(`VMatrix:${name}`, {
    doc,
    params: [self, param as t.Param],
    cost: MATRIX_COST,
    run: (_, m, value) => run(m, value as Value),
  });
}

function ofMatrix(
  name: string,
  returns: string | undefined,
  doc: string,
  run: (m: Matrix) => Results | void,
): Declaration {
  const cost = MATRIX_COST;
  return api(`VMatrix:${name}`, { doc, params: [self], returns, cost, run: (_, m) => run(m) });
}

function fromRows(rows: LuaTable): Matrix {
  const original = self.read(rows) as Matrix | null;
  if (original) return original.slice();
  return identity().map((_, at) => {
    const row = rows.get((at >> 2) + 1);
    const entry = row instanceof LuaTable ? row.get((at & 3) + 1) : undefined;
    if (typeof entry !== "number") throw libraryError("A matrix needs 4 rows of 4 numbers");
    return entry;
  });
}

function fieldAt(row: number, column: number): number | undefined {
  const isInside = row >= 1 && row <= 4 && column >= 1 && column <= 4;
  return isInside ? 4 * (row - 1) + column - 1 : undefined;
}

function isRotation(m: Matrix): boolean {
  const axes = matrices.axesOf(m);
  return axes.every((a) =>
    axes.every((b) => Math.abs(dot(a, b) - Number(a === b)) < ROTATION_TOLERANCE),
  );
}

function matrixText(m: Matrix): string {
  const written = m.map((entry) => entry.toFixed(5));
  return ROW_STARTS.map((at) => `[${written.slice(at, at + 4).join(",\t")}]`).join("\n");
}

/** The second column points left, so "Right" is its opposite. */
const COLUMNS: [name: string, meaning: string, column: number, sign: number][] = [
  ["Forward", "the forward axis", 0, 1],
  ["Right", "the axis that points right", 1, -1],
  ["Up", "the upward axis", 2, 1],
  ["Translation", "the origin", ORIGIN, 1],
];
const signed = ([x, y, z]: Vec3, sign: number): Vec3 => [x * sign + 0, y * sign + 0, z * sign + 0];

export const matrixLibrary = [
  api("Matrix", {
    doc: "Makes a transform: the identity, or one from an Angle or from four rows, with a translation.",
    params: [t.optional(t.table("angleOrRows")), t.optional(VECTOR.param("translation"))],
    returns: "VMatrix",
    cost: MATRIX_COST,
    run(_, source, origin) {
      const m = !source || ANGLE.holds(source) ? identity() : fromRows(source);
      if (ANGLE.holds(source)) matrices.setRotation(m, ANGLE.partsOf(source));
      if (origin) setColumn(m, ORIGIN, origin);
      return wrapMatrix(m);
    },
  }),
  api("VMatrix:__mul", {
    doc: "Combines two transforms, or applies one to a point.",
    params: [self, t.either("other", matrix, VECTOR.param)],
    returns: "VMatrix or Vector",
    cost: MATRIX_COST,
    run: (_, m, other) =>
      other.length === 3
        ? VECTOR.wrap(matrices.transformPoint(m, other as Vec3))
        : wrapMatrix(product(m, other as Matrix)),
  }),
  ...[1, -1].map((sign) =>
    api(sign > 0 ? "VMatrix:__add" : "VMatrix:__sub", {
      doc: `${sign > 0 ? "Adds" : "Subtracts"} number by number.`,
      params: [self, matrix("other")],
      returns: "VMatrix",
      cost: MATRIX_COST,
      run: (_, a, b) => wrapMatrix(a.map((entry, at) => entry + sign * b[at])),
    }),
  ),
  ...COLUMNS.flatMap(([name, meaning, column, sign]) => [
    ofMatrix(`get${name}`, "Vector", `Returns ${meaning}.`, (m) =>
      VECTOR.wrap(signed(columnOf(m, column), sign)),
    ),
    change(`set${name}`, vector, `Sets ${meaning}.`, (m, to) =>
      setColumn(m, column, signed(to, sign)),
    ),
  ]),
  change("translate", vector, "Moves along its own axes.", (m, by) =>
    setColumn(m, ORIGIN, matrices.transformPoint(m, by)),
  ),
  change("rotate", angle, "Turns around its own origin.", (m, by) =>
    copyInto(m, product(m, matrices.setRotation(identity(), by))),
  ),
  change("scale", vector, "Stretches its own axes.", matrices.stretch),
  change("setScale", vector, "Sets the axes' lengths.", matrices.setScale),
  change("scaleTranslation", t.number("factor"), "Multiplies the origin.", (m, by) =>
    setColumn(m, ORIGIN, scale(columnOf(m, ORIGIN), by)),
  ),
  change("setAngles", angle, "Sets the rotation, and keeps the scale.", (m, to) => {
    const size = matrices.scaleOf(m);
    matrices.stretch(matrices.setRotation(m, to), size);
  }),
  change("set", matrix("source"), "Copies another matrix into this one.", copyInto),
  change("setUnpacked", t.rest(t.number("numbers")), "Sets 16 numbers, row by row.", (m, to) => {
    if (to.length < m.length) throw libraryError("A matrix needs 16 numbers");
    copyInto(m, to);
  }),
  ofMatrix("setIdentity", undefined, "Undoes all transforms.", (m) => copyInto(m, identity())),
  ofMatrix("clone", "VMatrix", "Returns a copy.", (m) => wrapMatrix(m.slice())),
  ofMatrix("unpack", "...number", "Returns the 16 numbers, row by row.", (m) => m.slice()),
  ofMatrix("toTable", "table", "Returns four rows of four numbers.", (m) =>
    LuaTable.list(ROW_STARTS.map((at) => LuaTable.list(m.slice(at, at + 4)))),
  ),
  ofMatrix("__tostring", "string", "Writes one row on each line.", matrixText),
  ofMatrix("getScale", "Vector", "Returns the axes' lengths.", (m) =>
    VECTOR.wrap(matrices.scaleOf(m)),
  ),
  ofMatrix("getAngles", "Angle", "Returns the rotation.", (m) =>
    ANGLE.wrap(matrices.anglesOfMatrix(m)),
  ),
  ofMatrix("getAxisAngle", "Vector, number", "Returns the rotation's axis and radians.", (m) => {
    const [axis, radians] = matrices.axisAndRadiansOf(m);
    return [VECTOR.wrap(axis), radians];
  }),
  ofMatrix("isIdentity", "boolean", "Tells whether it changes nothing.", (m) =>
    identity().every((entry, at) => entry === m[at]),
  ),
  ofMatrix("isRotationMatrix", "boolean", "Tells whether it keeps sizes and shapes.", isRotation),
  ofMatrix("getInverse", "VMatrix?", "Returns the inverse, or nil if there is none.", (m) => {
    const inverse = matrices.inverse(m);
    return inverse && wrapMatrix(inverse);
  }),
  ofMatrix("invert", "boolean", "Inverts in place, and tells whether it could.", (m) => {
    const inverse = matrices.inverse(m);
    if (inverse) copyInto(m, inverse);
    return inverse !== undefined;
  }),
  ofMatrix("getInverseTR", "VMatrix", "Returns the inverse of an unscaled matrix.", (m) =>
    wrapMatrix(matrices.rigidInverse(m)),
  ),
  ofMatrix("invertTR", undefined, "Inverts an unscaled matrix in place.", (m) =>
    copyInto(m, matrices.rigidInverse(m)),
  ),
  api("VMatrix:getField", {
    doc: "Returns the number at a row and column, each from 1 to 4.",
    params: [self, t.integer("row"), t.integer("column")],
    returns: "number?",
    run: (_, m, row, column) => m[fieldAt(row, column) ?? m.length],
  }),
  api("VMatrix:setField", {
    doc: "Sets the number at a row and column, each from 1 to 4.",
    params: [self, t.integer("row"), t.integer("column"), t.numeric("value")],
    run(_, m, row, column, value) {
      const at = fieldAt(row, column);
      if (at !== undefined) m[at] = value;
    },
  }),
  api("VMatrix:setAxisAngle", {
    doc: "Makes this matrix a turn around an axis.",
    params: [self, VECTOR.param("axis"), t.number("radians")],
    cost: MATRIX_COST,
    run: (_, m, axis, radians) => copyInto(m, matrices.aroundAxis(axis, radians)),
  }),
  api("VMatrix:getRotatedAroundAxis", {
    doc: "Returns this matrix turned around an axis of the world.",
    params: [self, VECTOR.param("axis"), t.number("radians")],
    returns: "VMatrix",
    cost: 2 * MATRIX_COST,
    run: (_, m, axis, radians) => wrapMatrix(product(matrices.aroundAxis(axis, radians), m)),
  }),
];
