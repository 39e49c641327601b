// Arithmetic on matrices. Rows and columns count from 0.

import * as portable from "../../../math";
import {
  anglesOf,
  basisOf,
  length,
  normalize,
  rotateAroundAxis,
  RADIANS,
  scale,
  type Angles,
  type Vec3,
} from "../../../world/geometry";
import type { Matrix } from "../../core/matrix";

export const ORIGIN = 3;
const AXES: Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const NEARLY_ZERO = 1e-5;

export const identity = (): Matrix => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
export const columnOf = (m: Matrix, at: number): Vec3 => [m[at], m[4 + at], m[8 + at]];
export const axesOf = (m: Matrix): Vec3[] => [columnOf(m, 0), columnOf(m, 1), columnOf(m, 2)];
export const scaleOf = (m: Matrix): Vec3 => axesOf(m).map(length) as unknown as Vec3;

export function setColumn(m: Matrix, at: number, v: Vec3): void {
  m[at] = v[0];
  m[4 + at] = v[1];
  m[8 + at] = v[2];
}

export function copyInto(m: Matrix, source: Matrix): void {
  for (let at = 0; at < 16; at++) m[at] = source[at];
}

export function stretch(m: Matrix, by: Vec3): void {
  for (let at = 0; at < 3; at++) setColumn(m, at, scale(columnOf(m, at), by[at]));
}

/** An axis of length 0 has no direction, and stays as it is. */
export function setScale(m: Matrix, to: Vec3): void {
  const [x, y, z] = scaleOf(m);
  stretch(m, [to[0] / (x || 1), to[1] / (y || 1), to[2] / (z || 1)]);
}

export function setRotation(m: Matrix, angles: Angles): Matrix {
  const { forward, left, up } = basisOf(angles);
  setColumn(m, 0, forward);
  setColumn(m, 1, left);
  setColumn(m, 2, up);
  return m;
}

export function anglesOfMatrix(m: Matrix): Angles {
  const [forward, left, up] = axesOf(m).map((axis) => scale(axis, 1 / (length(axis) || 1)));
  return anglesOf({ forward, left, up });
}

export function product(a: Matrix, b: Matrix): Matrix {
  const result = identity();
  for (let row = 0; row < 16; row += 4) {
    for (let at = 0; at < 4; at++) {
      result[row + at] =
        a[row] * b[at] + a[row + 1] * b[4 + at] + a[row + 2] * b[8 + at] + a[row + 3] * b[12 + at];
    }
  }
  return result;
}

export function transformPoint(m: Matrix, [x, y, z]: Vec3): Vec3 {
  return [
    m[0] * x + m[1] * y + m[2] * z + m[3],
    m[4] * x + m[5] * y + m[6] * z + m[7],
    m[8] * x + m[9] * y + m[10] * z + m[11],
  ];
}

/** Gauss-Jordan elimination. A singular matrix has no inverse. */
export function inverse(m: Matrix): Matrix | undefined {
  const unit = identity();
  const rows = [0, 4, 8, 12].map((at) => [...m.slice(at, at + 4), ...unit.slice(at, at + 4)]);
  for (let at = 0; at < 4; at++) {
    let best = at;
    for (let row = at + 1; row < 4; row++) {
      if (Math.abs(rows[row][at]) > Math.abs(rows[best][at])) best = row;
    }
    const pivot = rows[best][at];
    if (!(Math.abs(pivot) > NEARLY_ZERO)) return undefined;
    const leading = rows[best].map((entry) => entry / pivot);
    rows[best] = rows[at];
    rows.forEach((row, index) => {
      rows[index] = index === at ? leading : row.map((entry, i) => entry - row[at] * leading[i]);
    });
  }
  return rows.flatMap((row) => row.slice(4));
}

/** The inverse of a matrix that only turns and moves. */
export function rigidInverse(m: Matrix): Matrix {
  const result = [m[0], m[4], m[8], 0, m[1], m[5], m[9], 0, m[2], m[6], m[10], 0, 0, 0, 0, 1];
  setColumn(result, ORIGIN, transformPoint(result, scale(columnOf(m, ORIGIN), -1)));
  return result;
}

export function aroundAxis(axis: Vec3, radians: number): Matrix {
  const m = identity();
  AXES.forEach((unit, at) => setColumn(m, at, rotateAroundAxis(unit, axis, radians / RADIANS)));
  return m;
}

export function axisAndRadiansOf(m: Matrix): [axis: Vec3, radians: number] {
  const twiceSine: Vec3 = [m[9] - m[6], m[2] - m[8], m[4] - m[1]];
  const twiceCosine = m[0] + m[5] + m[10] - 1;
  if (length(twiceSine) >= NEARLY_ZERO)
    return [normalize(twiceSine), portable.atan2(length(twiceSine), twiceCosine)];
  if (twiceCosine > 0) return [AXES[0], 0];
  // After a half turn, a vector plus its image lies along the axis.
  const diagonal = [m[0], m[5], m[10]];
  const nearest = Math.max(diagonal.lastIndexOf(Math.max(...diagonal)), 0);
  const [image, unit] = [columnOf(m, nearest), AXES[nearest]];
  return [normalize([image[0] + unit[0], image[1] + unit[1], image[2] + unit[2]]), Math.PI];
}
