import { bundleChip } from "../../src/chip/bundler";
import { memorySource } from "../../src/chip/file-source";
import { sandbox } from "../sandbox";

/** Lua that uses a millisecond of simulated CPU for each `ms`, and next to no real time. */
export const BURN = `local function burn(ms) for _ = 1, ms * 35 do hologram.removeAll() end end\n`;

/** A Server and its Clients with a room's limits. Player 1 is the teacher. */
export async function sharedWorld(options) {
  const world = await sandbox({ isShared: true, players: 3, ...options });
  const { session } = world;
  return Object.assign(world, {
    server: session.server,
    clientOf: (player) => session.clients.get(player),

    give(player, entities, wires = []) {
      session.submit({ type: "build", layout: { entities, wires } }, player);
      return world;
    },

    /** Starts a player's chip in the next tick. `extras` are laid over its bundle. */
    start(player, key, code, { dialect = "starfallex", files, ...extras } = {}) {
      const bundle = bundleChip(memorySource({ "main.txt": code, ...files }), "main.txt", dialect);
      const exists = [...session.server.entities.values()].some((entity) => entity.key === key);
      if (!exists) world.give(player, [{ id: key, type: bundle.kind ?? "processor" }]);
      session.submit({ type: "run", key, bundle: { ...bundle, ...extras } }, player);
      return world;
    },

    /** Why each stopped chip stopped, by key. */
    stopped(host = session.server) {
      const failed = [...host.instances.values()].filter(({ failure }) => failure);
      return Object.fromEntries(failed.map(({ entity, failure }) => [entity.key, failure.message]));
    },
  });
}
