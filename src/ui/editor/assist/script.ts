// Reads a file for the bot, which stands alone, or one of a plugin, with that plugin's others.

import { pluginFolderOf, scriptKindOf, type ScriptKind } from "../../../chat/script-kind";
import { candidatePaths, findIgnoringCase, isCodeFile, joinPath } from "../../../chip/paths";
import type { ApiNames } from "./api-names";
import { codeOffersAt, type Offers } from "./offers";
import { readAmong } from "./program";
import type { Reading } from "./reading";
import { entryCalledBy } from "./results";
import { plain, spellPath } from "./text-offers";
import { PLAIN_LUA } from "./tokens";

const LUA_ENDING = /\.lua$/i;

/** A plugin's paths start from its folder. */
export interface Script {
  path: string;
  /** The file at `path`, and those that it could load. */
  texts: Record<string, string>;
}

export function scriptOf(files: Record<string, string>, path: string, kind: ScriptKind): Script {
  if (kind === "bot") return { path, texts: { [path]: files[path] } };
  const paths = new Set(Object.keys(files));
  const folder = pluginFolderOf(path, paths) ?? "";
  const inFolder = (other: string): string => other.slice(joinPath(folder, "").length);
  const isOwn = (other: string): boolean =>
    isCodeFile(other) &&
    scriptKindOf(other, paths) === kind &&
    pluginFolderOf(other, paths) === folder;
  const own = [...paths].filter((other) => other === path || isOwn(other));
  return {
    path: inFolder(path),
    texts: Object.fromEntries(own.map((other) => [inFolder(other), files[other]])),
  };
}

export function readScript({ path, texts }: Script, api: ApiNames): Reading {
  const paths = Object.keys(texts);
  const find = (wanted: string, caller: string): string | undefined => {
    const file = LUA_ENDING.test(wanted) ? wanted : `${wanted.replaceAll(".", "/")}.lua`;
    return candidatePaths(file, caller)
      .flatMap((one) => findIgnoringCase(paths, one) ?? [])
      .at(0);
  };
  return readAmong({ api, grammar: PLAIN_LUA, texts, find }, path, texts[path]);
}

/** Names in code, modules in `require("`, and files in `import("`. */
export function scriptOffersAt(
  reading: Reading,
  position: number,
  { path, texts }: Script,
  isAsked = false,
): Offers | undefined {
  const token = reading.textAround(position);
  if (!token) return codeOffersAt(reading, position, isAsked);
  const call = /^["']/.test(token.text) ? reading.callAt(token.from + 1) : undefined;
  const called = call?.index === 0 ? entryCalledBy(call)?.name : undefined;
  if (called !== "require" && called !== "import") return undefined;
  const paths = Object.keys(texts);
  const files = paths
    .filter((other) => other !== path)
    .map((other) => spellPath(other, path, paths));
  const labels = called === "import" ? files : files.map(moduleNameOf);
  return { from: token.from + 1, offers: labels.map((label) => plain(label, "file")) };
}

/** A "/" in front stays, as it means the plugin's own folder. */
const moduleNameOf = (file: string): string =>
  file.replace(LUA_ENDING, "").replace(/(?!^)\//g, ".");
