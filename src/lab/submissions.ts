// What students hand in: chips and worlds, as files.

import { bundleChip } from "../chip/bundler";
import type { Dialect } from "../chip/detect";
import type { FileSource } from "../chip/file-source";
import { folderOf, isCodeFile } from "../chip/paths";
import { commandsToOpen } from "../files/open-world";
import { parseWorld, WORLD_EXTENSION } from "../files/world-file";
import { Refusal } from "../world/refusal";
import { errorMark, markCircuit, type Mark } from "./mark";
import type { Circuit } from "./rig";
import type { Vectors } from "./vectors";

export const MOST_FILE_BYTES = 2 ** 25;

const MAIN = /(?:^|\/)main\.(?:txt|lua)$/i;
const NEVER_HANDED_IN =
  /(?:^|\/)(?:\.|~\$|__MACOSX\/|libs?\/|thumbs\.db$|desktop\.ini$)|\.(?:csv|tsv|md)$/i;

const isWorld = (path: string): boolean => path.toLowerCase().endsWith(WORLD_EXTENSION);

/**
 * Which of the files in a class's folder to mark, in natural order. In a student's own folder, a
 * main.txt stands for the other code. Files of the wrong kind stay where nothing else would
 * show for that student.
 */
export function submissionsAmong(paths: string[]): string[] {
  const candidates = paths.filter((path) => !NEVER_HANDED_IN.test(path));
  const isCircuit = (path: string): boolean => isWorld(path) || isCodeFile(path);
  const withMain = candidates.filter((path) => MAIN.test(path)).map(folderOf);
  const withCircuit = [...new Set(candidates.filter(isCircuit).map(folderOf))];
  const isUnder = (path: string, folders: string[]): boolean =>
    folders.some((folder) => path.startsWith(`${folder}/`));
  return candidates
    .filter((path) => {
      if (isWorld(path) || MAIN.test(path)) return true;
      return !isUnder(path, isCodeFile(path) ? withMain : withCircuit);
    })
    .sort(new Intl.Collator("en", { numeric: true }).compare);
}

/** `source` is the file's own folder. Throws a Refusal if the file is neither chip nor world. */
export function openCircuit(source: FileSource, name: string, dialect?: Dialect): Circuit {
  const text = source.readCode(name);
  if (text.trim() === "") throw new Refusal("the file is empty");
  if (isWorld(name)) return { commands: commandsToOpen(parseWorld(text), dialect) };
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
