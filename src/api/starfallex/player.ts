import { call, first, isTruthy, LuaTable, t, utf8Bytes } from "../../lua";
import { eyePosition, playersIn } from "../../world/entity";
import { basisOf } from "../../world/geometry";
import { api, approximate } from "../core/declare";
import { wrapEntity } from "../core/entities";
import { VECTOR } from "../core/tuples";
import { getter } from "./entity";

const FIRST_STEAM_ID = 76561197960265728n;
const MADE_UP = "Players have no accounts, so it is made from the user id.";

export const playerLibrary = [
  getter("Player:getName", "string", "Returns the player's name.", (self) => utf8Bytes(self.name)),
  getter(
    "Player:getUserID",
    "number",
    "Returns the number that `player` takes.",
    (self) => self.id,
  ),
  getter(
    "Player:getAimVector",
    "Vector",
    "Returns the direction in which the player looks.",
    (self) => VECTOR.wrap(basisOf(self.ang).forward),
  ),
  getter("Player:getShootPos", "Vector", "Returns where the player's eyes are.", (self) =>
    VECTOR.wrap(eyePosition(self)),
  ),
  approximate(
    MADE_UP,
    getter(
      "Player:getSteamID",
      "string",
      "Returns the player's Steam id.",
      (self) => `STEAM_0:0:${self.id}`,
    ),
  ),
  approximate(
    MADE_UP,
    getter("Player:getSteamID64", "string", "Returns the player's long Steam id.", (self) =>
      String(FIRST_STEAM_ID + BigInt(2 * self.id)),
    ),
  ),
  api("find.allPlayers", {
    doc: "Returns a list of the players, or of those for whom `filter` returns true.",
    params: [t.optional(t.func("filter"))],
    returns: "table",
    cost: 1000,
    run(chip, filter) {
      const players = playersIn(chip.host.entities).map(({ id }) => wrapEntity(id));
      return LuaTable.list(players.filter((one) => !filter || isTruthy(first(call(filter, one)))));
    },
  }),
];
