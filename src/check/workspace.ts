import { bundleChip } from "../chip/bundler";
import { readDirectives } from "../chip/directives";
import { memorySource } from "../chip/file-source";
import { isCodeFile } from "../chip/paths";
import { checkChip, type ChipToCheck } from "./chip";
import { inOrder, type Problem } from "./problem";

export interface Work {
  files: Record<string, string>;
  /** The chips that are in the world. */
  chips: ChipToCheck[];
  openPath?: string;
}

/** The problems of the world's chips, and of the open file even if none of them includes it. */
export function checkWork({ files, chips, openPath }: Work): Problem[] {
  const source = memorySource(files);
  const present = chips.filter(({ main }) => Object.hasOwn(files, main));
  const distinct = new Map(present.map((chip) => [JSON.stringify(chip), chip]));
  const results = [...distinct.values()].map((chip) => checkChip(source, chip));
  if (openPath && isCodeFile(openPath) && !results.some((one) => one.files.includes(openPath)))
    for (const main of mainsOf(openPath, files)) results.push(checkChip(source, { main }));
  return inOrder(results.flatMap(({ problems }) => problems));
}

/** The files that include `path` and that nothing else includes, or else `path` itself. */
function mainsOf(path: string, files: Record<string, string>): string[] {
  const source = memorySource(files);
  const found = new Set([path]);
  const included = new Set<string>();
  for (const file of found) {
    for (const candidate of Object.keys(files)) {
      if (candidate === file || !isCodeFile(candidate) || !mayName(files[candidate], file))
        continue;
      if (!bundleChip(source, candidate).files.some((one) => one.path === file)) continue;
      found.add(candidate);
      included.add(file);
    }
  }
  const mains = [...found].filter((file) => !included.has(file));
  return mains.length > 0 ? mains : [path];
}

/** A quick test, which spares most files of a large folder from being packed. */
function mayName(text: string, path: string): boolean {
  const name = path.slice(path.lastIndexOf("/") + 1).toLowerCase();
  return readDirectives(text).some(
    ({ word, argument }) => word === "includedir" || argument.toLowerCase().endsWith(name),
  );
}
