// Pushing and turning bodies. A force is an impulse, in kilogram units a second.

import type { Instance } from "../../../chip/instance";
import { t } from "../../../lua";
import type { Entity } from "../../../world/entity";
import {
  add,
  cross,
  RADIANS,
  rotate,
  scale,
  subtract,
  unrotate,
  ZERO,
  type Vec3,
} from "../../../world/geometry";
import { spinFrom, TO_GAME_TORQUE, torqueOf, type Physics } from "../../../world/physics";
import { massCentreOf } from "../../../world/solid";
import { aliases, onlyOn, type Declaration } from "../../core/declare";
import { worldOf } from "../../core/state";
import { ANGLE, VECTOR } from "../../core/tuples";
import { bodyMethod, getter, method, saneAngle, saneVector, wrapVectors } from "./method";

const PUSH = { permission: "entities.applyForce", needsPhysics: true };

const physicsOf = (chip: Instance): Physics => worldOf(chip).physics;
const ownSpinOf = ({ spin = ZERO, ang }: Entity): Vec3 => unrotate(spin, ang);

function push(
  name: string,
  param: string,
  doc: string,
  apply: (physics: Physics, self: Entity, value: Vec3) => void,
): Declaration[] {
  return bodyMethod(name, {
    ...PUSH,
    doc,
    params: [saneVector(param)],
    run: (chip, self, value) => apply(physicsOf(chip), self, value),
  });
}

const pushes = [
  ...bodyMethod("setVelocity", {
    doc: "Sets the velocity.",
    params: [saneVector("velocity")],
    permission: "entities.setVelocity",
    run: (chip, self, velocity) => worldOf(chip).setVelocity(self, velocity),
  }),
  ...push("addVelocity", "velocity", "Adds to the velocity.", (physics, self, more) =>
    physics.setVelocity(self, add(self.vel, more)),
  ),
  ...push(
    "setAngleVelocity",
    "spin",
    "Sets how fast it turns around its own axes, in degrees a second.",
    (physics, self, spin) => physics.setSpin(self, rotate(spin, self.ang)),
  ),
  ...push(
    "addAngleVelocity",
    "spin",
    "Adds to how fast it turns around its own axes.",
    (physics, self, more) => physics.setSpin(self, rotate(add(ownSpinOf(self), more), self.ang)),
  ),
  ...push(
    "applyForceCenter",
    "force",
    "Pushes at the centre of mass. The velocity changes by the force over the mass.",
    (physics, self, force) => physics.push(self, force),
  ),
  ...push(
    "applyTorque",
    "torque",
    "Twists around the world's axes. The spin changes by the torque over the inertia, in degrees a second.",
    (physics, self, torque) => physics.twist(self, torque),
  ),
  ...bodyMethod("applyForceOffset", {
    ...PUSH,
    doc: "Pushes at a point of the world, or at the centre. The velocity changes by the force over the mass.",
    params: [saneVector("force"), t.optional(saneVector("point"))],
    run: (chip, self, force, point) => physicsOf(chip).push(self, force, point),
  }),
  method("Entity:applyAngForce", {
    ...PUSH,
    doc: "Twists in its own pitch, yaw and roll, as a force would on a lever one unit long.",
    params: [saneAngle("force")],
    run: (chip, self, [pitch, yaw, roll]) =>
      physicsOf(chip).twist(self, scale(rotate([roll, pitch, yaw], self.ang), TO_GAME_TORQUE)),
  }),
];

const turnFrom = (self: Entity, impulse: Vec3, at: Vec3): Vec3 =>
  unrotate(torqueOf(self, impulse, at), self.ang);
const offsetParams = [VECTOR.param("impulse"), VECTOR.param("point")] as const;

export const forceLibrary = [
  ...bodyMethod("getAngleVelocity", {
    doc: "Returns how fast it turns around its own axes, in degrees a second.",
    returns: "Vector",
    run: (_, self) => VECTOR.wrap(ownSpinOf(self)),
  }),
  getter(
    "Entity:getAngleVelocityAngle",
    "Angle",
    "Returns how fast it turns in pitch, yaw and roll.",
    (self) => {
      const [roll, pitch, yaw] = ownSpinOf(self);
      return ANGLE.wrap([pitch, yaw, roll]);
    },
  ),
  method("PhysObj:getVelocityAtPoint", {
    doc: "Returns the velocity of the part of it that is at a point of the world.",
    params: [VECTOR.param("point")],
    returns: "Vector",
    run(_, self, point) {
      const lever = subtract(point, massCentreOf(self));
      return VECTOR.wrap(add(self.vel, cross(scale(self.spin ?? ZERO, RADIANS), lever)));
    },
  }),
  ...onlyOn("server", [
    ...pushes,
    ...aliases(pushes, {
      "PhysObj:setVelocityInstantaneous": "PhysObj:setVelocity",
      "PhysObj:setAngleVelocityInstantaneous": "PhysObj:setAngleVelocity",
    }),
    method("PhysObj:calculateForceOffset", {
      doc: "Returns the push, and the twist around its own axes, that an impulse at a point comes to.",
      params: offsetParams,
      returns: "Vector, Vector",
      run: (_, self, impulse, at) => wrapVectors(impulse, turnFrom(self, impulse, at)),
    }),
    method("PhysObj:calculateVelocityOffset", {
      doc: "Returns the velocity, and the spin around its own axes, that an impulse at a point adds.",
      params: offsetParams,
      returns: "Vector, Vector",
      run: (_, self, impulse, at) =>
        wrapVectors(scale(impulse, 1 / self.mass), spinFrom(self, turnFrom(self, impulse, at))),
    }),
  ]),
];
