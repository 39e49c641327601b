// What students hand in: chips and worlds, as files.

import { bundleChip } from "../chip/bundler";
import type { Dialect } from "../chip/detect";
import type { FileSource } from "../chip/file-source";
import { commandsToOpen } from "../files/open-world";
import { isWorldFile, parseWorld } from "../files/world-file";
import { Refusal } from "../world/refusal";
import { markCircuit } from "./mark";
import { errorMark, type Mark } from "./report";
import type { Circuit } from "./rig";
import type { Vectors } from "./vectors";

export const MOST_FILE_BYTES = 2 ** 25;

/** `source` is the file's own folder. Throws a Refusal if the file is neither chip nor world. */
export function openCircuit(source: FileSource, name: string, dialect?: Dialect): Circuit {
  const text = source.readCode(name);
  if (text.trim() === "") throw new Refusal("the file is empty");
  if (isWorldFile(name)) return { commands: commandsToOpen(parseWorld(text), dialect) };
  const bundle = bundleChip(source, name, dialect);
  const entities = [{ id: "chip", type: bundle.kind ?? "processor" } as const];
  return {
    commands: [
      { type: "build", layout: { entities, wires: [] } },
      { type: "run", key: "chip", bundle },
    ],
  };
}

/** Whatever goes wrong is the file's result. */
export async function markFile(
  source: FileSource,
  name: string,
  vectors: Vectors,
  dialect?: Dialect,
): Promise<Mark> {
  try {
    return await markCircuit(openCircuit(source, name, dialect), vectors);
  } catch (error) {
    const { message } = error as Error;
    return errorMark(error instanceof Refusal ? message : `it crashed the simulator: ${message}`);
  }
}
