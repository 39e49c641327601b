import { bundleChip } from "../../chip/bundler";
import { memorySource } from "../../chip/file-source";
import { findIgnoringCase } from "../../chip/paths";
import type { WorldDocument } from "../../files/world-file";
import { Refusal } from "../../world/refusal";
import type { Workspace } from "../workspace";

const MAX_EXCERPT_LENGTH = 120;

export interface FileMatch {
  path: string;
  /** The first line that matches, if the text does. */
  line?: number;
  excerpt?: string;
}

/** By path or by text, in any case. An empty query finds every file. */
export function findFiles({ files }: WorldDocument, query: string): FileMatch[] {
  const matches = (text: string): boolean => text.toLowerCase().includes(query.toLowerCase());
  return Object.entries(files).flatMap(([path, text]): FileMatch[] => {
    if (matches(path)) return [{ path }];
    if (!matches(text)) return [];
    const lines = text.split(/\r\n?|\n/);
    const index = lines.findIndex(matches);
    return [{ path, line: index + 1, excerpt: lines[index].trim().slice(0, MAX_EXCERPT_LENGTH) }];
  });
}

/**
 * Adds a file of another world, with all that it includes, and gives the path that it now has.
 * Nothing is replaced: if a path is taken by other text, they all go in a folder named `folder`.
 */
export function copyFile(
  from: WorldDocument,
  main: string,
  workspace: Workspace,
  folder: string,
): string {
  const { files, problem } = bundleChip(memorySource(from.files), main);
  const paths = [...files.map(({ path }) => path).filter((path) => path !== main), main];
  const existing = (path: string): string | undefined =>
    findIgnoringCase([...workspace.files.keys()], path);
  const fitsIn = (prefix: string): boolean =>
    paths.every((path) => {
      const there = existing(prefix + path);
      return there === undefined || workspace.files.get(there) === from.files[path];
    });
  let prefix = "";
  for (let number = 1; !fitsIn(prefix); number++) prefix = `${folder}${number > 1 ? number : ""}/`;

  if (prefix && !problem) {
    const moved = Object.fromEntries(paths.map((path) => [prefix + path, from.files[path]]));
    const there = bundleChip(memorySource({ ...workspace.record, ...moved }), prefix + main);
    if (there.problem || there.files.some(({ path }) => !Object.hasOwn(moved, path))) {
      const clash = paths.find(
        (path) => existing(path) && workspace.files.get(path) !== from.files[path],
      );
      throw new Refusal(`this world has another ${clash}. Rename one of them first.`);
    }
  }
  for (const path of paths) {
    const foreign = from.foreign?.includes(path);
    if (!existing(prefix + path)) workspace.add(prefix + path, from.files[path], { foreign });
  }
  return existing(prefix + main) ?? main;
}
