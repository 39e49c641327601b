// Who a player is.

import { LuaTable, t, utf8Bytes } from "../../../lua";
import { TICK_SECONDS } from "../../../world/clock";
import { playersIn, type Entity } from "../../../world/entity";
import { traitOf } from "../../../world/player-state";
import { api, approximate, label, type Declaration } from "../../core/declare";
import { player, wrapEntity } from "../../core/entities";
import { ADMIN } from "../../core/permissions";
import { COLOR, VECTOR } from "../../core/tuples";
import { getter } from "../entities/entity";

const FIRST_STEAM_ID = 76561197960265728n;
const MADE_UP = "Players have no accounts, so it is made from the user id.";

/** Sandbox has no teams of its own, and puts everyone in the second of these. */
const TEAMS = new Map([
  [0, "Joining/Connecting"],
  [1001, "Unassigned"],
  [1002, "Spectator"],
]);
const PLAYER_COLOR = [0.24, 0.34, 0.41] as const;
const EVERYONE = 1001;
const TEAM_COLOR = [255, 255, 100, 255] as const;

export const steamIdOf = ({ id }: Entity): string => `STEAM_0:0:${id}`;

const groupOf = ({ id }: Entity): string => (id === ADMIN ? "superadmin" : "user");

const UNCHANGING: [name: string, doc: string, value: number | string | boolean][] = [
  ["isConnected", "Tells whether the player is connected.", true],
  ["isBot", "Tells whether the player is a bot.", false],
  ["isNoclipped", "Tells whether the player is flying through things.", false],
  ["hasGodMode", "Tells whether the player cannot be hurt.", false],
  ["isFlashlightOn", "Tells whether the player's torch is on.", false],
  ["isSpeaking", "Tells whether the player is using voice chat.", false],
  ["shouldDrawLocalPlayer", "Tells whether the player sees their own body.", false],
  ["getPing", "Returns the delay to the server, in milliseconds.", TICK_SECONDS * 1000],
  ["getPacketLoss", "Returns the share of packets that are lost.", 0],
  ["getTeam", "Returns the number of the player's team.", EVERYONE],
  ["getTeamName", "Returns the name of the player's team.", "Unassigned"],
];

function teamFigure(
  name: string,
  returns: string,
  doc: string,
  read: (team: number, members: Entity[]) => string | number | boolean | LuaTable,
): Declaration {
  return api(`team.${name}`, {
    doc,
    params: [t.number("team")],
    returns,
    cost: 500,
    run: ({ host }, team) => read(team, team === EVERYONE ? playersIn(host.entities) : []),
  });
}

const total = (members: Entity[], trait: "frags" | "deaths"): number =>
  members.reduce((sum, member) => sum + traitOf(member, trait), 0);

export const identityLibrary = [
  approximate(
    "It is the game's default colour.",
    getter(
      "Player:getPlayerColor",
      "Vector",
      "Returns the colour of the player's clothes, from 0 to 1.",
      () => VECTOR.wrap(PLAYER_COLOR),
    ),
  ),
  getter("Player:getName", "string", "Returns the player's name.", (self) => utf8Bytes(self.name)),
  getter(
    "Player:getUserID",
    "number",
    "Returns the number that `player` takes.",
    (self) => self.id,
  ),
  approximate(
    MADE_UP,
    getter("Player:getSteamID", "string", "Returns the player's Steam id.", steamIdOf),
  ),
  approximate(
    MADE_UP,
    getter("Player:getSteamID64", "string", "Returns the player's long Steam id.", (self) =>
      String(FIRST_STEAM_ID + BigInt(2 * self.id)),
    ),
  ),
  ...UNCHANGING.map(([name, doc, value]) =>
    approximate(
      "It is the same for every player.",
      getter(`Player:${name}`, typeof value, doc, () => value),
    ),
  ),
  ...["isAdmin", "isSuperAdmin"].map((name) =>
    getter(
      `Player:${name}`,
      "boolean",
      "Tells whether it is the first player, who runs the world.",
      (self) => self.id === ADMIN,
    ),
  ),
  getter(
    "Player:getUserGroup",
    "string",
    'Returns "superadmin" for the first player, and "user" for the rest.',
    groupOf,
  ),
  api("Player:isUserGroup", {
    doc: "Tells whether the player is in a group.",
    params: [player("self"), label("group")],
    returns: "boolean",
    run: (_, self, group) => group === groupOf(self),
  }),
  teamFigure("exists", "boolean", "Tells whether there is such a team.", (team) => TEAMS.has(team)),
  teamFigure("getName", "string", "Returns a team's name.", (team) => TEAMS.get(team) ?? ""),
  teamFigure("getColor", "Color", "Returns a team's colour.", () => COLOR.wrap(TEAM_COLOR)),
  teamFigure(
    "getJoinable",
    "boolean",
    "Tells whether a team can be joined.",
    (team) => team === 1002,
  ),
  teamFigure("getPlayers", "table", "Returns a team's players.", (_, members) =>
    LuaTable.list(members.map(({ id }) => wrapEntity(id))),
  ),
  teamFigure("getNumPlayers", "number", "Returns a team's size.", (_, members) => members.length),
  teamFigure("getNumFrags", "number", "Returns a team's kills.", (_, members) =>
    total(members, "frags"),
  ),
  teamFigure("getNumDeaths", "number", "Returns a team's deaths.", (_, members) =>
    total(members, "deaths"),
  ),
];
