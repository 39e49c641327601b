// Turns the files and flags of `wirefall run` into the commands of tick 0.

import { dirname } from "node:path";
import type { Bundle } from "../chip/bundle";
import { bundleChip } from "../chip/bundler";
import type { Dialect } from "../chip/detect";
import { commandsToOpen } from "../files/open-world";
import { parseWorld, WORLD_EXTENSION } from "../files/world-file";
import type { Command } from "../sim/messages";
import type { ChipKind } from "../world/devices/chips";
import { Refusal } from "../world/refusal";
import { diskSource, pathInside, readText } from "./disk";

export interface SetupOptions {
  as?: ChipKind;
  dialect?: Dialect;
  root?: string;
}

export function setupCommands(files: string[], options: SetupOptions): Command[] {
  const world = files.find((file) => file.toLowerCase().endsWith(WORLD_EXTENSION));
  if (world === undefined) return chipCommands(files, options);
  if (files.length > 1) throw new Refusal(`${world} is a world, and so must be the only file`);
  if (options.as ?? options.root)
    throw new Refusal("--as and --root are for chips: a world holds both itself");
  const text = readText(world);
  try {
    return commandsToOpen(parseWorld(text), options.dialect);
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(`${world}: ${error.message}`) : error;
  }
}

function chipCommands(files: string[], options: SetupOptions): Command[] {
  const chips = files.map((file, index) => ({
    key: `chip${index + 1}`,
    bundle: bundleFile(file, options),
  }));
  const entities = chips.map(({ key, bundle }) => ({
    id: key,
    type: options.as ?? bundle.kind ?? "processor",
  }));
  return [
    { type: "build", layout: { entities, wires: [] } },
    ...chips.map((chip): Command => ({ type: "run", ...chip })),
  ];
}

function bundleFile(file: string, { root = dirname(file), dialect }: SetupOptions): Bundle {
  // A main file that cannot be read is a bad call, where a bad include is the chip's own error.
  readText(file);
  return bundleChip(diskSource(root), pathInside(root, file), dialect);
}
