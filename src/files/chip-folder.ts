// Finds the chips in a zip or a folder, and the place in it that stands for `data/starfall`.

import { MAX_LABEL_LENGTH } from "../chip/bundler";
import { readDirectives, type Directive } from "../chip/directives";
import { locate } from "../chip/file-source";
import { findIgnoringCase, folderOf, isCodeFile, normalizePath } from "../chip/paths";
import { tryDecoding } from "./decode-text";
import { folderSource, type Folder } from "./folder";

const GAME_FOLDER = /^(?:.*?\/)??(?:data\/starfall|starfall)\//i;
const NAMES_A_PATH = /^(?:include(?:dir|data)?|require(?:sv|cl)?|clientmain)$/;
const IS_PROSE = /(?:^|\/)(?:read[ _-]?me|licen[cs]e|copying|changelog|credits)\b[^/]*$/i;
const LOOKS_LIKE_LUA = /--@|\w[({"']|\w\s*=|^[ \t]*(?:print|return|local|function|require)\b/m;
const USUAL_MAIN = /(?:^|\/)(?:main|init)\.\w+$/i;
/** How many folders may be wrapped round the chips' own. */
const MAX_WRAPPING = 8;
/** Far more than any real folder has. It bounds the time that a hostile one can take. */
const MAX_INCLUDES_FOLLOWED = 20_000;

export interface ChipChoice {
  path: string;
  /** From `--@name`. */
  title: string;
  /** It is code, and no other file includes it. */
  isLikely: boolean;
}

export interface ChipFolder {
  /** What was taken off the front of each path. It is empty, or ends in "/". */
  root: string;
  /** Code, and the data that it includes. */
  files: Folder;
  data: Set<string>;
  /** Every file that could be run, the likely ones first. */
  chips: ChipChoice[];
  /** The chip to run, when there is no doubt. */
  main?: string;
}

interface Script {
  path: string;
  directives: Directive[];
  isLua: boolean;
}

interface Includes {
  code: Set<string>;
  data: Set<string>;
  /** How many directives found what they name. */
  found: number;
}

/** `packedMain` is the main file of a zip that Wirefall packed, whose paths are right as they are. */
export function findChips(everything: Folder, packedMain?: string): ChipFolder {
  const scripts = readScripts(everything);
  const root = packedMain === undefined ? findRoot(everything, scripts) : "";
  const { code, data } = followIncludes(everything, scripts, root);
  const files = [...inside(everything, root)].filter(
    ([path]) => isCodeFile(path) || code.has(path) || data.has(path) || path === packedMain,
  );
  const chips = scripts
    .filter(({ path }) => path.startsWith(root))
    .map(({ path: fullPath, directives, isLua }): ChipChoice => {
      const path = fullPath.slice(root.length);
      const title =
        directives.findLast(({ word }) => word === "name")?.argument.slice(0, MAX_LABEL_LENGTH) ??
        "";
      return { path, title, isLikely: isLua && !code.has(path) && !data.has(path) };
    })
    .sort((a, b) => promise(b) - promise(a) || (a.path < b.path ? -1 : 1));
  const likely = chips.length === 1 ? chips : chips.filter(({ isLikely }) => isLikely);
  const main = packedMain ?? (likely.length === 1 ? likely[0].path : undefined);
  return { root, files: new Map(files), data, chips, main };
}

/** The file that someone means by a path, which may have more of its folders in front, or fewer. */
export function fileMeant({ root, files }: ChipFolder, wanted: string): string | undefined {
  const path = normalizePath(wanted) ?? "";
  const paths = [...files.keys()];
  const fits = paths.filter((one) =>
    `/${root}${one}`.toLowerCase().endsWith(`/${path.toLowerCase()}`),
  );
  const whole = fits.find((one) => root.length + one.length === path.length);
  return findIgnoringCase(paths, path) ?? whole ?? (fits.length === 1 ? fits[0] : undefined);
}

function promise({ path, title, isLikely }: ChipChoice): number {
  return 4 * Number(isLikely) + 2 * Number(title !== "") + Number(USUAL_MAIN.test(path));
}

function readScripts(folder: Folder): Script[] {
  return [...folder].flatMap(([path, bytes]) => {
    const text = isCodeFile(path) ? tryDecoding(bytes) : undefined;
    if (text === undefined) return [];
    const isLua = !IS_PROSE.test(path) && LOOKS_LIKE_LUA.test(text);
    return [{ path, directives: readDirectives(text), isLua }];
  });
}

/** Of the places that could be the root, the first from which the most includes are found. */
function findRoot(everything: Folder, scripts: Script[]): string {
  const paths = scripts.filter(({ isLua }) => isLua).map(({ path }) => path);
  const named = paths.flatMap((path) => GAME_FOLDER.exec(path) ?? []).sort();
  const game = named.find((root) => /(?:^|\/)data\/starfall\/$/i.test(root));
  if (game !== undefined) return game;

  const shared = foldersAround(paths);
  const wrapping = foldersAround([...everything.keys()]).slice(0, 1);
  const candidates = new Set([
    ...shared.filter((root) => named.includes(root)),
    ...wrapping,
    "",
    ...shared,
  ]);
  const scored = [...candidates].map((root) => ({
    root,
    found: followIncludes(everything, scripts, root).found,
  }));
  return scored.reduce((best, next) => (next.found > best.found ? next : best)).root;
}

/** The folders that hold all of `paths`, the outermost first. */
function foldersAround(paths: string[]): string[] {
  const parts = paths.at(0)?.split("/").slice(0, -1).slice(0, MAX_WRAPPING) ?? [];
  return parts
    .map((_, depth) => `${parts.slice(0, depth + 1).join("/")}/`)
    .filter((folder) => paths.every((path) => path.startsWith(folder)));
}

function inside(folder: Folder, root: string): Folder {
  const files = [...folder].filter(([path]) => path.startsWith(root));
  return new Map(files.map(([path, bytes]) => [path.slice(root.length), bytes]));
}

function followIncludes(everything: Folder, scripts: Script[], root: string): Includes {
  const source = folderSource(inside(everything, root));
  const includes: Includes = { code: new Set(), data: new Set(), found: 0 };
  /** Each included folder, with one file that includes it. */
  const folders = new Map<string, string>();
  let followed = 0;
  const ours = scripts.filter(({ path }) => path.startsWith(root));
  for (const { path: fullPath, directives } of ours) {
    const path = fullPath.slice(root.length);
    for (const { word, argument } of directives) {
      if (!NAMES_A_PATH.test(word) || ++followed > MAX_INCLUDES_FOLLOWED) continue;
      const found = locate(source, argument, path, word === "includedir" ? "folder" : "file");
      if (found === undefined || found === path) continue;
      includes.found++;
      if (word === "includedir") folders.set(found, path);
      else includes[word === "includedata" ? "data" : "code"].add(found);
    }
  }
  for (const { path: fullPath } of ours) {
    const path = fullPath.slice(root.length);
    if ((folders.get(folderOf(path)) ?? path) !== path) includes.code.add(path);
  }
  return includes;
}
