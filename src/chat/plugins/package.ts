// A plugin's files, as they come in a folder or a zip.

import type { StoredFile } from "../../chip/file-store";
import { folderOf, isWithin, joinPath, nameOf } from "../../chip/paths";
import { decodeText } from "../../files/decode-text";
import { exactBytes, losslessText, type Folder } from "../../files/folder";
import { byteString } from "../../lua/bytes";
import { naming, Refusal } from "../../world/refusal";
import { PLUGIN_LIMITS } from "../limits";
import { ENTRY_FILE, MANIFEST_FILE } from "../script-kind";
import { parseManifest, type Manifest } from "./manifest";

export const DATA_FOLDER = "data";

export interface PluginPackage {
  /** The name of its folder. Errors name its files from there. */
  id: string;
  /** `info.json` and the Lua outside `data`, by path, as `losslessText` gives them. */
  files: Record<string, string>;
  /** By their paths within `data`. */
  data: StoredFile[];
}

export const isInData = (path: string): boolean => isWithin(path.toLowerCase(), DATA_FOLDER);

/** The outermost folders that hold an `info.json`. The root is "". */
export function pluginFolders(paths: Iterable<string>): string[] {
  const folders = [...paths].filter((path) => nameOf(path) === MANIFEST_FILE).map(folderOf);
  const isInside = (inner: string, outer: string): boolean =>
    inner !== outer && (outer === "" || isWithin(inner, outer));
  return folders.filter((folder) => !folders.some((other) => isInside(folder, other))).sort();
}

/** The plugin in `folder`, which is called `rootName` if it is the root. Throws a Refusal. */
export function readPackage(all: Folder, folder: string, rootName = "plugin"): PluginPackage {
  const id = nameOf(folder) || rootName;
  const prefix = joinPath(folder, "");
  const own = [...all]
    .filter(([path]) => path.startsWith(prefix))
    .map(([path, bytes]) => [path.slice(prefix.length), bytes] as const);
  const code = own.filter(([path]) => path === MANIFEST_FILE || isCode(path));
  const data = own.filter(([path]) => isInData(folderOf(path)));
  checkSize(code, PLUGIN_LIMITS.packageBytes, `${id}: its code`);
  checkSize(data, PLUGIN_LIMITS.dataBytes, `${id}: its data`);

  const plugin = {
    id,
    files: Object.fromEntries(code.map(([path, bytes]) => [path, losslessText(bytes)])),
    data: data.map(([path, bytes]) => ({
      path: path.slice(DATA_FOLDER.length + 1),
      time: 0,
      data: byteString(bytes),
    })),
  };
  manifestOf(plugin);
  if (!Object.hasOwn(plugin.files, ENTRY_FILE))
    throw new Refusal(`${id}: there is no ${ENTRY_FILE} beside ${MANIFEST_FILE}`);
  return plugin;
}

/** Like `readPackage`, for files that are in the editor. */
export function packageAmong(
  files: Readonly<Record<string, string>>,
  folder: string,
): PluginPackage {
  const own = Object.entries(files).filter(([path]) => path.startsWith(joinPath(folder, "")));
  return readPackage(new Map(own.map(([path, text]) => [path, exactBytes(text)])), folder);
}

/** Throws a Refusal that names the fault. */
export function manifestOf(plugin: PluginPackage): Manifest {
  const name = `${plugin.id}/${MANIFEST_FILE}`;
  if (!Object.hasOwn(plugin.files, MANIFEST_FILE)) throw new Refusal(`${name} is missing`);
  const json = textOf(plugin, MANIFEST_FILE);
  return naming(name, () => parseManifest(json));
}

/** Throws a Refusal for a binary file. */
export const textOf = ({ id, files }: PluginPackage, path: string): string =>
  decodeText(exactBytes(files[path]), `${id}/${path}`);

const isCode = (path: string): boolean => /\.lua$/i.test(path) && !isInData(path);

function checkSize(files: (readonly [string, Uint8Array])[], limit: number, what: string): void {
  if (files.reduce((sum, [, bytes]) => sum + bytes.length, 0) > limit)
    throw new Refusal(`${what} is too large: the limit is ${limit / 2 ** 20} MB`);
}
