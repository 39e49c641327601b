// Keeps the paths in directives, and in calls such as `require`, true when files move.

import {
  candidatePaths,
  folderOf,
  isCodeFile,
  isWithin,
  pathAfter,
  type Move,
} from "../../chip/paths";

// In each, the groups are what comes before the path, the word that takes it, and the path.
const DIRECTIVE = /(--@(include(?:dir|data)?|require(?:sv|cl)?|clientmain)[ \t]+)(\S(?:.*\S)?)/g;
const CALL =
  /((?<![\w.:])(require|dofile|loadfile|getScript|requiredir|dodir)[ \t]*(?:\([ \t]*)?["'])([^"'\\\n]+)(?=["'](?![ \t]*\.\.))/g;

/** Finds what a path means in a file, as the bundler does, but without reading a folder each time. */
class Resolver {
  private readonly places = { file: new Map<string, string>(), folder: new Map<string, string>() };

  constructor(paths: string[]) {
    for (const path of paths) {
      this.places.file.set(path.toLowerCase(), path);
      for (let folder = folderOf(path); folder !== ""; folder = folderOf(folder))
        this.places.folder.set(folder.toLowerCase(), folder);
    }
  }

  resolve(written: string, caller: string, kind: "file" | "folder"): string | undefined {
    return candidatePaths(written, caller)
      .map((candidate) => this.places[kind].get(candidate.toLowerCase()))
      .find(Boolean);
  }
}

/** The new text of each file whose paths `move` would break, under the file's new path. */
export function includesAfter(move: Move, files: ReadonlyMap<string, string>): Map<string, string> {
  const before = new Resolver([...files.keys()]);
  const after = new Resolver([...files.keys()].map((path) => pathAfter(move, path)));

  const respell = (written: string, caller: string, kind: "file" | "folder"): string => {
    const old = before.resolve(written, caller, kind);
    if (old === undefined) return written;
    const [target, newCaller] = [old, caller].map((path) => pathAfter(move, path));
    const folder = folderOf(newCaller);
    const isFromRoot = candidatePaths(written, "").at(0)?.toLowerCase() === old.toLowerCase();
    const beside =
      !isFromRoot && isWithin(folderOf(target), folder) ? [target.slice(folder.length + 1)] : [];
    const spellings = [written, ...beside, target, `/${target}`];
    return spellings.find((path) => after.resolve(path, newCaller, kind) === target) ?? written;
  };

  const updated = new Map<string, string>();
  for (const [path, text] of files) {
    if (!isCodeFile(path)) continue;
    const update = (_: string, lead: string, word: string, written: string): string =>
      lead + respell(written, path, word.endsWith("dir") ? "folder" : "file");
    const newText = text.replace(DIRECTIVE, update).replace(CALL, update);
    if (newText !== text) updated.set(pathAfter(move, path), newText);
  }
  return updated;
}
