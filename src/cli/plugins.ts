// Plugins on the disk.

import { lstatSync, mkdirSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import {
  DATA_FOLDER,
  pluginFolders,
  readPackage,
  type PluginPackage,
} from "../chat/plugins/package";
import { MANIFEST_FILE } from "../chat/script-kind";
import type { FileChanges } from "../chip/file-store";
import { joinPath } from "../chip/paths";
import { stemOfFile, type Folder } from "../files/folder";
import { Allowance } from "../files/unpacking";
import { checkZipSize, isClutter, readZip } from "../files/zip";
import { byteArray } from "../lua";
import { naming, Refusal } from "../world/refusal";
import { attempt, readBytes, writeBytes } from "./disk";

export interface PluginOnDisk {
  plugin: PluginPackage;
  /** Absent for a zip, which is never written to. */
  folder?: string;
}

type Complain = (fault: string) => void;

/** The plugins in a folder or a zip. One that cannot be read is complained of, and left out. */
export function pluginsAt(path: string, complain: Complain): PluginOnDisk[] {
  const stats = attempt("read", path, () => statSync(path));
  const isZip = !stats.isDirectory();
  const files = naming(path, () => {
    if (!isZip) return readTree(path);
    checkZipSize(stats.size);
    return readZip(readBytes(path)).files;
  });
  const folders = pluginFolders(files.keys());
  if (folders.length === 0) complain(`${path} is not a plugin: it has no ${MANIFEST_FILE}`);
  const name = isZip ? stemOfFile(path) : basename(resolve(path));
  return folders.flatMap(
    (folder) =>
      tolerating(complain, () => ({
        plugin: readPackage(files, folder, name),
        folder: isZip ? undefined : join(path, folder),
      })) ?? [],
  );
}

export function saveData(folder: string, { written }: FileChanges, complain: Complain): void {
  for (const { path, data } of written) {
    if (data === undefined) continue;
    tolerating(complain, () => {
      const target = [DATA_FOLDER, ...path.split("/")].reduce(stepInside, folder);
      attempt("write", target, () => mkdirSync(dirname(target), { recursive: true }));
      writeBytes(target, byteArray(data));
    });
  }
}

function stepInside(folder: string, name: string): string {
  const path = join(folder, name);
  const stats = attempt("write", path, () => lstatSync(path, { throwIfNoEntry: false }));
  if (stats?.isSymbolicLink()) throw new Refusal(`cannot write ${path}: it is a symbolic link`);
  return path;
}

/** Symbolic links are never followed, as they could lead out of the plugin. */
function readTree(root: string): Folder {
  const files: Folder = new Map();
  const allowance = new Allowance();
  const visit = (folder: string): void => {
    const place = join(root, folder);
    for (const entry of attempt("read", place, () => readdirSync(place, { withFileTypes: true }))) {
      const path = joinPath(folder, entry.name);
      if (isClutter(path) || entry.name === "node_modules") continue;
      if (entry.isDirectory()) visit(path);
      if (!entry.isFile()) continue;
      allowance.takeFile(statSync(join(root, path)).size);
      files.set(path, readBytes(join(root, path)));
    }
  };
  visit("");
  return files;
}

function tolerating<Result>(complain: Complain, action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return void complain(error.message);
  }
}
