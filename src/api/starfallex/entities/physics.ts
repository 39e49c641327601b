// What a body is like: its mass, its surface, and what it collides with.

import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { t, utf8Bytes } from "../../../lua";
import { surfaceOf } from "../../../world/colliders";
import type { Entity } from "../../../world/entity";
import { clamp, type Vec3 } from "../../../world/geometry";
import { MASS_RANGE } from "../../../world/physics";
import { inertiaOf, massCentreOf, solidOf } from "../../../world/solid";
import { label, onlyOn, type Declaration } from "../../core/declare";
import { isStrict } from "../../core/dialect";
import { worldOf } from "../../core/state";
import { VECTOR } from "../../core/tuples";
import { bodyMethod, getter, hasPhysics, method, refusePlayer, saneVector } from "./method";

const TUNING_COST = 2000;
const RESHAPING_COST = 20_000;
const LAST_COLLISION_GROUP = 20;
const WORLD_GROUP = 20;
const PLAYER_GROUP = 5;
const LONGEST_SURFACE = 64;

export const within = (value: number, low: number, high: number): number =>
  clamp(value, low, high) || low;

/** Changes fields that the body depends on, unless they are so already. */
export function tune(chip: Instance, self: Entity, fields: Partial<Entity>): void {
  if (isStrict(chip)) refusePlayer(self);
  const keys = Object.keys(fields) as (keyof Entity)[];
  if (self.type !== "player" && keys.some((key) => self[key] !== fields[key]))
    worldOf(chip).tune(self, fields);
}

export function setSolid(chip: Instance, self: Entity, isSolid: boolean): void {
  tune(chip, self, { isGhost: !isSolid || self.type === "hologram" });
}

/** Declares a setter under each of `names`. */
function tuner<Value>(
  names: string[],
  param: t.Param<Value>,
  doc: string,
  fieldsFor: (value: Value, self: Entity) => Partial<Entity>,
  differs?: string,
): Declaration[] {
  return names.map((name) =>
    method(name, {
      doc,
      differs,
      realm: "server",
      params: [param as t.Param],
      permission: `entities.${name.split(":")[1]}`,
      cost: TUNING_COST,
      run: (chip, self, value) => tune(chip, self, fieldsFor(value as Value, self)),
    }),
  );
}

const both = (name: string): string[] => [`Entity:${name}`, `PhysObj:${name}`];

function collisionGroupFrom(group: number): number {
  if (group < 0 || group > LAST_COLLISION_GROUP)
    throw libraryError("Invalid collision group value");
  return group;
}

function inertiaPerMass([x, y, z]: Vec3, { mass }: Entity): Vec3 {
  const share = (moment: number): number => within(moment, 1, 100_000) / mass;
  return [share(x), share(y), share(z)];
}

function makeRound(chip: Instance, self: Entity, isRound: boolean, radius?: number): void {
  if (self.type !== "prop") throw libraryError("This function only works for prop_physics");
  const usual = Math.max(...solidOf(self).size) / 2;
  const world = worldOf(chip);
  self.sphereRadius = isRound ? within(radius ?? usual, 0.2, 500) : undefined;
  world.physics.reshape(self, self.mass);
  world.touch(self);
}

export const physicsLibrary = [
  ...bodyMethod("getMass", {
    doc: "Returns the mass in kilograms. At first it follows from the stand-in's volume.",
    returns: "number",
    run: (_, self) => self.mass,
  }),
  ...bodyMethod("getInertia", {
    doc: "Returns its moments of inertia around its own axes, in kilogram square metres.",
    differs: "A custom prop has that of its bounding box.",
    returns: "Vector",
    run: (_, self) => VECTOR.wrap(inertiaOf(self)),
  }),
  ...bodyMethod("getMassCenter", {
    doc: "Returns its centre of mass, in its own frame.",
    returns: "Vector",
    run: (_, self) => VECTOR.wrap(solidOf(self).centre),
  }),
  getter("Entity:getMassCenterW", "Vector", "Returns its centre of mass, in the world.", (self) =>
    VECTOR.wrap(massCentreOf(self)),
  ),
  getter("Entity:isFrozen", "boolean", "Tells whether it is held in place.", (self) => self.frozen),
  getter("Entity:isSolid", "boolean", "Tells whether things can hit it.", (self) => !self.isGhost),
  getter("Entity:isValidPhys", "boolean", "Tells whether it has a body.", hasPhysics),
  getter(
    "Entity:getCollisionGroup",
    "number",
    "Returns its COLLISION_GROUP.",
    (self) => self.collisionGroup ?? (self.type === "player" ? PLAYER_GROUP : 0),
  ),
  getter(
    "Entity:getFriction",
    "number",
    "Returns what `setFriction` set.",
    (self) => self.friction ?? 1,
  ),
  getter(
    "Entity:getElasticity",
    "number",
    "Returns what `setElasticity` set.",
    (self) => self.elasticity ?? 1,
  ),
  ...["Entity:getPhysMaterial", "PhysObj:getMaterial"].map((name) =>
    getter(name, "string", "Returns what it is made of.", (self) => utf8Bytes(surfaceOf(self))),
  ),

  ...tuner(
    both("setMass"),
    t.number("mass"),
    "Sets the mass, from 0.001 to 50,000 kg.",
    (mass) => ({
      mass: within(mass, ...MASS_RANGE),
    }),
  ),
  ...tuner(
    both("setInertia"),
    saneVector("inertia"),
    "Sets its moments of inertia, each from 1 to 100,000.",
    (inertia, self) => ({ inertiaPerMass: inertiaPerMass(inertia, self) }),
  ),
  ...tuner(
    both("enableGravity"),
    t.truthy("enabled"),
    "Turns gravity on or off for it.",
    (isOn) => ({
      isWeightless: !isOn,
    }),
  ),
  ...tuner(
    both("enableDrag"),
    t.truthy("enabled"),
    "Turns air resistance on or off for it.",
    (isOn) => ({ isDragless: !isOn }),
    "The air slows only its spin.",
  ),
  ...tuner(
    ["Entity:setPhysMaterial", "PhysObj:setMaterial"],
    label("material"),
    "Sets what it is made of, and so how it slides and bounces.",
    (surface) => ({ surface: surface.slice(0, LONGEST_SURFACE).toLowerCase() }),
    "Only icy, bouncy, rubber and tyre materials behave differently.",
  ),
  ...tuner(["Entity:setFriction"], t.number("friction"), "Multiplies its grip.", (friction) => ({
    friction: within(friction, 0, 100),
  })),
  ...tuner(
    ["Entity:setElasticity"],
    t.number("elasticity"),
    "Sets its bounce, from 0 to 1.",
    (bounce) => ({
      elasticity: within(bounce, 0, 1),
    }),
  ),
  ...tuner(
    ["Entity:setCollisionGroup"],
    t.integer("group"),
    "Sets the COLLISION_GROUP that decides what it passes through.",
    (group) => ({ collisionGroup: collisionGroupFrom(group) }),
  ),
  ...tuner(
    ["Entity:setNocollideAll"],
    t.truthy("nocollide"),
    "With true, it touches nothing but the ground. Traces still hit it.",
    (isOn) => ({ collisionGroup: isOn ? WORLD_GROUP : 0 }),
  ),
  ...onlyOn("server", [
    method("Entity:setSolid", {
      doc: "With false, other things and traces pass through the entity.",
      params: [t.truthy("solid")],
      permission: "entities.setSolid",
      cost: TUNING_COST,
      run: setSolid,
    }),
    method("Entity:setFrozen", {
      doc: "Holds the entity in place, or lets it fall.",
      params: [t.truthy("frozen")],
      permission: "entities.enableMotion",
      needsPhysics: true,
      run: (chip, self, frozen) => worldOf(chip).setFrozen(self, frozen),
    }),
    ...bodyMethod("enableMotion", {
      doc: "With false, holds it in place.",
      params: [t.truthy("enabled")],
      permission: "entities.enableMotion",
      needsPhysics: true,
      run: (chip, self, isOn) => worldOf(chip).setFrozen(self, !isOn),
    }),
    method("Entity:enableSphere", {
      doc: "Makes a prop collide as a ball, which is as wide as its longest side unless a radius is given.",
      params: [t.truthy("enabled"), t.optional(t.number("radius"))],
      permission: "entities.enableMotion",
      cost: RESHAPING_COST,
      run: makeRound,
    }),
    getter(
      "Entity:isPlayerHolding",
      "boolean",
      "Tells whether a player is moving it.",
      (self, chip) => worldOf(chip).physics.held.has(self),
    ),
  ]),
];
