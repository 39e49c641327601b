import type { Bundle } from "../chip/bundle";
import { isChipKind } from "../world/devices/chips";
import type { WorldDocument } from "./world-file";

/** A world from outside: all of its code is someone else's and has no permission, whatever it claims. */
export function distrusted(world: WorldDocument): WorldDocument {
  const entities = world.entities.map((spec) =>
    isChipKind(spec.type) ? { ...spec, foreign: true, granted: {} } : spec,
  );
  return { ...world, entities, foreign: Object.keys(world.files) };
}

/** One foreign file makes the whole chip foreign, as all of a chip's files share its permissions. */
export function isForeign({ files }: Bundle, foreignPaths: ReadonlySet<string>): boolean {
  return files.some(({ path }) => foreignPaths.has(path));
}
