// Names from the tutorial dialect's ancestor that have no twin in StarfallEx.

import type { Host } from "../../chip/host";
import type { Instance } from "../../chip/instance";
import { SECONDS_PER_WORK_UNIT } from "../../chip/quota";
import { LuaTable, t } from "../../lua";
import { anglesToLocal, anglesToWorld, toLocal, toWorld } from "../../world/geometry";
import { api, constant, notSimulated } from "../core/declare";
import { entity } from "../core/entities";
import { perChip } from "../core/state";
import { ANGLE, VECTOR } from "../core/tuples";
import { getter, method } from "../starfallex/entities/method";
import { setSolid } from "../starfallex/entities/physics";
import { createProp, propBurst, propParams, SPAWN_COST } from "../starfallex/entities/prop";
import { emit, emitParams } from "../starfallex/outside/sound";

const globalTables = new WeakMap<Host, LuaTable>();

/** It is kept with each chip that has it, so that it counts as their memory and goes with them. */
const roomTables = perChip(() => ({ table: undefined as LuaTable | undefined }));

function globalTableOf(chip: Instance): LuaTable {
  const { host } = chip;
  if (host.room) {
    const sibling = [...host.instances.values()].find(
      (other) => other.isRunning && other.trusts(chip) && roomTables(other).table,
    );
    return (roomTables(chip).table = (sibling && roomTables(sibling).table) ?? new LuaTable());
  }
  const table = globalTables.get(host) ?? new LuaTable();
  globalTables.set(host, table);
  return table;
}

const CONVERSIONS = [
  ["toWorld", "from the entity's frame to the world's", toWorld, anglesToWorld],
  ["toLocal", "from the world's frame to the entity's", toLocal, anglesToLocal],
] as const;

export const olderLibrary = [
  api("loadLibrary", {
    doc: "Returns a library by name. They are all loaded already.",
    params: [t.string("name")],
    returns: "table?",
    run: (chip, name) => chip.lua.globals.get(name),
  }),
  api("opsUsed", {
    doc: "Returns the units of work done in this tick.",
    params: [],
    returns: "number",
    run: ({ quota }) => Math.round(quota.used / SECONDS_PER_WORK_UNIT),
  }),
  api("opsMax", {
    doc: "Returns the units of work that the quota allows in an average tick.",
    params: [],
    returns: "number",
    run: ({ quota }) => Math.round(quota.askLimit() / SECONDS_PER_WORK_UNIT),
  }),
  constant(
    "globaltables.global",
    "A table that all chips in this realm share. In a room, each player's running chips share their own.",
    globalTableOf,
  ),
  api("find.canFind", {
    doc: "Tells whether a search is allowed now.",
    differs: "Searches are limited only by the CPU quota.",
    params: [],
    returns: "boolean",
    run: () => true,
  }),
  api("props.create", {
    doc: "Spawns a prop, which goes when the chip does. Returns nil when over the rate limit: four at once, and four a second.",
    differs: "The model is a stand-in.",
    realm: "server",
    params: propParams,
    returns: "Entity?",
    cost: SPAWN_COST,
    run: (chip, ...prop) => (propBurst(chip).left >= 1 ? createProp(chip, ...prop) : undefined),
  }),
  api("sounds.emitWorld", {
    doc: "Plays a sound once from a place. A pitch of 100 is normal.",
    differs: "The sound is a generated tone, chosen by its path.",
    params: [VECTOR.param("position"), ...emitParams],
    cost: 2000,
    run: (chip, pos, ...sound) => emit(chip, { pos }, ...sound),
  }),
  ...CONVERSIONS.map(([name, way, convertPoint, convertAngles]) =>
    api(`Entity:${name}`, {
      doc: `Converts a point or angles ${way}.`,
      params: [entity("self"), t.either("value", VECTOR.object, ANGLE.object)],
      returns: "Vector or Angle",
      cost: 300,
      run: (_, self, value) =>
        ANGLE.includes(value)
          ? ANGLE.wrap(convertAngles(ANGLE.partsOf(value), self.ang))
          : VECTOR.wrap(convertPoint(VECTOR.partsOf(value), self)),
    }),
  ),
  method("Entity:setNotSolid", {
    doc: "With true, other things pass through the entity.",
    realm: "server",
    params: [t.truthy("notSolid")],
    permission: "entities.setSolid",
    run: (chip, self, isGhost) => setSolid(chip, self, !isGhost),
  }),
  getter("Player:uniqueID", "string", "Returns a string that no other player has.", (self) =>
    String(self.id),
  ),
  ...["read", "write", "append", "delete", "exists"].map((verb) =>
    notSimulated(`files.${verb}`, {
      doc: "Works on the data folder. Use the `file` library instead.",
    }),
  ),
];
