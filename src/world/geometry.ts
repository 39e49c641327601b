// Source's conventions: X is forward, Y is left and Z is up. Angles are in degrees.

import * as portable from "../math";

export type Vec3 = readonly [x: number, y: number, z: number];

/** Positive pitch looks down, positive yaw turns left, and positive roll dips the right side. */
export type Angles = readonly [pitch: number, yaw: number, roll: number];

export interface Pose {
  pos: Vec3;
  ang: Angles;
}

export interface Basis {
  forward: Vec3;
  left: Vec3;
  up: Vec3;
}

export interface Quaternion {
  x: number;
  y: number;
  z: number;
  w: number;
}

export const ZERO: Vec3 = [0, 0, 0];
export const RADIANS = Math.PI / 180;

/** How far from the origin anything may be placed. */
export const WORLD_EXTENT = 16384;

export const add = (a: Vec3, b: Vec3): Vec3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const subtract = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scale = (v: Vec3, by: number): Vec3 => [v[0] * by, v[1] * by, v[2] * by];
export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const length = (v: Vec3): number => Math.sqrt(dot(v, v));

export function cross(a: Vec3, b: Vec3): Vec3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** The zero vector gives NaN, as in the game. */
export function normalize(v: Vec3): Vec3 {
  const size = length(v);
  return [v[0] / size, v[1] / size, v[2] / size];
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

/** Halves round up. */
export function roundTo(value: number, decimals: number): number {
  const scale = portable.pow(10, decimals);
  return Math.floor(value * scale + 0.5) / scale;
}

/** Wraps degrees into -180 to 180. */
export const normalizeAngle = (degrees: number): number =>
  degrees - 360 * Math.floor((degrees + 180) / 360);

export const isInWorld = (point: Vec3): boolean => point[2] >= 0 && isWithin(point, WORLD_EXTENT);

/** Keeps each component within `limit` of zero, and turns NaN into zero. */
export function bounded(v: Vec3, limit: number): Vec3 {
  const bound = (component: number): number => clamp(component, -limit, limit) || 0;
  return [bound(v[0]), bound(v[1]), bound(v[2])];
}

/** Whether each component is within `limit` of zero, which NaN is not. */
/** To two decimals, as world files have it. */
export function rounded(v: Vec3): Vec3 {
  const [x, y, z] = v.map((part) => Math.round(part * 100) / 100 || 0);
  return [x, y, z];
}

export function isWithin(v: Vec3, limit: number): boolean {
  return Math.abs(v[0]) <= limit && Math.abs(v[1]) <= limit && Math.abs(v[2]) <= limit;
}

export function basisOf([pitch, yaw, roll]: Angles): Basis {
  const [sp, cp] = [portable.sin(pitch * RADIANS), portable.cos(pitch * RADIANS)];
  const [sy, cy] = [portable.sin(yaw * RADIANS), portable.cos(yaw * RADIANS)];
  const [sr, cr] = [portable.sin(roll * RADIANS), portable.cos(roll * RADIANS)];
  return {
    forward: [cp * cy, cp * sy, 0 - sp],
    left: [sr * sp * cy - cr * sy, sr * sp * sy + cr * cy, sr * cp],
    up: [cr * sp * cy + sr * sy, cr * sp * sy - sr * cy, cr * cp],
  };
}

export function rightOf(ang: Angles): Vec3 {
  return subtract(ZERO, basisOf(ang).left);
}

export function anglesOf({ forward, left, up }: Basis): Angles {
  const level = Math.hypot(forward[0], forward[1]);
  const degrees = (y: number, x: number): number => portable.atan2(y, x) / RADIANS + 0;
  const pitch = degrees(-forward[2], level);
  // Looking straight up or down, yaw and roll turn about the same axis.
  if (level < 0.001) return [pitch, degrees(-left[0], left[1]), 0];
  return [pitch, degrees(forward[1], forward[0]), degrees(left[2], up[2])];
}

function mapBasis({ forward, left, up }: Basis, turn: (axis: Vec3) => Vec3): Basis {
  return { forward: turn(forward), left: turn(left), up: turn(up) };
}

/** The angles that look along `direction`, with pitch and yaw from 0 to 360. */
export function anglesToward(direction: Vec3): Angles {
  const size = length(direction);
  if (size === 0) return ZERO;
  const wrap = (radians: number): number => (radians / RADIANS + 360) % 360;
  return [
    wrap(portable.asin(-direction[2] / size)),
    wrap(portable.atan2(direction[1], direction[0])),
    0,
  ];
}

export function fromBasis(v: Vec3, { forward, left, up }: Basis): Vec3 {
  return [
    forward[0] * v[0] + left[0] * v[1] + up[0] * v[2],
    forward[1] * v[0] + left[1] * v[1] + up[1] * v[2],
    forward[2] * v[0] + left[2] * v[1] + up[2] * v[2],
  ];
}

export const rotate = (v: Vec3, ang: Angles): Vec3 => fromBasis(v, basisOf(ang));

export function unrotate(v: Vec3, ang: Angles): Vec3 {
  const { forward, left, up } = basisOf(ang);
  return [dot(v, forward), dot(v, left), dot(v, up)];
}

/** Turns anticlockwise, as seen from the tip of `axis`. */
export function rotateAroundAxis(v: Vec3, axis: Vec3, degrees: number): Vec3 {
  const unit = normalize(axis);
  const [sine, cosine] = [portable.sin(degrees * RADIANS), portable.cos(degrees * RADIANS)];
  const along = scale(unit, dot(unit, v) * (1 - cosine));
  return add(add(scale(v, cosine), scale(cross(unit, v), sine)), along);
}

export function turnAroundAxis(ang: Angles, axis: Vec3, degrees: number): Angles {
  return anglesOf(mapBasis(basisOf(ang), (v) => rotateAroundAxis(v, axis, degrees)));
}

export const toWorld = (point: Vec3, { pos, ang }: Pose): Vec3 => add(pos, rotate(point, ang));
export const toLocal = (point: Vec3, { pos, ang }: Pose): Vec3 =>
  unrotate(subtract(point, pos), ang);

export function anglesToWorld(local: Angles, frame: Angles): Angles {
  return anglesOf(mapBasis(basisOf(local), (axis) => rotate(axis, frame)));
}

export function anglesToLocal(world: Angles, frame: Angles): Angles {
  return anglesOf(mapBasis(basisOf(world), (axis) => unrotate(axis, frame)));
}

export function quaternionOf([pitch, yaw, roll]: Angles): Quaternion {
  const half = RADIANS / 2;
  const [sp, cp] = [portable.sin(pitch * half), portable.cos(pitch * half)];
  const [sy, cy] = [portable.sin(yaw * half), portable.cos(yaw * half)];
  const [sr, cr] = [portable.sin(roll * half), portable.cos(roll * half)];
  return {
    x: sr * cp * cy - cr * sp * sy,
    y: cr * sp * cy + sr * cp * sy,
    z: cr * cp * sy - sr * sp * cy,
    w: cr * cp * cy + sr * sp * sy,
  };
}

export function anglesOfQuaternion({ x, y, z, w }: Quaternion): Angles {
  return anglesOf({
    forward: [1 - 2 * (y * y + z * z), 2 * (x * y + w * z), 2 * (x * z - w * y)],
    left: [2 * (x * y - w * z), 1 - 2 * (x * x + z * z), 2 * (y * z + w * x)],
    up: [2 * (x * z + w * y), 2 * (y * z - w * x), 1 - 2 * (x * x + y * y)],
  });
}

export function relativePose({ pos, ang }: Pose, frame: Pose): Pose {
  return { pos: toLocal(pos, frame), ang: anglesToLocal(ang, frame.ang) };
}

/** The opposite of `relativePose`. */
export function poseToWorld({ pos, ang }: Pose, frame: Pose): Pose {
  const basis = basisOf(frame.ang);
  return {
    pos: add(frame.pos, fromBasis(pos, basis)),
    ang: anglesOf(mapBasis(basisOf(ang), (axis) => fromBasis(axis, basis))),
  };
}

/** The point of the upright box between `min` and `max` that is closest to `point`. */
export function nearestInBox([x, y, z]: Vec3, min: Vec3, max: Vec3): Vec3 {
  return [clamp(x, min[0], max[0]), clamp(y, min[1], max[1]), clamp(z, min[2], max[2])];
}

/** Whether a point is in the upright box between two opposite corners. */
export function isWithinBox(point: Vec3, a: Vec3, b: Vec3): boolean {
  return point.every(
    (part, axis) => part >= Math.min(a[axis], b[axis]) && part <= Math.max(a[axis], b[axis]),
  );
}
