// Turns the files and flags of `wirefall run` into the commands of tick 0.

import { dirname } from "node:path";
import type { Bundle } from "../chip/bundle";
import { bundleChip } from "../chip/bundler";
import type { Dialect } from "../chip/detect";
import { folderSource, type PackedChip } from "../files/folder";
import { readLink } from "../files/link";
import { commandsToOpen } from "../files/open-world";
import { isWorldFile, parseWorld, type WorldDocument } from "../files/world-file";
import { isZipName } from "../files/zip";
import type { Command } from "../sim/messages";
import type { ChipKind } from "../world/devices/chips";
import { naming, Refusal } from "../world/refusal";
import { diskSource, pathInside, readText } from "./disk";
import { zippedChip } from "./zipped-chip";

export interface SetupOptions {
  as?: ChipKind;
  dialect?: Dialect;
  root?: string;
  main?: string;
}

type Subject = { name: string; world: WorldDocument } | { bundle: Bundle; kind?: ChipKind };

const IS_LINK = /^<?https?:\/\/|#\/(?:chip|world)\//i;

export function setUp(
  files: string[],
  options: SetupOptions,
): { commands: Command[]; world?: WorldDocument } {
  if (options.main !== undefined && !files.some(isZipName))
    throw new Refusal("--main chooses a chip in a zip, and there is no zip");
  const subjects = files.map((file) => read(file, options));
  const found = subjects.find((subject) => "world" in subject);
  if (!found) {
    const chips = subjects.filter((subject) => "bundle" in subject);
    return { commands: chipCommands(chips, options) };
  }
  if (files.length > 1) throw new Refusal(`${found.name} is a world, and so must be the only file`);
  if (options.as ?? options.root)
    throw new Refusal("--as and --root are for chips: a world holds both itself");
  const { name, world } = found;
  return { commands: naming(name, () => commandsToOpen(world, options.dialect)), world };
}

function read(file: string, options: SetupOptions): Subject {
  const bundlePacked = ({ main, files }: PackedChip): Bundle => {
    if (options.root !== undefined) throw new Refusal("--root is not for zips or links");
    return bundleChip(folderSource(files), main, options.dialect);
  };
  if (IS_LINK.test(file)) {
    const shared = readLink(file);
    return "chip" in shared ? { bundle: bundlePacked(shared.chip), kind: shared.kind } : shared;
  }
  if (isZipName(file)) return { bundle: bundlePacked(zippedChip(file, options.main)) };
  if (!isWorldFile(file)) return { bundle: bundleFile(file, options) };
  const text = readText(file);
  return { name: file, world: naming(file, () => parseWorld(text)) };
}

function chipCommands(
  chips: { bundle: Bundle; kind?: ChipKind }[],
  options: SetupOptions,
): Command[] {
  const entities = chips.map(({ bundle, kind }, index) => ({
    id: `chip${index + 1}`,
    type: options.as ?? kind ?? bundle.kind ?? "processor",
  }));
  return [
    { type: "build", layout: { entities, wires: [] } },
    ...chips.map(({ bundle }, index): Command => ({
      type: "run",
      key: entities[index].id,
      bundle,
    })),
  ];
}

function bundleFile(file: string, { root = dirname(file), dialect }: SetupOptions): Bundle {
  // A main file that cannot be read is a bad call, where a bad include is the chip's own error.
  readText(file);
  return bundleChip(diskSource(root), pathInside(root, file), dialect);
}
