import type { Entity } from "../../world/entity";
import { normalizeAngle, ZERO, type Vec3 } from "../../world/geometry";

/** A position, angles, a velocity and a spin, as in `Changes.moved`. */
export type Motion = number[];

export type MotionFields = Required<Pick<Entity, "pos" | "ang" | "vel" | "spin">>;

export function motionOf({ pos, ang, vel, spin = ZERO }: Entity): Motion {
  return pos.concat(ang, vel, spin);
}

export function motionFields(motion: Motion): MotionFields {
  const tripleAt = (at: number): Vec3 => [motion[at], motion[at + 1], motion[at + 2]];
  return { pos: tripleAt(0), ang: tripleAt(3), vel: tripleAt(6), spin: tripleAt(9) };
}

/**
 * The same pose, with the angles that are closest to those of `near`. A thing that tumbles past
 * straight up would otherwise seem to swing half round in yaw and roll.
 */
export function nearestTurn(pose: number[], near: number[]): number[] {
  const [x, y, z, pitch, yaw, roll] = pose;
  const turnTo = (...angles: number[]): number[] =>
    angles.map((angle, axis) => normalizeAngle(angle - near[3 + axis]));
  const sizeOf = ([a, b, c]: number[]): number => Math.abs(a) + Math.abs(b) + Math.abs(c);
  const [upright, flipped] = [turnTo(pitch, yaw, roll), turnTo(180 - pitch, yaw + 180, roll + 180)];
  const turn = sizeOf(upright) <= sizeOf(flipped) ? upright : flipped;
  return [x, y, z, near[3] + turn[0], near[4] + turn[1], near[5] + turn[2]];
}

/** The same pose, with its angles as the game gives them: the pitch within 90, the rest within 180. */
export function uprightTurn([x, y, z, pitch, yaw, roll]: number[]): number[] {
  const isUpright = Math.abs(normalizeAngle(pitch)) <= 90;
  const angles = isUpright ? [pitch, yaw, roll] : [180 - pitch, yaw + 180, roll + 180];
  return [x, y, z, ...angles.map(normalizeAngle)];
}
