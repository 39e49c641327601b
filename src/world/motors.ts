// Drives the axes that an entity is joined by.

import { TICK_SECONDS } from "./clock";
import type { Constraint, Pivot } from "./constraints";
import type { Entity } from "./entity";
import { anglesOfQuaternion, basisOf, clamp, RADIANS } from "./geometry";
import { MAX_SPIN, TO_GAME_TORQUE, type Physics } from "./physics";
import { UNITS_PER_METRE } from "./solid";

export interface Drive {
  /** In degrees a second. */
  speed: number;
  /** The most that is spent on reaching that speed, in the game's units. With 0, it rolls freely. */
  torque: number;
}

const ANGULAR_X = 3;
const MAX_TORQUE = 1e9;
/** High, so that the torque limits a motor, and not the lightness of its wheel. */
const EAGERNESS = 100 / TICK_SECONDS;

/** Which of its three axes a pivot turns freely about, if that is all that it does. */
function axleOf({ slides, swings }: Pivot): number | undefined {
  const turning = swings.filter(({ min, max }) => min !== max);
  const isAxis = !slides.includes(true) && turning.length === 1;
  return isAxis ? swings.indexOf(turning[0]) : undefined;
}

/**
 * Turns `rotor` against the constraint's other end, if the constraint is an axis. A positive speed is
 * about that end's own nearest axis, so wheels on both sides of a cart agree.
 */
export function driveAxis(
  physics: Physics,
  { link, ends, joint: handle }: Constraint,
  rotor: Entity,
  { speed, torque }: Drive,
): void {
  if (link.kind !== "pivot" || handle === undefined) return;
  const axle = axleOf(link);
  const joint = physics.space.impulseJoints.get(handle);
  if (axle === undefined || !joint) return;

  const isSecond = ends[1] === rotor;
  const { forward, left, up } = basisOf(
    anglesOfQuaternion(isSecond ? joint.frameX1() : joint.frameX2()),
  );
  const lean = [forward, left, up][axle].reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
  const sense = Math.sign(isSecond ? lean : -lean);

  const target = clamp(sense * speed * RADIANS, -MAX_SPIN, MAX_SPIN) || 0;
  const friction = link.swings[axle].friction * UNITS_PER_METRE ** 2;
  const strength = torque > 0 ? torque / TO_GAME_TORQUE : friction;
  const { raw } = physics.space.impulseJoints;
  raw.jointConfigureMotorVelocity(handle, ANGULAR_X + axle, target, EAGERNESS);
  raw.jointSetMotorMaxForce(handle, ANGULAR_X + axle, clamp(strength, 0, MAX_TORQUE) || 0);
  if (target !== 0) for (const end of ends) physics.setAsleep(end, false);
}
