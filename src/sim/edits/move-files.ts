import { pathAfter, type Move } from "../../chip/paths";
import type { Server } from "../server";
import type { Part } from "./parts";

/** Points chips at their files' new paths, in the world and in everyone's steps to undo. */
export function moveFiles(server: Server, move: Move): void {
  const follow = (part: Part): Part => {
    const { main } = part.settings;
    return main ? { ...part, settings: { ...part.settings, main: pathAfter(move, main) } } : part;
  };
  for (const entity of server.entities.values()) {
    const { main } = entity.settings;
    if (main && pathAfter(move, main) !== main)
      server.world.configure(entity, { main: pathAfter(move, main) });
    server.histories.get(entity)?.amend(follow);
  }
}
