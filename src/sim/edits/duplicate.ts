import type { Entity } from "../../world/entity";
import { shiftedFastening } from "../../world/fastenings";
import { add } from "../../world/geometry";
import { isSaved, namer, stemOf } from "../../world/layout";
import { freeOffset } from "../../world/placement";
import type { Command } from "../messages";
import type { Rules } from "../rules";
import type { Server } from "../server";
import { applyEdit } from "./apply";
import { partsOf } from "./parts";

/**
 * Copies entities, with the wires, constraints and links that run among them. The copies are the
 * player's, and another's code in them is foreign.
 */
export function duplicate(
  server: Server,
  player: Entity,
  { keys, yaw }: Extract<Command, { type: "duplicate" }>,
  rules?: Rules,
): void {
  const { world } = server;
  const wanted = new Map(keys);
  const all = [...world.entities.values()];
  const originals = all.filter((entity) => wanted.has(entity.key) && isSaved(entity));
  const parts = partsOf(server, originals);
  const isCopied = (key: string): boolean => parts.has(key);
  const copyOf = (key: string): string => wanted.get(key) ?? key;
  const offset = freeOffset(originals, yaw, world.entities);
  // Truth tables and test vectors know things by name, so no two may share one.
  const freshName = namer(all.map(({ name }) => name));
  const orders = [...parts.values()].flatMap(({ wires }) => wires.map(({ order }) => order));
  const newOrders = new Map(
    orders.sort((a, b) => a - b).map((old) => [old, world.wiring.nextOrder()]),
  );

  const changes = [...parts].map(([key, part]) => {
    const { name, pose, settings, wires, fastenings } = part;
    const { link } = settings;
    const after = {
      ...part,
      owner: player.id,
      rank: undefined,
      probes: [],
      name: name && freshName(stemOf(name)),
      pose: { ...pose, pos: add(pose.pos, offset) },
      settings: {
        ...settings,
        ...(part.owner !== player.id && part.bundle && { foreign: true, granted: {} }),
        link: link !== undefined && isCopied(link) ? copyOf(link) : undefined,
      },
      wires: wires
        .filter(({ from }) => isCopied(from))
        .map((wire) => ({
          ...wire,
          from: copyOf(wire.from),
          order: newOrders.get(wire.order) ?? 0,
        })),
      fastenings: fastenings
        .filter(({ between }) => between.every(isCopied))
        .map((old) => ({ ...shiftedFastening(old, offset), between: old.between.map(copyOf) })),
    };
    return { key: copyOf(key), after };
  });
  applyEdit(server, player, rules?.admitChanges(player.id, changes) ?? changes);
}
