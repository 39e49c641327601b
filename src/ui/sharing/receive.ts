// Opens what may be someone else's: beside the user's work, and marked as foreign.

import { pluginFolderOf } from "../../chat/script-kind";
import { findChips } from "../../files/chip-folder";
import { worldOfChip } from "../../files/chip-world";
import { decodeText } from "../../files/decode-text";
import { losslessText, stemOfFile, type Folder } from "../../files/folder";
import { distrusted } from "../../files/foreign";
import { Allowance, confinedPath } from "../../files/unpacking";
import { isWorldFile, parseWorld, type WorldDocument } from "../../files/world-file";
import { checkZipSize, isClutter, isZipName, readZip, type Archive } from "../../files/zip";
import { naming, Refusal } from "../../world/refusal";
import type { App } from "../app";
import { importExport } from "../library/actions";
import { MANIFEST_PATH } from "../library/manifest";
import type { Chosen } from "../marking/choose-files";
import { chooseChip } from "./chip-chooser";

const bytesOf = async (file: File): Promise<Uint8Array> => new Uint8Array(await file.arrayBuffer());

/** Each world, zip and folder becomes a new world. Other files join the open one. Returns the faults. */
export async function receiveFiles(app: App, chosen: Chosen): Promise<string[]> {
  const faults: string[] = [];
  const attempt = async (name: string, action: () => Promise<void>): Promise<void> => {
    try {
      await action();
    } catch (error) {
      // A DOMException is the browser failing to read a file.
      if (!(error instanceof Refusal || error instanceof DOMException)) throw error;
      faults.push(`Cannot open ${name}: ${error.message}`);
    }
  };

  const loose: Chosen = new Map();
  const folders = new Map<string, Chosen>();
  for (const [path, file] of chosen) {
    const [name, inner] = path.split("/");
    if (inner !== undefined) {
      folders.set(name, (folders.get(name) ?? new Map<string, File>()).set(path, file));
    } else if (isZipName(name)) {
      await attempt(name, async () => {
        checkZipSize(file.size);
        const archive = readZip(await bytesOf(file));
        if (archive.files.has(MANIFEST_PATH)) return importExport(app, file);
        await openArchive(app, stemOfFile(name), archive);
        faults.push(...archive.links.map((link) => `Left out ${link}, a symbolic link.`));
      });
    } else if (isWorldFile(name)) {
      await attempt(name, async () => {
        new Allowance().takeFile(file.size);
        const world = parseWorld(decodeText(await bytesOf(file), name));
        await openForeign(app, world, stemOfFile(name));
      });
    } else {
      loose.set(path, file);
    }
  }
  for (const [name, files] of folders)
    await attempt(name, async () => openArchive(app, name, { files: await readFolder(files) }));
  if (loose.size > 0) {
    const name = loose.size === 1 ? [...loose.keys()][0] : "those files";
    await attempt(name, async () => void faults.push(...addFiles(app, await readFolder(loose))));
  }
  return chosen.size === 0 ? ["Cannot open that folder: it is empty"] : faults;
}

export async function openForeign(
  app: App,
  world: WorldDocument,
  name: string,
  origin?: string,
): Promise<void> {
  await app.library.openAsNew(distrusted(world), name, { foreign: true, origin });
}

/** Nothing is read until all of it is known to fit the limits. */
export async function readFolder(chosen: Chosen): Promise<Folder> {
  const wanted = [...chosen].filter(([path]) => !isClutter(path));
  const allowance = new Allowance();
  for (const [, { size }] of wanted) allowance.takeFile(size);
  const folder: Folder = new Map();
  for (const [path, file] of wanted)
    folder.set(confinedPath(path.normalize()), await bytesOf(file));
  return folder;
}

/** Whether all of its Lua is that of chat plugins. */
function isPlugins(files: Folder): boolean {
  const lua = [...files.keys()].filter((path) => path.endsWith(".lua"));
  return lua.length > 0 && lua.every((path) => pluginFolderOf(path, files) !== undefined);
}

async function openArchive(app: App, name: string, archive: Omit<Archive, "links">): Promise<void> {
  if (archive.main === undefined && isPlugins(archive.files))
    return (await import("../chat/install")).installAll(app, archive.files, name);
  const folder = findChips(archive.files, archive.main);
  const worlds = [...archive.files].filter(([path]) => isWorldFile(path));
  if (worlds.length > 0 && !folder.chips.some(({ isLikely }) => isLikely))
    return openWorlds(app, worlds);
  if (folder.chips.length === 0) throw new Refusal("it holds no chip (.txt or .lua) and no world");
  const main = folder.main ?? (await chooseChip(name, folder.chips));
  if (main === undefined) return;
  await openForeign(app, worldOfChip(folder, main), name);
}

/** One damaged world keeps all of them from opening. */
async function openWorlds(app: App, files: [path: string, bytes: Uint8Array][]): Promise<void> {
  const worlds = files.map(([path, bytes]) => ({
    name: stemOfFile(path),
    world: naming(path, () => parseWorld(decodeText(bytes, path))),
  }));
  for (const { world, name } of worlds) await openForeign(app, world, name);
}

/** Returns why some were left out. */
function addFiles({ workspace, originals, hosts }: App, files: Folder): string[] {
  const { data, main } = findChips(files);
  const faults: string[] = [];
  const readable = [...files].flatMap(([name, bytes]) => {
    try {
      return { name, bytes, text: data.has(name) ? losslessText(bytes) : decodeText(bytes, name) };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      faults.push(`Cannot open ${name}: ${error.message}`);
      return [];
    }
  });

  // Files that come together may include each other, and so keep their names, in a new folder.
  const clashes = (prefix: string): boolean =>
    readable.some(({ name }) => workspace.freePath(prefix + name) !== prefix + name);
  let prefix = "";
  for (let number = 1; readable.length > 1 && clashes(prefix); number++)
    prefix = `opened${number}/`;

  for (const { name, bytes, text } of readable) {
    hosts.forgetConsent();
    originals.add(workspace.add(prefix + name, text, { foreign: true }), bytes);
  }
  if (main !== undefined && readable.length > 1) workspace.open(prefix + main);
  return faults;
}
