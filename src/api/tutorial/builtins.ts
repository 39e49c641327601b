import { standardLibrary, t } from "../../lua";
import { api, constant, standard } from "../core/declare";
import { player, wrapEntity } from "../core/entities";
import { event } from "../core/event";

/** Where StarfallEx departs from Lua 5.1, the tutorial does not. */
const STANDARD = new Set([
  "error",
  "pcall",
  "xpcall",
  "type",
  "getmetatable",
  "rawequal",
  "coroutine.resume",
  "table.insert",
]);

export const usedEvent = event("starfall_used", {
  doc: "Runs when a player uses the chip.",
  params: [player("activator")],
  toLua: (activator: number) => [wrapEntity(activator)],
});

export const [hudLinkEvent, hudUnlinkEvent] = ["link", "unlink"].map((verb) =>
  event(`hud${verb}`, {
    doc: `Runs when a player ${verb}s: on the server, and on that player's own client.`,
    params: [player("player")],
    toLua: (playerId: number) => [wrapEntity(playerId)],
  }),
);

export const builtinLibrary = [
  ...standardLibrary.filter(({ name }) => STANDARD.has(name)).map((native) => standard(native)),
  constant("_VERSION", "The version of the language.", "Lua 5.1"),
  usedEvent,
  hudLinkEvent,
  hudUnlinkEvent,
  api("hook", {
    doc: "Runs `handler` whenever an event happens. Without a handler, it removes the one with this id.",
    params: [t.string("event"), t.string("id"), t.optional(t.func("handler"))],
    cost: 200,
    run: (chip, name, id, handler) => chip.hooks.set(name, id, handler),
  }),
  api("requireAll", {
    doc: "Requires every included file.",
    params: [],
    cost: 2000,
    run({ modules }) {
      for (const path of modules.idleFiles()) modules.require(path);
    },
  }),
];
