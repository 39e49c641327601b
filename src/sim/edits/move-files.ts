import { pathAfter, type Move } from "../../chip/paths";
import type { Entity } from "../../world/entity";
import type { Server } from "../server";
import type { Part } from "./parts";

/** Moving a folder into itself over and over would otherwise grow a path without end. */
const LONGEST_PATH = 4096;

/** Points the player's chips at their files' new paths, in the world and in everyone's steps to undo. */
export function moveFiles(server: Server, player: Entity, move: Move): void {
  const newMainOf = ({ owner, settings: { main } }: Entity | Part): string | undefined => {
    if (!main || owner !== player.id) return undefined;
    const path = pathAfter(move, main);
    return path !== main && path.length <= LONGEST_PATH ? path : undefined;
  };
  const follow = (part: Part): Part => {
    const main = newMainOf(part);
    return main === undefined ? part : { ...part, settings: { ...part.settings, main } };
  };
  for (const entity of server.entities.values()) {
    const main = newMainOf(entity);
    if (main !== undefined) server.world.configure(entity, { main });
    server.histories.get(entity)?.amend(player, follow);
  }
}
