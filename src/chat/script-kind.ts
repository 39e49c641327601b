// Which of the user's files are for the chat's hosts, and so are plain Lua.

import { folderOf, joinPath } from "../chip/paths";

export const BOT_ENDING = ".bot.lua";
export const ENTRY_FILE = "init.lua";
export const MANIFEST_FILE = "info.json";

export const SCRIPT_KINDS = ["bot", "plugin"] as const;
export type ScriptKind = (typeof SCRIPT_KINDS)[number];

type Files = { has(path: string): boolean };

/** The nearest folder around `path` that has both of a plugin's own files. The root is "". */
export function pluginFolderOf(path: string, files: Files): string | undefined {
  for (let folder = folderOf(path); ; folder = folderOf(folder)) {
    if ([ENTRY_FILE, MANIFEST_FILE].every((name) => files.has(joinPath(folder, name))))
      return folder;
    if (folder === "") return undefined;
  }
}

/** Nothing, for a chip's file. */
export function scriptKindOf(path: string, files: Files): ScriptKind | undefined {
  if (path.toLowerCase().endsWith(BOT_ENDING)) return "bot";
  const mayBePlugins = /\.(?:lua|json)$/i.test(path);
  return mayBePlugins && pluginFolderOf(path, files) !== undefined ? "plugin" : undefined;
}
