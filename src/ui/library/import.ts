import { strFromU8 } from "fflate";
import { z } from "zod";
import type { StoredFile } from "../../chip/file-store";
import { folderOf } from "../../chip/paths";
import { distrusted } from "../../files/foreign";
import { formatWorld, parseWorld, type WorldDocument } from "../../files/world-file";
import { checkZipSize, readZip } from "../../files/zip";
import { byteString } from "../../lua/bytes";
import { Refusal } from "../../world/refusal";
import { MANIFEST_HEADER, MANIFEST_PATH, manifestSchema, type Manifest } from "./manifest";
import { isBuiltIn, SANDBOX_KEY, Unreadable } from "./records";
import { CHIP_FILES, PROGRESS, VECTORS, withPassed } from "./side-records";
import type { Worlds } from "./worlds";

export interface Export {
  worlds: (Manifest["worlds"][number] & { world: WorldDocument })[];
  vectors: { key: string; text: string }[];
  chipFiles: StoredFile[];
  progress: Manifest["progress"];
}

export async function readExportFile(file: File): Promise<Export> {
  checkZipSize(file.size);
  return readExport(new Uint8Array(await file.arrayBuffer()));
}

/** Gives all of an export, or throws a Refusal that says what is wrong with it. */
export function readExport(zip: Uint8Array): Export {
  const { files } = readZip(zip);
  // Unzipping it and zipping it again puts it all in one more folder.
  const root = [...files.keys()]
    .find((path) => `/${path}`.endsWith(`/${MANIFEST_PATH}`))
    ?.slice(0, -MANIFEST_PATH.length);
  if (root === undefined)
    throw new Refusal(`it has no ${MANIFEST_PATH}, so it is not an export. Try Open instead.`);

  const unused = new Map(files);
  const take = <Value>(path: string, read: (bytes: Uint8Array) => Value): Value => {
    const bytes = unused.get(root + path);
    if (!bytes) throw new Refusal(`${path} is missing from it, or listed twice`);
    unused.delete(root + path);
    try {
      return read(bytes);
    } catch (error) {
      throw new Refusal(`${path}: ${(error as Error).message}`, { cause: error });
    }
  };
  const { worlds, vectors, chipFiles, progress } = take(MANIFEST_PATH, parseManifest);
  return {
    worlds: worlds.map((about) => ({
      ...about,
      world: take(about.file, (bytes) => parseWorld(strFromU8(bytes))),
    })),
    vectors: vectors.map(({ key, file }) => ({ key, text: take(file, strFromU8) })),
    chipFiles: chipFiles.map(({ file, ...about }) =>
      file === undefined ? about : { ...about, data: take(file, byteString) },
    ),
    progress,
  };
}

function parseManifest(bytes: Uint8Array): Manifest {
  const json: unknown = JSON.parse(strFromU8(bytes));
  const header = z.object({ format: z.literal(MANIFEST_HEADER.format), version: z.int() });
  if ((header.safeParse(json).data?.version ?? 0) > MANIFEST_HEADER.version)
    throw new Refusal("it was exported by a newer Wirefall");
  const { data, error } = header.and(manifestSchema).safeParse(json);
  if (error) throw new Refusal(`it is damaged at "${z.core.toDotPath(error.issues[0].path)}"`);
  return data;
}

/** Adds to what is there, and replaces nothing. Gives sentences that say what it did. */
export async function importLibrary(
  worlds: Worlds,
  contents: Export,
  isOwn: boolean,
): Promise<string[]> {
  const { keys, added } = await importWorlds(worlds, contents, isOwn);
  const known = contents.worlds.length - added;
  const report = [`Imported ${added} ${added === 1 ? "world" : "worlds"}.`];
  if (known > 0) report.push(`${known} ${known === 1 ? "was" : "were"} here already.`);

  const { store } = worlds.shelf;
  const leaveOut = (what: string) => (error: Error) =>
    void report.push(`${what} could not be added: ${error.message}.`);
  const texts = contents.vectors.flatMap(({ key, text }) =>
    keys.has(key) || isOwn ? [[keys.get(key) ?? key, text] as const] : [],
  );
  await VECTORS.update(
    (stored) => ({ texts: { ...Object.fromEntries(texts), ...stored.texts } }),
    store,
  ).catch(leaveOut("The test vectors"));
  if (!isOwn) return report;
  await PROGRESS.update((stored) => withPassed(stored, contents.progress), store).catch(
    leaveOut("The progress"),
  );
  await CHIP_FILES.update(
    ({ files }) => ({ files: beside(files, contents.chipFiles) }),
    store,
  ).catch(leaveOut("The files that chips saved"));
  return [...report, "Progress, test vectors and chips’ files show after a reload."];
}

/** `keys` says where each of the export's worlds now is. */
async function importWorlds(
  worlds: Worlds,
  contents: Export,
  isOwn: boolean,
): Promise<{ keys: Map<string, string>; added: number }> {
  const { entries } = await worlds.list();
  const keys = new Map<string, string>();
  let added = 0;
  for (const { key, name, openPath, changed, deleted, ...rest } of contents.worlds) {
    const world = isOwn ? rest.world : distrusted(rest.world);
    const text = formatWorld(world);
    const twin = entries.find(
      (entry) =>
        (entry.key === key || entry.name.startsWith(name)) &&
        (!entry.deleted || deleted) &&
        !(entry.content instanceof Unreadable) &&
        formatWorld(entry.content.world) === text,
    );
    keys.set(key, twin?.key ?? key);
    if (twin) continue;
    added++;
    const fields = { changed, deleted, foreign: !isOwn || rest.foreign };
    const isVacant = isOwn && isBuiltIn(key) && (await worlds.isUntouched(key));
    const wanted = key === SANDBOX_KEY && !isVacant ? `${name} (imported)` : name;
    if (isVacant) await worlds.store(key, { world, openPath }, { ...fields, name });
    else keys.set(key, (await worlds.add({ world, openPath }, wanted, fields)).key);
  }
  return { keys, added };
}

/** A file whose path is taken by other contents gets a number. */
function beside(stored: StoredFile[], incoming: StoredFile[]): StoredFile[] {
  const byPath = new Map(stored.map((file) => [file.path, file]));
  const movedFolders = new Map<string, string>();
  for (const file of [...incoming].sort((a, b) => a.path.length - b.path.length)) {
    const folder = folderOf(file.path);
    const wanted = (movedFolders.get(folder) ?? folder) + file.path.slice(folder.length);
    let path = wanted;
    for (let number = 2; byPath.has(path) && byPath.get(path)?.data !== file.data; number++)
      path = wanted.replace(/(\.\w+)?$/, `${number}$1`);
    movedFolders.set(file.path, path);
    if (!byPath.has(path)) byPath.set(path, { ...file, path });
  }
  return [...byPath.values()];
}
