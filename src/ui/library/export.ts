import { strToU8, zipSync } from "fflate";
import { exactBytes, type Folder } from "../../files/folder";
import { MAX_UNPACKED_BYTES, MAX_UNPACKED_FILES } from "../../files/unpacking";
import { formatWorld, WORLD_EXTENSION } from "../../files/world-file";
import { isClutter } from "../../files/zip";
import { byteArray } from "../../lua/bytes";
import { MANIFEST_HEADER, MANIFEST_PATH, type Manifest } from "./manifest";
import { CIRCUIT_KEY, fileNameFor, LESSON_KEY, nameFromKey, Unreadable } from "./records";
import { CHIP_FILES, PROGRESS, VECTORS } from "./side-records";
import type { Entry, Worlds } from "./worlds";

const MAX_STEM_LENGTH = 300;
const TOO_LARGE =
  "The export is complete, but too large to import in one piece. Unzip it, and open its worlds.";

/** Paths that unpack on every file system, and never on top of each other. */
class Paths {
  private readonly taken = new Set<string>();

  claim(wanted: string): string {
    const safe = wanted.split("/").map(fileNameFor).join("/");
    const [, start, extension = ""] = /^(.*?)(\.\w{1,9})?$/s.exec(safe) ?? [];
    const stem = start.slice(0, MAX_STEM_LENGTH).toWellFormed();
    let path = stem + extension;
    if (isClutter(path)) path = path.replace(/(?=\/|$)/g, "-");
    for (let number = 2; this.taken.has(path.toLowerCase()); number++)
      path = `${stem} ${number}${extension}`;
    this.taken.add(path.toLowerCase());
    return path;
  }
}

/** Everything that can be read, as a zip. `warnings` say what could not. */
export async function exportLibrary(
  worlds: Worlds,
): Promise<{ zip: Uint8Array<ArrayBuffer>; warnings: string[] }> {
  const { entries, fault } = await worlds.list();
  const warnings = fault ? ["The export holds only this tab’s work, as storage is refused."] : [];
  const paths = new Paths();
  const needed: Folder = new Map();
  /** Code is in the world files too, so these are only for reading. */
  const loose: Folder = new Map();
  const add = (folder: Folder, wanted: string, bytes: Uint8Array): string => {
    const path = paths.claim(wanted);
    folder.set(path, bytes);
    return path;
  };
  const manifest: Manifest = { worlds: [], vectors: [], chipFiles: [], progress: {} };

  for (const entry of entries) {
    const { content, ...about } = entry;
    if (content instanceof Unreadable) {
      add(needed, `unreadable/${entry.key}.json`, strToU8(content.text));
      continue;
    }
    const { world, openPath } = content;
    const wanted = `${folderFor(entry)}/${fileNameFor(entry.name)}${WORLD_EXTENSION}`;
    const file = add(needed, wanted, strToU8(formatWorld(world)));
    manifest.worlds.push({ ...about, file, openPath });
    for (const [path, text] of Object.entries(world.files))
      add(loose, `${file.slice(0, -WORLD_EXTENSION.length)}/${path}`, exactBytes(text));
  }
  for (const { key, text } of worlds.strays) add(needed, `unreadable/${key}.json`, strToU8(text));

  const { store } = worlds.shelf;
  const leaveOut = (what: string) => (error: Error) =>
    void (fault || warnings.push(`The export lacks ${what}: ${error.message}.`));
  const vectors = await VECTORS.read(store).catch(leaveOut("your test vectors"));
  for (const [key, text] of Object.entries(vectors?.texts ?? {})) {
    const name = entries.find((entry) => entry.key === key)?.name ?? nameFromKey(key);
    const file = add(needed, `vectors/${fileNameFor(name)}.csv`, strToU8(text));
    manifest.vectors.push({ key, file });
  }
  const chipFiles = await CHIP_FILES.read(store).catch(leaveOut("the files that chips saved"));
  for (const { path, time, data } of chipFiles?.files ?? []) {
    const file = data === undefined ? data : add(needed, `chip-files/${path}`, byteArray(data));
    manifest.chipFiles.push({ path, time, file });
  }
  manifest.progress = (await PROGRESS.read(store).catch(leaveOut("your progress")))?.done ?? {};
  needed.set(MANIFEST_PATH, strToU8(JSON.stringify({ ...MANIFEST_HEADER, ...manifest }, null, 2)));

  const all = new Map([...needed, ...loose]);
  if (!canBeRead(needed)) warnings.push(TOO_LARGE);
  const files = canBeRead(all) || !canBeRead(needed) ? all : needed;
  return { zip: new Uint8Array(zipSync(Object.fromEntries(files))), warnings };
}

function folderFor({ key, deleted }: Entry): string {
  if (deleted) return "deleted";
  if (key.startsWith(LESSON_KEY)) return "lessons";
  return key.startsWith(CIRCUIT_KEY) ? "ready-worlds" : "worlds";
}

function canBeRead(files: Folder): boolean {
  const bytes = [...files.values()].reduce((sum, { length }) => sum + length, 0);
  return files.size <= MAX_UNPACKED_FILES && bytes <= MAX_UNPACKED_BYTES;
}
