import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { ROOM_LIMITS } from "../../../chip/room-limits";
import { call, isTruthy, LuaTable, getField, t } from "../../../lua";
import * as portable from "../../../math";
import type { Entity } from "../../../world/entity";
import { clamp } from "../../../world/geometry";
import { aliases, api, constant, notSimulated, type Declaration } from "../../core/declare";
import { localPlayerId, wrapEntity } from "../../core/entities";
import { librariesOf } from "../../core/install";
import { perChip } from "../../core/state";
import { ObjectType } from "../../core/types";

const MAX_USERDATA_BYTES = 2 ** 20;
/** The game's cap on its whole Lua heap. */
const RAM_CAP_KILOBYTES = 1_500_000;
/** How far the average moves towards the memory in use, in each tick. */
const RAM_AVERAGE_WEIGHT = 0.001;
const RAM_DIFFERS =
  "It counts this chip alone, garbage included. A chip is stopped when it holds 256 MB, or in a room 32 MB, well below `ramMax`.";

/** Kept by entity, so that it outlasts a restart. */
const userdata = new WeakMap<Entity, string>();

const ramUsed = (chip: Instance): number => Math.ceil(chip.lua.memory.used / 1024);
const ramHistory = perChip((chip) => ({ tick: chip.host.tick, average: ramUsed(chip) }));

function ramAverage(chip: Instance): number {
  const history = ramHistory(chip);
  const kept = portable.pow(1 - RAM_AVERAGE_WEIGHT, chip.host.tick - history.tick);
  history.average += (ramUsed(chip) - history.average) * (1 - kept);
  history.tick = chip.host.tick;
  return history.average;
}

function ramFigure(name: string, doc: string, read: (chip: Instance) => number): Declaration {
  return api(name, { doc, differs: RAM_DIFFERS, params: [], returns: "number", run: read });
}

function cpuFigure(name: string, doc: string, read: (chip: Instance) => number): Declaration {
  const differs = "CPU time is simulated from counted work, so that runs repeat exactly.";
  return api(name, { doc, differs, params: [], returns: "number", cost: 30, run: read });
}

function overOwnersChips(chip: Instance, figure: "used" | "average"): number {
  let total = 0;
  for (const other of chip.host.instances.values()) {
    if (other.isRunning && other.entity.owner === chip.entity.owner) total += other.quota[figure];
  }
  return total;
}

const library = [
  ...(["server", "client"] as const).map((realm) =>
    constant(
      realm.toUpperCase(),
      `True in ${realm === "server" ? "the server's" : "a player's"} copy of the chip.`,
      (chip) => chip.realm === realm,
      "boolean",
    ),
  ),
  constant(
    "OWNER",
    "True on the owner's client.",
    (chip) => chip.host.playerId === chip.entity.owner,
    "boolean",
  ),
  api("chip", {
    doc: "Returns the entity that runs this code.",
    params: [],
    returns: "Entity",
    run: (chip) => wrapEntity(chip.entity.id),
  }),
  api("owner", {
    doc: "Returns the player who owns the chip.",
    params: [],
    returns: "Player",
    run: (chip) => wrapEntity(chip.entity.owner),
  }),
  api("player", {
    doc: "Returns the player with a user id, or else the local player on a client and the owner on the server.",
    params: [t.optional(t.number("userId"))],
    returns: "Player",
    run(chip, userId = localPlayerId(chip)) {
      return wrapEntity(chip.host.entities.get(userId)?.type === "player" ? userId : -1);
    },
  }),
  api("entity", {
    doc: "Returns the entity with an index. It is invalid if there is none.",
    params: [t.number("index")],
    returns: "Entity",
    run: (_, index) => wrapEntity(index),
  }),
  api("isValid", {
    doc: "Tells whether a value has an `isValid` method that says yes.",
    params: [t.any("object")],
    returns: "boolean",
    run(_, object) {
      const method = object instanceof LuaTable ? getField(object, "isValid") : undefined;
      return isTruthy(method) && call(method, object);
    },
  }),
  api("getMethods", {
    doc: 'Returns the table of a type\'s methods, such as "Vector", to which more may be added.',
    params: [t.string("type")],
    returns: "table?",
    run: (chip, type) => ObjectType.named(type)?.metaIn(chip).methods,
  }),
  cpuFigure("cpuUsed", "Returns the seconds of CPU used in this tick.", (chip) => chip.quota.used),
  cpuFigure(
    "cpuAverage",
    "Returns the average seconds of CPU per tick.",
    (chip) => chip.quota.average,
  ),
  cpuFigure(
    "cpuMax",
    "Returns the average at which the chip is stopped, or in a busy room, its share of what is left.",
    (chip) => chip.quota.askLimit(),
  ),
  cpuFigure("cpuTotalUsed", "Returns `cpuUsed` summed over the owner's chips.", (chip) =>
    overOwnersChips(chip, "used"),
  ),
  cpuFigure("cpuTotalAverage", "Returns `cpuAverage` summed over the owner's chips.", (chip) =>
    overOwnersChips(chip, "average"),
  ),
  ramFigure("ramUsed", "Returns the kilobytes of memory in use.", ramUsed),
  ramFigure("ramAverage", "Returns a slow moving average of `ramUsed`.", ramAverage),
  ramFigure("ramMax", "Returns the game's cap on memory, in kilobytes.", () => RAM_CAP_KILOBYTES),
  api("getLibraries", {
    doc: "Returns this realm's libraries, by name.",
    params: [],
    returns: "table",
    run: librariesOf,
  }),
  api("version", {
    doc: "Returns the name of the Starfall that runs the chip.",
    params: [],
    returns: "string",
    run: () => "StarfallEx (Wirefall)",
  }),
  api("superuser", {
    doc: "Tells whether the chip runs without an owner's limits, which none does here.",
    params: [],
    returns: "boolean",
    run: () => false,
  }),
  api("isFirstTimePredicted", {
    doc: "Tells whether this tick runs for the first time, which is always so without prediction.",
    params: [],
    returns: "boolean",
    run: () => true,
  }),
  api("setUserdata", {
    doc: "Stores a string on the chip, which keeps it when it starts again.",
    differs: "It is not saved with the world.",
    realm: "server",
    params: [t.string("data")],
    run(chip, data) {
      const limit = chip.isGuest ? ROOM_LIMITS.userdataBytes : MAX_USERDATA_BYTES;
      if (data.length > limit) throw libraryError(`The userdata limit is ${limit} bytes`);
      userdata.set(chip.entity, data);
    },
  }),
  api("getUserdata", {
    doc: "Returns what `setUserdata` stored, or an empty string.",
    realm: "server",
    params: [],
    returns: "string",
    run: (chip) => userdata.get(chip.entity) ?? "",
  }),
  api("setSoftQuota", {
    doc: "Throws a catchable warning once the average passes this fraction of the quota.",
    params: [t.number("fraction")],
    run(chip, fraction) {
      chip.quota.softFraction = clamp(fraction, 0, 1);
    },
  }),
  notSimulated("concmd", { doc: "Runs a command in the game's console." }),
  notSimulated("setClipboardText", {
    doc: "Puts text on the owner's clipboard.",
    realm: "client",
    cosmetic: true,
  }),
];

export const builtinLibrary = [
  ...library,
  ...aliases(library, {
    quotaUsed: "cpuUsed",
    quotaAverage: "cpuAverage",
    quotaMax: "cpuMax",
    quotaTotalUsed: "cpuTotalUsed",
    quotaTotalAverage: "cpuTotalAverage",
  }),
];
