// Cameras and matrices, in the game's coordinates.

import * as portable from "../math";

export type Triple = readonly [number, number, number];
export type Size = readonly [width: number, height: number];
export type Area = readonly [x: number, y: number, width: number, height: number];

/** Sixteen numbers, row by row. */
export type Matrix4 = readonly number[];

export const UNIT_MATRIX: Matrix4 = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

/** A 3D camera, shown in a rectangle of the picture. */
export interface View {
  pos: Triple;
  forward: Triple;
  left: Triple;
  up: Triple;
  /** Across the width, in degrees. */
  fov: number;
  /** Width over height. */
  aspect: number;
  area: Area;
  near: number;
  far: number;
  /** What a camera without perspective sees, in units to the right of `pos` and below it. */
  ortho?: readonly [left: number, top: number, right: number, bottom: number];
}

/** In flat drawing, z runs into the picture as far as this, and as far out of it. */
export const FLAT_DEPTH = 2 ** 16;

/** The matrix that applies `inner` and then `outer`. */
export function multiply(outer: Matrix4, inner: Matrix4): number[] {
  const product = new Array<number>(16);
  for (let row = 0; row < 16; row += 4) {
    for (let column = 0; column < 4; column++) {
      product[row + column] =
        outer[row] * inner[column] +
        outer[row + 1] * inner[4 + column] +
        outer[row + 2] * inner[8 + column] +
        outer[row + 3] * inner[12 + column];
    }
  }
  return product;
}

/** Returns x, y, z and w. */
export function project(matrix: Matrix4, x: number, y: number, z: number): number[] {
  const along = (row: number): number =>
    matrix[row] * x + matrix[row + 1] * y + matrix[row + 2] * z + matrix[row + 3];
  return [along(0), along(4), along(8), along(12)];
}

/** Maps a picture's pixels to clip space, where both axes run from -1 to 1 and y is up. */
export function flatProjection([width, height]: Size): Matrix4 {
  return [2 / width, 0, 0, -1, 0, -2 / height, 0, 1, 0, 0, 1 / FLAT_DEPTH, 0, 0, 0, 0, 1];
}

/** Maps the world to the camera's own frame, which looks down -Z with +Y up. */
export function eyeMatrix({ pos, forward, left, up }: View): Matrix4 {
  const row = (axis: Triple, sign: number): number[] => [
    ...axis.map((part) => sign * part),
    -sign * (axis[0] * pos[0] + axis[1] * pos[1] + axis[2] * pos[2]),
  ];
  return [...row(left, -1), ...row(up, 1), ...row(forward, -1), 0, 0, 0, 1];
}

/** Maps the camera's own frame to the clip space of its `area`. */
export function lensMatrix({ fov, aspect, near, far, ortho }: View): Matrix4 {
  const depth = far - near;
  if (ortho) {
    const [left, top, right, bottom] = ortho;
    const [across, down] = [right - left, bottom - top];
    return [
      [2 / across, 0, 0, -(right + left) / across],
      [0, 2 / down, 0, (bottom + top) / down],
      [0, 0, -2 / depth, -(far + near) / depth],
      [0, 0, 0, 1],
    ].flat();
  }
  const zoom = 1 / portable.tan((fov * Math.PI) / 360);
  return [
    [zoom, 0, 0, 0],
    [0, zoom * aspect, 0, 0],
    [0, 0, -(far + near) / depth, (-2 * far * near) / depth],
    [0, 0, -1, 0],
  ].flat();
}

/** Maps the world to the clip space of a whole picture. */
export function viewProjection(view: View, [width, height]: Size): Matrix4 {
  const [x, y, across, down] = view.area;
  const placement = [
    [across / width, 0, 0, (2 * x + across) / width - 1],
    [0, down / height, 0, 1 - (2 * y + down) / height],
    [0, 0, 1, 0],
    [0, 0, 0, 1],
  ].flat();
  return multiply(placement, multiply(lensMatrix(view), eyeMatrix(view)));
}

/** How many units one pixel covers at a point. */
export function pixelSpan({ pos, forward, fov, area, ortho }: View, point: Triple): number {
  if (ortho) return Math.abs(ortho[2] - ortho[0]) / area[2];
  const distance = forward.reduce((sum, part, axis) => sum + part * (point[axis] - pos[axis]), 0);
  return (2 * Math.abs(distance) * portable.tan((fov * Math.PI) / 360)) / area[2];
}
