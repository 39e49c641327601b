// Arithmetic on quaternions, which need not have length 1.

import * as portable from "../../../math";
import {
  anglesOfQuaternion,
  clamp,
  length,
  quaternionOf,
  RADIANS,
  scale,
  ZERO,
  type Angles,
  type Vec3,
} from "../../../world/geometry";
import type { Quat } from "../../core/tuples";

/** Stands for the logarithm of 0, and keeps products with it from being NaN. */
const LOG_OF_ZERO = -1e100;

export const imaginaryOf = ([, i, j, k]: Quat): Vec3 => [i, j, k];
export const dot = (a: Quat, b: Quat): number =>
  a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3];
export const norm = (q: Quat): number => Math.sqrt(dot(q, q));
export const scaled = ([r, i, j, k]: Quat, by: number): Quat => [r * by, i * by, j * by, k * by];
export const divided = ([r, i, j, k]: Quat, by: number): Quat => [r / by, i / by, j / by, k / by];
export const sum = (a: Quat, b: Quat): Quat => [a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3]];
export const conjugate = ([r, i, j, k]: Quat): Quat => [r, 0 - i, 0 - j, 0 - k];
export const normalized = (q: Quat): Quat => divided(q, norm(q));
export const inverse = (q: Quat): Quat => (dot(q, q) > 0 ? divided(conjugate(q), dot(q, q)) : q);

export function product([r, i, j, k]: Quat, b: Quat): Quat {
  return [
    r * b[0] - i * b[1] - j * b[2] - k * b[3],
    r * b[1] + i * b[0] + j * b[3] - k * b[2],
    r * b[2] + j * b[0] + k * b[1] - i * b[3],
    r * b[3] + k * b[0] + i * b[2] - j * b[1],
  ];
}

/** `v` turned by `q`, and scaled by the square of its norm. */
export function turned(v: Vec3, q: Quat): Vec3 {
  return imaginaryOf(product(product(q, [0, ...v]), conjugate(q)));
}

/** `direction` at another length. Without a direction it stays zero. */
function resized(direction: Vec3, size: number): Vec3 {
  const present = length(direction);
  return present === 0 ? ZERO : scale(direction, size / present);
}

export function exp(q: Quat): Quat {
  const angle = length(imaginaryOf(q));
  return scaled(
    [portable.cos(angle), ...resized(imaginaryOf(q), portable.sin(angle))],
    portable.exp(q[0]),
  );
}

const halfAngleOf = (q: Quat): number => portable.acos(clamp(q[0] / norm(q), -1, 1));

export function log(q: Quat): Quat {
  if (norm(q) === 0) return [LOG_OF_ZERO, 0, 0, 0];
  return [portable.log(norm(q)), ...resized(imaginaryOf(q), halfAngleOf(q))];
}

const power = (q: Quat, exponent: number): Quat => exp(scaled(log(q), exponent));

/** Of the two quaternions for one turn, the one nearer to `other`. */
const nearest = (q: Quat, other: Quat): Quat => (dot(q, other) < 0 ? scaled(q, -1) : q);

export function slerp(from: Quat, to: Quat, fraction: number): Quat {
  if (norm(from) === 0) return from;
  return product(from, power(product(inverse(from), nearest(to, from)), fraction));
}

export function nlerp(from: Quat, to: Quat, fraction: number): Quat {
  return normalized(sum(scaled(from, 1 - fraction), scaled(nearest(to, from), fraction)));
}

export function turnOf(angles: Angles): Quat {
  const { w, x, y, z } = quaternionOf(angles);
  return [w, x, y, z];
}

export function turnAround(axis: Vec3, degrees: number): Quat {
  const half = (degrees * RADIANS) / 2;
  return [portable.cos(half), ...resized(axis, portable.sin(half))];
}

export function anglesOfTurn(q: Quat): Angles {
  if (norm(q) === 0) return ZERO;
  const [w, x, y, z] = normalized(q);
  return anglesOfQuaternion({ w, x, y, z });
}

/** From -180 to 180, or with `isFull` from 0 to 360. */
export function degreesOf(q: Quat, isFull = false): number {
  const degrees = norm(q) === 0 ? 0 : (2 * halfAngleOf(q)) / RADIANS;
  return degrees > 180 && !isFull ? degrees - 360 : degrees;
}

export function axisOf(q: Quat): Vec3 {
  return length(imaginaryOf(q)) === 0 ? [0, 0, 1] : resized(imaginaryOf(q), 1);
}

export const rotationVectorOf = (q: Quat): Vec3 => resized(imaginaryOf(q), degreesOf(q));
