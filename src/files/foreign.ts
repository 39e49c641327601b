import type { Bundle } from "../chip/bundle";
import type { Settings } from "../world/devices";
import { isChipKind } from "../world/devices/chips";
import type { WorldDocument } from "./world-file";

/** A world from outside: all of its code is someone else's and has no permission, whatever it claims. */
export function distrusted(world: WorldDocument): WorldDocument {
  const entities = world.entities.map((spec) =>
    isChipKind(spec.type) ? { ...spec, foreign: true, granted: {} } : spec,
  );
  return { ...world, entities, foreign: Object.keys(world.files) };
}

/**
 * What must change in a chip's settings before it runs `bundle`. All of a chip's files share its
 * permissions, so one foreign file makes it foreign, and what was granted to other code is withdrawn.
 */
export function settingsToRun(
  current: Settings,
  { main, files }: Bundle,
  foreignPaths: ReadonlySet<string>,
): Settings {
  const isForeign = files.some(({ path }) => foreignPaths.has(path));
  const isAsBefore = current.foreign && current.main === main;
  return isForeign && !isAsBefore ? { foreign: true, granted: {} } : {};
}
