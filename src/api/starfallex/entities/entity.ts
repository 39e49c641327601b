// What an entity is: its index, class, owner and colour.

import type { Instance } from "../../../chip/instance";
import { LuaTable, NO_RESULTS, t, utf8Bytes, type LuaValue } from "../../../lua";
import { secondsAt } from "../../../world/clock";
import { classOf } from "../../../world/devices";
import { isLocal, WORLD_ID, type Entity } from "../../../world/entity";
import { clamp } from "../../../world/geometry";
import { NO_ENTITY, type Rgba } from "../../../world/ports";
import { api, notSimulated } from "../../core/declare";
import { entity, entityId, findEntity, isSeat, wrapEntity } from "../../core/entities";
import { event } from "../../core/event";
import { COLOR } from "../../core/tuples";
import { change } from "./local";
import { getter, method } from "./method";

export { getter };

const MOVE_TYPES = { none: 0, walk: 2, physics: 6, noclip: 8 };

export const networkEntityCreated = event("NetworkEntityCreated", {
  doc: "Runs when the server tells this client of a new entity.",
  realm: "client",
  params: [entity("entity")],
  toLua: (id: number) => [wrapEntity(id)],
});

function describe(self: Entity | undefined): string {
  if (!self) return "(null entity)";
  if (self.type === "player") return `Player [${self.id}][${utf8Bytes(self.name)}]`;
  return `${isSeat(self) ? "Vehicle" : "Entity"} [${indexOf(self)}][${classOf(self)}]`;
}

const indexOf = (self: Entity): number => (isLocal(self) ? -1 : self.id);

function moveTypeOf(self: Entity): number {
  if (self.id === WORLD_ID) return MOVE_TYPES.none;
  if (self.type === "player") return self.seat ? MOVE_TYPES.noclip : MOVE_TYPES.walk;
  return self.type === "hologram" ? MOVE_TYPES.noclip : MOVE_TYPES.physics;
}

function paint(chip: Instance, self: Entity, parts: readonly number[]): void {
  const color = parts.map((part) => clamp(Math.floor(part), 0, 255) || 0) as unknown as Rgba;
  if (color.every((part, index) => part === self.color[index])) return;
  self.color = color;
  change(chip, self);
}

/** As in the game, any table with `r`, `g` and `b` will do. */
const looseColor = t.kind("Color", (value) => {
  if (COLOR.holds(value)) return COLOR.partsOf(value);
  if (!(value instanceof LuaTable)) return t.MISMATCH;
  const parts = ["r", "g", "b", "a"].map((name) => value.get(name));
  return parts.map((part) => (typeof part === "number" ? part : 255));
});

const KINDS: [name: string, what: string, test: (self: Entity) => boolean][] = [
  ["isPlayer", "a player", (self) => self.type === "player"],
  ["isVehicle", "a seat", isSeat],
  ["isNPC", "a computer-run character", (self) => classOf(self).startsWith("npc_")],
  ["isNextBot", "a NextBot, of which there are none", () => false],
  ["isWeapon", "a weapon, of which there are none", () => false],
  ["isConstraint", "a constraint, which no entity is", () => false],
  ["isDormant", "withheld from this client, which nothing is", () => false],
];

const NO_ADDONS = { differs: "Nothing sets such variables here." };

export const entityLibrary = [
  networkEntityCreated,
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
  getter("Entity:entIndex", "number", "Returns its index, or -1 if a client made it.", indexOf),
  getter(
    "Entity:getCreationID",
    "number",
    "Returns a number that is higher for each entity made.",
    (self) => self.id,
  ),
  getter("Entity:mapCreationID", "number", "Returns -1, as the map made nothing.", () => -1),
  getter("Entity:getCreationTime", "number", "Returns the `curtime` of its spawning.", (self) =>
    secondsAt(self.createdAt ?? 0),
  ),
  getter("Entity:getClass", "string", "Returns the entity's class.", classOf),
  getter("Entity:getModel", "string", "Returns the model's path.", (self) => utf8Bytes(self.model)),
  getter("Entity:getModelScale", "number", "Returns 1, which no chip can change.", () => 1),
  getter("Entity:getMoveType", "number", "Returns the MOVETYPE that moves it.", moveTypeOf),
  getter("Entity:getOwner", "Player", "Returns who owns the entity.", (self) =>
    wrapEntity(self.id === WORLD_ID ? NO_ENTITY : self.owner),
  ),
  getter(
    "Entity:entOwner",
    "Entity",
    "Returns who fired or carries it. That is an invalid entity, as there are no weapons.",
    () => wrapEntity(NO_ENTITY),
  ),
  getter("Entity:getWaterLevel", "number", "Returns 0, as the map has no water.", () => 0),
  ...KINDS.map(([name, what, test]) =>
    getter(`Entity:${name}`, "boolean", `Tells whether it is ${what}.`, test),
  ),
  method("Entity:testPVS", {
    doc: "Tells whether it might be seen from an entity or a point, which on open ground is so.",
    realm: "server",
    params: [t.table("from")],
    returns: "boolean",
    run: () => true,
  }),

  getter("Entity:getColor", "Color", "Returns the colour.", (self) => COLOR.wrap(self.color)),
  getter(
    "Entity:getColor4Part",
    "number, number, number, number",
    "Returns the colour's red, green, blue and alpha.",
    (self) => [...self.color],
  ),
  method("Entity:setColor", {
    doc: "Tints the entity. On a client, only that player sees the change.",
    params: [looseColor("color")],
    permission: "entities.setRenderProperty",
    run: paint,
  }),
  method("Entity:setColor4Part", {
    doc: "Like `setColor`, from separate numbers.",
    params: ["r", "g", "b", "a"].map((name) => t.optional(t.numeric(name), 255)),
    permission: "entities.setRenderProperty",
    run: (chip, self, ...parts) => paint(chip, self, parts),
  }),

  ...["getNWVar", "getVar", "getInternalVariable"].map((name) =>
    method(`Entity:${name}`, {
      ...NO_ADDONS,
      doc: "Returns a variable that the game or an addon keeps on the entity.",
      params: [t.string("key")],
      returns: "any",
      run: (): LuaValue => undefined,
    }),
  ),
  getter(
    "Entity:getNWVarTable",
    "table",
    "Returns the variables that addons share with clients.",
    () => new LuaTable(),
    NO_ADDONS,
  ),
  getter(
    "Entity:getNetworkVars",
    "table?",
    "Returns the variables that a scripted entity shares with clients.",
    () => NO_RESULTS,
    NO_ADDONS,
  ),
  notSimulated("Entity:doNotDuplicate", {
    doc: "Keeps it out of copies. What a chip spawns is never saved anyway.",
    cosmetic: true,
    realm: "server",
  }),
];
