import type { Instance } from "../../../chip/instance";
import { t, utf8Bytes, type Results } from "../../../lua";
import { classOf } from "../../../world/devices";
import { eyePosition, WORLD_ID, type Entity } from "../../../world/entity";
import { anglesToLocal, anglesToWorld, clamp, toLocal, toWorld } from "../../../world/geometry";
import type { Rgba } from "../../../world/ports";
import type { World } from "../../../world/world";
import { api, type Declaration } from "../../core/declare";
import {
  checkOwnership,
  entity,
  entityId,
  findEntity,
  player,
  wrapEntity,
} from "../../core/entities";
import { demand } from "../../core/permissions";
import { worldOf } from "../../core/state";
import { ANGLE, COLOR, VECTOR } from "../../core/tuples";
import { DIRECTIONS } from "../values/angle";

const GETTER_COST = 80;
const SETTER_COST = 500;
const UNNAMED_CHIP = "Generic ( No-Name )";

/** Declares a method without arguments. `name` starts with `Entity:` or `Player:`. */
export function getter(
  name: string,
  returns: string,
  doc: string,
  read: (self: Entity, chip: Instance) => Results,
): Declaration {
  const params = [(name.startsWith("Player:") ? player : entity)("self")] as const;
  return api(name, {
    doc,
    params,
    returns,
    cost: GETTER_COST,
    run: (chip, self) => read(self, chip),
  });
}

export function setter<Value>(
  name: string,
  param: t.Param<Value>,
  doc: string,
  write: (world: World, self: Entity, value: Value) => void,
): Declaration {
  return api(`Entity:${name}`, {
    doc,
    realm: "server",
    params: [entity("self"), param as t.Param],
    cost: SETTER_COST,
    run(chip, self, value) {
      checkOwnership(chip, self, `entities.${name}`);
      if (self.type === "player") demand(chip, "SET_PLAYER_POSITION");
      write(worldOf(chip), self, value as Value);
    },
  });
}

export { classOf };

function describe(self: Entity | undefined): string {
  if (!self) return "(null entity)";
  if (self.type === "player") return `Player [${self.id}][${utf8Bytes(self.name)}]`;
  return `Entity [${self.id}][${classOf(self)}]`;
}

export const entityLibrary = [
  api("Entity:__tostring", {
    doc: "Describes the entity by its index and class, or a player by index and name.",
    params: [entityId("self")],
    returns: "string",
    run: (chip, id) => describe(findEntity(chip.host, id)),
  }),
  api("Entity:__eq", {
    doc: "Tells whether two objects, perhaps from different chips, are the same entity.",
    params: [entityId("self"), entityId("other")],
    returns: "boolean",
    run: (_, a, b) => a === b,
  }),
  api("Entity:isValid", {
    doc: "Tells whether the entity still exists.",
    params: [entityId("self")],
    returns: "boolean",
    run: (chip, id) => chip.host.entities.has(id),
  }),
  api("game.getWorld", {
    doc: "Returns the world's own entity, whose index is 0. As in the game, it does not count as valid.",
    params: [],
    returns: "Entity",
    run: () => wrapEntity(WORLD_ID),
  }),
  getter("Entity:entIndex", "number", "Returns the entity's index.", (self) => self.id),
  getter("Entity:getClass", "string", "Returns the entity's class.", classOf),
  getter("Entity:getModel", "string", "Returns the model's path.", (self) => utf8Bytes(self.model)),
  getter("Entity:getOwner", "Player", "Returns who owns the entity.", (self) =>
    wrapEntity(self.owner),
  ),
  getter(
    "Entity:isPlayer",
    "boolean",
    "Tells whether it is a player.",
    (self) => self.type === "player",
  ),
  getter("Entity:isFrozen", "boolean", "Tells whether it is held in place.", (self) => self.frozen),
  getter("Entity:getMass", "number", "Returns the mass in kilograms.", (self) => self.mass),
  getter("Entity:getPos", "Vector", "Returns the position.", (self) => VECTOR.wrap(self.pos)),
  getter("Entity:getAngles", "Angle", "Returns the angles.", (self) => ANGLE.wrap(self.ang)),
  getter("Entity:getVelocity", "Vector", "Returns the velocity, in units per second.", (self) =>
    VECTOR.wrap(self.vel),
  ),
  getter("Entity:getColor", "Color", "Returns the colour.", (self) => COLOR.wrap(self.color)),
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

  getter("Entity:getChipName", "string", "Returns a chip's `--@name`.", (self) =>
    utf8Bytes(self.chip?.title || UNNAMED_CHIP),
  ),
  getter("Entity:getChipAuthor", "string", "Returns a chip's `--@author`.", (self) =>
    utf8Bytes(self.chip?.author ?? ""),
  ),
  ...DIRECTIONS.map(([name, way, directionOf]) =>
    getter(`Entity:${name}`, "Vector", `Returns the entity's direction ${way}.`, (self) =>
      VECTOR.wrap(directionOf(self.ang)),
    ),
  ),
  api("Entity:localToWorld", {
    doc: "Converts a point from the entity's coordinates to the world's.",
    params: [entity("self"), VECTOR.param("point")],
    returns: "Vector",
    cost: 2 * GETTER_COST,
    run: (_, self, point) => VECTOR.wrap(toWorld(point, self)),
  }),
  api("Entity:worldToLocal", {
    doc: "Converts a point from the world's coordinates to the entity's.",
    params: [entity("self"), VECTOR.param("point")],
    returns: "Vector",
    cost: 2 * GETTER_COST,
    run: (_, self, point) => VECTOR.wrap(toLocal(point, self)),
  }),
  api("Entity:localToWorldAngles", {
    doc: "Converts angles from the entity's frame to the world's.",
    params: [entity("self"), ANGLE.param("angles")],
    returns: "Angle",
    cost: 4 * GETTER_COST,
    run: (_, self, angles) => ANGLE.wrap(anglesToWorld(angles, self.ang)),
  }),
  api("Entity:worldToLocalAngles", {
    doc: "Converts angles from the world's frame to the entity's.",
    params: [entity("self"), ANGLE.param("angles")],
    returns: "Angle",
    cost: 4 * GETTER_COST,
    run: (_, self, angles) => ANGLE.wrap(anglesToLocal(angles, self.ang)),
  }),
  setter("setPos", VECTOR.param("position"), "Moves the entity.", (world, self, pos) =>
    world.place(self, { pos }),
  ),
  setter("setAngles", ANGLE.param("angles"), "Turns the entity.", (world, self, ang) =>
    world.place(self, { ang }),
  ),
  setter("setVelocity", VECTOR.param("velocity"), "Sets the velocity.", (world, self, velocity) =>
    world.setVelocity(self, velocity),
  ),
  setter(
    "setFrozen",
    t.truthy("frozen"),
    "Holds the entity in place, or lets it fall.",
    (world, self, frozen) => world.setFrozen(self, frozen),
  ),
  setter("setColor", COLOR.param("color"), "Tints the entity.", (world, self, color) => {
    self.color = color.map((part) => clamp(Math.floor(part), 0, 255) || 0) as unknown as Rgba;
    world.touch(self);
  }),
];
