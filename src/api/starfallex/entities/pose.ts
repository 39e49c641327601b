// Where an entity is, and its frame.

import type { Instance } from "../../../chip/instance";
import { charge } from "../../../lua";
import { eyePosition, type Entity } from "../../../world/entity";
import {
  add,
  anglesToLocal,
  anglesToWorld,
  basisOf,
  relativePose,
  rotate,
  toLocal,
  toWorld,
  unrotate,
  type Pose,
  type Vec3,
} from "../../../world/geometry";
import { ancestorsOf, frameOf } from "../../../world/hierarchy";
import { onlyOn, type Declaration } from "../../core/declare";
import { wrapMatrix, type Matrix } from "../../core/matrix";
import { ANGLE, VECTOR } from "../../core/tuples";
import { DIRECTIONS } from "../values/angle";
import { change, hierarchyOf, placeLocal } from "./local";
import { bodyMethod, getter, GETTER_COST, method } from "./method";

const COST_PER_DESCENDANT = 200;

export function matrixOf({ pos, ang }: Pose): Matrix {
  const { forward, left, up } = basisOf(ang);
  const rows = pos.flatMap((part, axis) => [forward[axis], left[axis], up[axis], part]);
  return [...rows, 0, 0, 0, 1];
}

function place({ host }: Instance, self: Entity, pose: Partial<Pose>): void {
  charge(COST_PER_DESCENDANT * hierarchyOf(host).countDescendants(self));
  if (host.world) host.world.place(self, pose);
  else placeLocal(host, self, pose);
}

function placeOnParent(chip: Instance, self: Entity, pose: Partial<Pose>): void {
  if (!self.parent) return place(chip, self, pose);
  const hierarchy = hierarchyOf(chip.host);
  charge(COST_PER_DESCENDANT * (1 + hierarchy.countDescendants(self)));
  hierarchy.placeOnParent(self, { ...localPoseOf(chip, self), ...pose });
  if (!chip.host.world) change(chip, self);
}

function localPoseOf({ host }: Instance, self: Entity): Pose {
  const frame = frameOf(host.entities, self);
  if (!frame || !self.parent) return self;
  return hierarchyOf(host).holds(self) ? self.parent : relativePose(self, frame);
}

/** A child moves with its ancestors. */
function velocityOf({ host }: Instance, self: Entity): Vec3 {
  return ancestorsOf(host.entities, self).reduce((sum, { vel }) => add(sum, vel), self.vel);
}

function placers(type: string): Declaration[] {
  const [position, angles] = [VECTOR.param("position"), ANGLE.param("angles")];
  return [
    method(`${type}:setPos`, {
      doc: "Moves it.",
      params: [position],
      permission: "entities.setPos",
      run: (chip, self, pos) => place(chip, self, { pos }),
    }),
    method(`${type}:setAngles`, {
      doc: "Turns it.",
      params: [angles],
      permission: "entities.setAngles",
      run: (chip, self, ang) => place(chip, self, { ang }),
    }),
    method(`${type}:setLocalPos`, {
      doc: "Moves it, in its parent's coordinates.",
      params: [position],
      permission: "entities.setPos",
      run: (chip, self, pos) => placeOnParent(chip, self, { pos }),
    }),
    method(`${type}:setLocalAngles`, {
      doc: "Turns it, in its parent's frame.",
      params: [angles],
      permission: "entities.setAngles",
      run: (chip, self, ang) => placeOnParent(chip, self, { ang }),
    }),
  ];
}

const READINGS: [name: string, doc: string, read: (chip: Instance, self: Entity) => Vec3][] = [
  ["getPos", "Returns the position.", (_, self) => self.pos],
  ["getVelocity", "Returns the velocity, in units per second.", velocityOf],
  [
    "getLocalVelocity",
    "Returns the velocity along its own axes.",
    (chip, self) => unrotate(velocityOf(chip, self), self.ang),
  ],
];

const CONVERSIONS: [name: string, what: string, convert: (v: Vec3, self: Pose) => Vec3][] = [
  ["localToWorld", "a point from its own coordinates to the world's", toWorld],
  ["worldToLocal", "a point from the world's coordinates to its own", toLocal],
  [
    "localToWorldVector",
    "a direction from its frame to the world's",
    (v, { ang }) => rotate(v, ang),
  ],
  [
    "worldToLocalVector",
    "a direction from the world's frame to its own",
    (v, { ang }) => unrotate(v, ang),
  ],
];

export const poseLibrary = [
  ...READINGS.flatMap(([name, doc, read]) =>
    bodyMethod(name, {
      doc,
      returns: "Vector",
      run: (chip, self) => VECTOR.wrap(read(chip, self)),
    }),
  ),
  ...bodyMethod("getAngles", {
    doc: "Returns the angles.",
    returns: "Angle",
    run: (_, self) => ANGLE.wrap(self.ang),
  }),
  ...bodyMethod("getMatrix", {
    doc: "Returns the matrix that converts from its own coordinates to the world's.",
    returns: "VMatrix",
    cost: 3 * GETTER_COST,
    run: (_, self) => wrapMatrix(matrixOf(self)),
  }),
  getter("Entity:getLocalPos", "Vector", "Returns its position on its parent.", (self, chip) =>
    VECTOR.wrap(localPoseOf(chip, self).pos),
  ),
  getter("Entity:getLocalAngles", "Angle", "Returns its angles on its parent.", (self, chip) =>
    ANGLE.wrap(localPoseOf(chip, self).ang),
  ),
  getter(
    "Entity:getEyePos",
    "Vector",
    "Returns where a player's eyes are, or else the position.",
    (self) => VECTOR.wrap(eyePosition(self)),
  ),
  getter(
    "Entity:getEyeAngles",
    "Angle",
    "Returns where a player looks, or else the angles.",
    (self) => ANGLE.wrap(self.ang),
  ),
  ...DIRECTIONS.map(([name, way, directionOf]) =>
    getter(`Entity:${name}`, "Vector", `Returns the entity's direction ${way}.`, (self) =>
      VECTOR.wrap(directionOf(self.ang)),
    ),
  ),
  ...CONVERSIONS.flatMap(([name, what, convert]) =>
    bodyMethod(name, {
      doc: `Converts ${what}.`,
      params: [VECTOR.param("vector")],
      returns: "Vector",
      cost: 2 * GETTER_COST,
      run: (_, self, vector) => VECTOR.wrap(convert(vector, self)),
    }),
  ),
  method("Entity:localToWorldAngles", {
    doc: "Converts angles from the entity's frame to the world's.",
    params: [ANGLE.param("angles")],
    returns: "Angle",
    cost: 4 * GETTER_COST,
    run: (_, self, angles) => ANGLE.wrap(anglesToWorld(angles, self.ang)),
  }),
  method("Entity:worldToLocalAngles", {
    doc: "Converts angles from the world's frame to the entity's.",
    params: [ANGLE.param("angles")],
    returns: "Angle",
    cost: 4 * GETTER_COST,
    run: (_, self, angles) => ANGLE.wrap(anglesToLocal(angles, self.ang)),
  }),
  ...placers("Hologram"),
  ...onlyOn("server", [...placers("Entity"), ...placers("PhysObj").slice(0, 2)]),
];
