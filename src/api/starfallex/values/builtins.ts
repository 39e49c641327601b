import type { Instance } from "../../../chip/instance";
import { call, isTruthy, LuaTable, getField, t } from "../../../lua";
import { clamp } from "../../../world/geometry";
import { aliases, api, constant, notSimulated, type Declaration } from "../../core/declare";
import { localPlayerId, wrapEntity } from "../../core/entities";
import { ObjectType } from "../../core/types";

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
  constant("SERVER", "True in the server's copy of the chip.", (chip) => chip.realm === "server"),
  constant("CLIENT", "True in a player's copy of the chip.", (chip) => chip.realm === "client"),
  constant(
    "OWNER",
    "True on the owner's client.",
    (chip) => chip.host.playerId === chip.entity.owner,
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
    "Returns the average at which the chip is stopped.",
    (chip) => chip.quota.limit,
  ),
  cpuFigure("cpuTotalUsed", "Returns `cpuUsed` summed over the owner's chips.", (chip) =>
    overOwnersChips(chip, "used"),
  ),
  cpuFigure("cpuTotalAverage", "Returns `cpuAverage` summed over the owner's chips.", (chip) =>
    overOwnersChips(chip, "average"),
  ),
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
