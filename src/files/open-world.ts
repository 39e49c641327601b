import { bundleChip } from "../chip/bundler";
import type { Dialect } from "../chip/detect";
import { locate, memorySource } from "../chip/file-source";
import type { Command } from "../sim/messages";
import type { WorldDocument } from "./world-file";

/** The commands that build a world and start its chips, in the order listed. */
export function commandsToOpen(
  { files, players = 1, entities, wires, constraints }: WorldDocument,
  dialect?: Dialect,
): Command[] {
  const source = memorySource(files);
  const starts = entities.flatMap(({ id, main }): Command[] => {
    const path = main && locate(source, main, "", "file");
    return path ? [{ type: "run", key: id, bundle: bundleChip(source, path, dialect) }] : [];
  });
  const joins = Array.from({ length: players - 1 }, (): Command => ({ type: "join" }));
  return [{ type: "build", layout: { entities, wires, constraints } }, ...joins, ...starts];
}
