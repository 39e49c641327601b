import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { t, type LuaValue, type Results } from "../../../lua";
import { TICK_SECONDS } from "../../../world/clock";
import { TOWARDS_SUN } from "../../../world/sun";
import { MAX_PLAYERS, playersIn } from "../../../world/entity";
import { api, label, onlyOn, type Availability, type Declaration } from "../../core/declare";
import { wrapEntity } from "../../core/entities";
import { perChip } from "../../core/state";
import { VECTOR } from "../../core/tuples";
import { demandTrust } from "./input";

const MAX_PROGRESS_BARS = 32;

function fact(
  name: string,
  returns: string,
  doc: string,
  run: (chip: Instance) => Results,
  availability: Availability = {},
): Declaration {
  return api(`game.${name}`, { ...availability, doc, params: [], returns, run });
}

const UNCHANGING: [name: string, doc: string, value: LuaValue, realm?: "client"][] = [
  ["getMap", "Returns the map's name.", "gm_flatgrass"],
  ["getHostname", "Returns the server's name.", "Wirefall"],
  ["getActiveGamemode", "Returns the game mode's name.", "sandbox"],
  ["getTimeScale", "Returns how fast time runs.", 1],
  ["isDedicated", "Tells whether the server has no player of its own.", false],
  ["isLan", "Tells whether the server is for the local network only.", false],
  ["hasFocus", "Tells whether the game's window has the keyboard.", true, "client"],
  ["isPauseMenuVisible", "Tells whether the pause menu is open.", false, "client"],
];

const progressBars = perChip(() => new Map<string, string>());
const IN_CONSOLE = "It is a line in the console, and each text is shown once.";

export const gameLibrary = [
  ...UNCHANGING.map(([name, doc, value, realm]) =>
    fact(name, typeof value, doc, () => value, { realm, differs: "It never changes." }),
  ),
  ...["getTickInterval", "getRealTickInterval", "physicsFrameTime"].map((name) =>
    fact(name, "number", "Returns the seconds that a tick lasts.", () => TICK_SECONDS),
  ),
  fact(
    "getTickCount",
    "number",
    "Returns the ticks since the world began.",
    ({ host }) => host.tick,
  ),
  fact("getMaxPlayers", "number", "Returns how many players fit.", () => MAX_PLAYERS),
  fact("getWorld", "Entity", "Returns the entity that stands for the map.", () => wrapEntity(0)),
  fact(
    "isSinglePlayer",
    "boolean",
    "Tells whether there is only one player.",
    ({ host }) => playersIn(host.entities).length === 1,
  ),
  ...onlyOn("client", [
    fact("realFrameTime", "number", "Returns the seconds that a frame lasts.", () => TICK_SECONDS),
    fact(
      "serverFrameTime",
      "number, number",
      "Returns the seconds that the server's tick lasts, and their spread.",
      () => [TICK_SECONDS, 0],
    ),
    fact(
      "getSunInfo",
      "Vector, number",
      "Returns the direction of the sun, and how much of it shows.",
      () => [VECTOR.wrap(TOWARDS_SUN), 1],
      {
        differs: "Nothing hides the sun.",
      },
    ),
    api("notification.addLegacy", {
      doc: "Shows the player a short notice.",
      permission: "notification",
      differs: IN_CONSOLE,
      params: [label("text"), t.number("kind"), t.number("seconds")],
      run(chip, text) {
        demandTrust(chip, "notification");
        chip.hint(`Notice: ${text.slice(0, 256)}`);
      },
    }),
    api("notification.addProgress", {
      doc: "Shows the player that a job is under way, until `notification.kill`.",
      permission: "notification",
      differs: IN_CONSOLE,
      params: [t.string("id"), label("text"), t.optional(t.number("progress"))],
      run(chip, id, text) {
        demandTrust(chip, "notification");
        const bars = progressBars(chip);
        if (!bars.has(id) && bars.size >= MAX_PROGRESS_BARS) {
          throw libraryError(`Too many notifications: a chip may have ${MAX_PROGRESS_BARS}`);
        }
        if (!bars.has(id)) chip.hint(`Under way: ${text.slice(0, 256)}`);
        bars.set(id, text.slice(0, 256));
      },
    }),
    api("notification.kill", {
      doc: "Ends a notice that `notification.addProgress` began.",
      differs: IN_CONSOLE,
      params: [t.string("id")],
      run(chip, id) {
        const text = progressBars(chip).get(id);
        if (progressBars(chip).delete(id)) chip.hint(`Done: ${text}`);
      },
    }),
  ]),
];
