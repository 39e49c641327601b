import { bundleChip } from "../chip/bundler";
import type { Dialect } from "../chip/detect";
import { locate, memorySource } from "../chip/file-source";
import type { Command } from "../sim/messages";
import { settingsToRun } from "./foreign";
import type { WorldDocument } from "./world-file";

/** The commands that build a world and start its chips, in the order listed. */
export function commandsToOpen(world: WorldDocument, dialect?: Dialect): Command[] {
  const { files, players = 1, wires, constraints } = world;
  const source = memorySource(files);
  const foreignPaths = new Set(world.foreign);
  const starts: Command[] = [];
  const entities = world.entities.map((spec) => {
    const path = spec.main && locate(source, spec.main, "", "file");
    if (!path) return spec;
    const bundle = bundleChip(source, path, dialect);
    starts.push({ type: "run", key: spec.id, bundle });
    return { ...spec, ...settingsToRun({ ...spec, main: path }, bundle, foreignPaths) };
  });
  const joins = Array.from({ length: players - 1 }, (): Command => ({ type: "join" }));
  return [{ type: "build", layout: { entities, wires, constraints } }, ...joins, ...starts];
}
