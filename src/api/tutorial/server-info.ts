import type { Instance } from "../../chip/instance";
import { LuaTable, type LuaValue } from "../../lua";
import { MAX_PLAYERS, playersIn } from "../../world/entity";
import { GRAVITY, MAX_SPEED, MAX_SPIN } from "../../world/physics";
import { RADIANS } from "../../world/geometry";
import { api, notSimulated, type Declaration } from "../core/declare";
import { VECTOR } from "../core/tuples";

function fact(
  name: string,
  returns: string,
  doc: string,
  read: (chip: Instance) => LuaValue,
): Declaration {
  return api(`serverinfo.${name}`, { doc, params: [], returns, cost: 100, run: read });
}

const playerCount = (chip: Instance): number => playersIn(chip.host.entities).length;

export const serverInfoLibrary = [
  fact("hostname", "string", "Returns the server's name.", () => "Wirefall"),
  fact("map", "string", "Returns the map's name.", () => "wf_meadow"),
  fact("gamemode", "string", "Returns the game mode's name.", () => "sandbox"),
  fact("gravity", "Vector", "Returns the pull of gravity.", () => VECTOR.wrap([0, 0, -GRAVITY])),
  fact("numPlayers", "number", "Returns how many players there are.", playerCount),
  fact("maxPlayers", "number", "Returns how many players there may be.", () => MAX_PLAYERS),
  fact(
    "isSinglePlayer",
    "boolean",
    "Tells whether there is just one player.",
    (chip) => playerCount(chip) === 1,
  ),
  fact(
    "isDedicatedServer",
    "boolean",
    "Tells whether the server runs with no player of its own.",
    () => false,
  ),
  fact("isLan", "boolean", "Tells whether the server is closed to the internet.", () => true),
  fact("performanceSettings", "table", "Returns the limits of the physics.", () =>
    LuaTable.record({ MaxVelocity: MAX_SPEED, MaxAngularVelocity: MAX_SPIN / RADIANS }),
  ),
  notSimulated("serverinfo.airDensity", {
    doc: "Returns the density of the air. Wirefall has no drag.",
  }),
];
