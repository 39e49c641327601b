import { t } from "../../../lua";
import { bodyOf } from "../../../world/devices";
import type { Entity } from "../../../world/entity";
import { rotate, subtract, unrotate } from "../../../world/geometry";
import { inertiaOf } from "../../../world/physics";
import { centreOf } from "../../../world/trace";
import type { World } from "../../../world/world";
import { api, approximate, onlyOn } from "../../core/declare";
import { checkOwnership, entity } from "../../core/entities";
import { worldOf } from "../../core/state";
import { ANGLE, VECTOR } from "../../core/tuples";
import { getter, setter } from "./entity";

export const physicsLibrary = [
  getter("Entity:obbSize", "Vector", "Returns the size of its bounding box.", (self) =>
    VECTOR.wrap(bodyOf(self).size),
  ),
  getter(
    "Entity:obbCenter",
    "Vector",
    "Returns the centre of its bounding box, from its position.",
    (self) => VECTOR.wrap(subtract(centreOf(self), self.pos)),
  ),
  getter("Entity:getMassCenterW", "Vector", "Returns its centre of mass, in the world.", (self) =>
    VECTOR.wrap(centreOf(self)),
  ),
  approximate(
    "It is that of the bounding box.",
    getter("Entity:getInertia", "Vector", "Returns its moments of inertia.", (self) =>
      VECTOR.wrap(inertiaOf(self)),
    ),
  ),
  ...onlyOn("server", [
    getter(
      "Entity:getAngleVelocity",
      "Vector",
      "Returns how fast it turns around its own axes, in degrees a second.",
      (self, chip) => VECTOR.wrap(unrotate(worldOf(chip).physics.spinOf(self), self.ang)),
    ),
    api("Entity:applyForceOffset", {
      doc: "Pushes at a point of the world, or at the centre. The velocity changes by the force over the mass.",
      params: [entity("self"), VECTOR.param("force"), t.optional(VECTOR.param("point"))],
      cost: 500,
      run(chip, self, force, point) {
        checkOwnership(chip, self, "entities.applyForce");
        worldOf(chip).physics.push(self, force, point);
      },
    }),
  ]),
  setter(
    "applyForceCenter",
    VECTOR.param("force"),
    "Pushes at the centre of mass.",
    (world, self, force) => world.physics.push(self, force),
  ),
  setter(
    "applyTorque",
    VECTOR.param("torque"),
    "Twists around the world's axes.",
    (world, self, torque) => world.physics.twist(self, torque),
  ),
  setter(
    "applyAngForce",
    ANGLE.param("force"),
    "Twists in its own pitch, yaw and roll.",
    (world, self, [pitch, yaw, roll]) =>
      world.physics.twist(self, rotate([roll, pitch, yaw], self.ang)),
  ),
  setter(
    "enableGravity",
    t.truthy("enabled"),
    "Turns gravity on or off for the entity.",
    (world, self, isOn) => world.physics.setGravity(self, isOn),
  ),
  setter(
    "setSolid",
    t.truthy("solid"),
    "With false, other things pass through the entity.",
    setSolid,
  ),
];

export function setSolid(world: World, self: Entity, isSolid: boolean): void {
  world.physics.setGhost(self, !isSolid);
  world.touch(Object.assign(self, { isGhost: !isSolid || self.type === "hologram" }));
}
