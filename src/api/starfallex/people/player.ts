import { utf8Bytes } from "../../../lua";
import { TICK_SECONDS } from "../../../world/clock";
import { eyePosition, FIELD_OF_VIEW } from "../../../world/entity";
import { basisOf } from "../../../world/geometry";
import { JUMP_SPEED, RUN_SPEED, WALK_SPEED } from "../../../world/walker";
import { approximate, notSimulated } from "../../core/declare";
import { VECTOR } from "../../core/tuples";
import { getter } from "../entities/entity";

const FIRST_STEAM_ID = 76561197960265728n;
const MADE_UP = "Players have no accounts, so it is made from the user id.";

const UNCHANGING: [name: string, doc: string, value: number | string | boolean][] = [
  ["isAlive", "Tells whether the player is alive.", true],
  ["isConnected", "Tells whether the player is connected.", true],
  ["isBot", "Tells whether the player is a bot.", false],
  ["isNPC", "Tells whether it is a computer-run character.", false],
  ["isCrouching", "Tells whether the player is crouching.", false],
  ["inVehicle", "Tells whether the player is in a vehicle.", false],
  ["getFOV", "Returns the player's field of view, in degrees.", FIELD_OF_VIEW],
  ["getJumpPower", "Returns the speed of a jump.", JUMP_SPEED],
  ["getMaxSpeed", "Returns the walking speed.", WALK_SPEED],
  ["getRunSpeed", "Returns the running speed.", RUN_SPEED],
  ["getPing", "Returns the delay to the server, in milliseconds.", TICK_SECONDS * 1000],
  ["getTeam", "Returns the number of the player's team.", 1001],
  ["getTeamName", "Returns the name of the player's team.", "Unassigned"],
];

const ABSENT = {
  getActiveWeapon: "Returns the weapon that the player holds.",
  getArmor: "Returns the player's armour.",
  getDeaths: "Returns how often the player has died.",
  getFrags: "Returns the player's kills.",
  getFriendStatus: "Returns whether the player is a Steam friend.",
  isFlashlightOn: "Tells whether the player's torch is on.",
  isMuted: "Tells whether the player's voice is muted.",
};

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
      (self) => self.id === 1,
    ),
  ),
  ...Object.entries(ABSENT).map(([name, doc]) => notSimulated(`Player:${name}`, { doc })),
];
