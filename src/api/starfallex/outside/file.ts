import { libraryError } from "../../../chip/failure";
import type { Entry, FileStore } from "../../../chip/file-store";
import type { Instance } from "../../../chip/instance";
import { folderOf } from "../../../chip/paths";
import {
  byteArray,
  charge,
  LuaTable,
  reserve,
  t,
  utf8Bytes,
  type LuaFunction,
  type Results,
} from "../../../lua";
import { unixTime } from "../../core/dates";
import { api, approximate, label, onlyOn, type Declaration } from "../../core/declare";
import { demandPrivilege } from "../../core/permissions";
import { Allowance } from "./allowance";
import { openFile } from "./file-handle";
import {
  checkExtension,
  FILE_COST,
  gamePlace,
  isWritableName,
  MAX_PATH_LENGTH,
  pathFrom,
  savedPath,
  storeOf,
  temporaryFolder,
  temporaryPlace,
  toLuaString,
  type Place,
} from "./file-places";
import { callBackLater } from "./later";

const MAX_TEMPORARY_FILES = 256;
const COST_PER_ENTRY = 100;
const [READ_OK, READ_FAILED] = [0, -1];
const ONLY_DATA = "There are no game files, only what chips wrote under data/.";
const NOT_KEPT = "Temporary files last only as long as the world.";

const asyncReads = new Allowance("asynchronous read", 10);

const bytesAt = (chip: Instance, place: Place | undefined): Uint8Array | undefined =>
  place && storeOf(chip, place).read(place.path);

/** A file that a chip wrote, by a path that starts with "data/". The bytes are good until the next write. */
export function readGameFile(chip: Instance, path: string): Uint8Array | undefined {
  return bytesAt(chip, gamePlace(chip, path, "file.read"));
}

function ownersPlace(chip: Instance, path: string, permission: string): Place | undefined {
  if (chip.host.playerId !== chip.entity.owner)
    throw libraryError("Only chip owner can read game files");
  return gamePlace(chip, path, permission);
}

const exists = (store: FileStore, path: string): boolean => path === "" || store.entries.has(path);

function inside(store: FileStore, folder: string): string[] {
  charge(COST_PER_ENTRY * store.entries.size);
  return store.inside(folder);
}

/** A file that would not fit keeps what it held. */
function write(chip: Instance, place: Place, data: string, appends = false): void {
  const [store, { path }] = [storeOf(chip, place), place];
  const before = store.read(path);
  charge(2 * data.length);
  store.checkSpace(data.length - (appends ? 0 : (before?.length ?? 0)));
  const isOpen =
    isWritableName(path) && ((appends && before) || store.create(path, unixTime(chip)));
  if (!isOpen) throw libraryError("Couldn't open file for writing.");
  store.write(path, appends ? (before?.length ?? 0) : 0, byteArray(data), unixTime(chip));
}

/** The oldest make way. */
function writeTemporary(chip: Instance, place: Place, data: string): void {
  const store = storeOf(chip, place);
  const capacity = [...store.entries.values()].reduce(
    (sum, { size }) => sum + size,
    store.freeBytes,
  );
  if (data.length > capacity) throw libraryError("Your temp file folder is full!");
  store.remove(place.path);
  for (const path of store.entries.keys()) {
    if (store.entries.size < MAX_TEMPORARY_FILES && data.length <= store.freeBytes) break;
    store.remove(path);
  }
  write(chip, place, data);
}

function readLater(
  chip: Instance,
  name: string,
  place: Place | undefined,
  callback: LuaFunction,
): void {
  asyncReads.take(chip);
  callBackLater(chip, callback, () => {
    asyncReads.free(chip);
    const data = toLuaString(bytesAt(chip, place));
    return [name, data === undefined ? READ_FAILED : READ_OK, data];
  });
}

/** `*` stands for any text. Taking the first fit of each piece never needs to go back. */
function matches(name: string, pattern: string): boolean {
  const [head, ...pieces] = pattern.split("*");
  const tail = pieces.pop();
  if (tail === undefined) return name === head;
  let at = head.length;
  for (const piece of pieces) {
    const found = name.indexOf(piece, at);
    if (found < 0) return false;
    at = found + piece.length;
  }
  return name.startsWith(head) && name.endsWith(tail) && at <= name.length - tail.length;
}

function find(chip: Instance, place: Place | undefined, sorting = "nameasc"): Results {
  if (!place) return [new LuaTable(), new LuaTable()];
  const folder = folderOf(place.path);
  const nameOf = (path: string): string => path.slice(folder === "" ? 0 : folder.length + 1);
  const pattern = nameOf(place.path).replace(/^\*\.\*$/, "*");
  const { entries } = storeOf(chip, place);
  charge((COST_PER_ENTRY + 10 * pattern.length) * entries.size);
  const found = [...entries]
    .filter(([path]) => folderOf(path) === folder && matches(nameOf(path), pattern))
    .sort(([a], [b]) => (a < b ? -1 : 1));
  reserve(found.length * MAX_PATH_LENGTH);
  if (sorting.startsWith("date")) found.sort(([, a], [, b]) => a.time - b.time);
  if (sorting.endsWith("desc")) found.reverse();
  const names = (isWanted: (entry: Entry) => unknown): LuaTable =>
    LuaTable.list(
      found.filter(([, entry]) => isWanted(entry)).map(([path]) => utf8Bytes(nameOf(path))),
    );
  return [names(({ buffer }) => buffer), names(({ buffer }) => !buffer)];
}

function remove(store: FileStore, path: string, isRecursive: boolean): true | undefined {
  if (!exists(store, path)) return undefined;
  const contents = store.isFolder(path) ? inside(store, path) : [];
  if (isRecursive || contents.length === 0)
    for (const one of [path, ...contents]) store.remove(one);
  return true;
}

function rename(chip: Instance, from: string, to: string): boolean | undefined {
  const store = storeOf(chip);
  if (!store.entries.has(from)) return undefined;
  if (exists(store, to)) throw libraryError("Target file already exists!");
  const moves = [from, ...inside(store, from)].map((path) => [path, to + path.slice(from.length)]);
  const isAllowed = store.isFolder(from) ? !to.startsWith(`${from}/`) : isWritableName(to);
  if (!isAllowed || moves.some(([, path]) => path.length > MAX_PATH_LENGTH)) return false;
  if (!store.createFolder(folderOf(to), unixTime(chip))) return false;
  for (const [path, newPath] of moves) store.move(path, newPath);
  return true;
}

/** Declares a function of `file`, and checks the permission of its `action`, if it has one. */
function fileApi<const Params extends readonly t.Param[]>(
  name: string,
  action: string | undefined,
  spec: { doc: string; params: Params; returns?: string; permission?: string },
  run: (chip: Instance, ...values: t.Arguments<Params>) => Results | void,
): Declaration {
  const permission = action && `file.${action}`;
  return api<readonly t.Param[]>(`file.${name}`, {
    permission,
    ...spec,
    cost: FILE_COST,
    run(chip, ...values) {
      if (permission) demandPrivilege(chip, permission);
      return run(chip, ...(values as t.Arguments<Params>));
    },
  });
}

const [saved, game, temporary] = [savedPath("path"), label("path"), temporaryPlace("name")];
const [data, callback, mode] = [t.string("data"), t.func("callback"), t.string("mode")];
const sorting = t.optional(t.string("sorting"));

const savedFiles = [
  fileApi(
    "read",
    "read",
    {
      doc: "Returns what a saved file holds, if it is there.",
      params: [saved],
      returns: "string?",
    },
    (chip, path) => toLuaString(bytesAt(chip, { path })),
  ),
  fileApi(
    "asyncRead",
    "read",
    {
      doc: "Calls back later with the path, a status from FSASYNC and the data.",
      params: [t.string("path"), callback],
    },
    (chip, name, then) => readLater(chip, name, { path: pathFrom(name) }, then),
  ),
  fileApi(
    "write",
    "write",
    {
      doc: "Saves a file, in a folder that exists. Only some extensions, such as .txt and .dat, are allowed.",
      params: [saved, data],
    },
    (chip, path, bytes) => {
      checkExtension(path);
      write(chip, { path }, bytes);
    },
  ),
  fileApi(
    "append",
    "write",
    { doc: "Adds to the end of a file, making it if need be.", params: [saved, data] },
    (chip, path, bytes) => write(chip, { path }, bytes, true),
  ),
  fileApi(
    "open",
    "open",
    {
      doc: "Opens a file to read (r), write (w) or append (a).",
      params: [saved, mode],
      returns: "File?",
    },
    (chip, path, how) => openFile(chip, { path }, how),
  ),
  fileApi(
    "exists",
    "exists",
    { doc: "Tells whether a file or folder is there.", params: [saved], returns: "boolean" },
    (chip, path) => exists(storeOf(chip), path),
  ),
  fileApi(
    "isDir",
    "isDir",
    { doc: "Tells whether a folder is there.", params: [saved], returns: "boolean" },
    (chip, path) => storeOf(chip).isFolder(path),
  ),
  fileApi(
    "size",
    "size",
    { doc: "Returns a file's size in bytes, or -1.", params: [saved], returns: "number" },
    (chip, path) => storeOf(chip).entries.get(path)?.size ?? -1,
  ),
  fileApi(
    "time",
    "time",
    {
      doc: "Returns the Unix time of a file's last change, or 0.",
      params: [saved],
      returns: "number",
    },
    (chip, path) => storeOf(chip).entries.get(path)?.time ?? 0,
  ),
  fileApi(
    "createDir",
    "write",
    { doc: "Makes a folder, and those above it.", params: [saved] },
    (chip, path) => void storeOf(chip).createFolder(path, unixTime(chip)),
  ),
  fileApi(
    "delete",
    "write",
    {
      doc: "Deletes a file or an empty folder, or with `recursive`, any folder.",
      params: [saved, t.optional(t.boolean("recursive"), false)],
      returns: "boolean?",
    },
    (chip, path, isRecursive) => remove(storeOf(chip), path, isRecursive),
  ),
  fileApi(
    "rename",
    "rename",
    {
      doc: "Moves a file or folder to a path that is free.",
      params: [saved, savedPath("newPath")],
      returns: "boolean?",
    },
    rename,
  ),
  fileApi(
    "find",
    "find",
    {
      doc: "Lists the files, and the folders, that fit a path with `*` in its last part. Sorting: nameasc, namedesc, dateasc, datedesc.",
      params: [saved, sorting],
      returns: "table, table",
    },
    (chip, path, order) => find(chip, { path }, order),
  ),
];

const gamePathOf = (chip: Instance, { path }: Place): string =>
  utf8Bytes(`${temporaryFolder(chip)}/${path}`);

const temporaryFiles = [
  fileApi(
    "writeTemp",
    "writeTemp",
    {
      doc: "Writes a temporary file, and returns its path from the game's folder.",
      params: [temporary, data],
      returns: "string",
    },
    (chip, place, bytes) => {
      writeTemporary(chip, place, bytes);
      return gamePathOf(chip, place);
    },
  ),
  fileApi(
    "readTemp",
    undefined,
    {
      doc: "Returns what a temporary file holds, if it is there.",
      params: [temporary],
      returns: "string?",
    },
    (chip, place) => toLuaString(bytesAt(chip, place)),
  ),
  fileApi(
    "existsTemp",
    undefined,
    {
      doc: "Returns a temporary file's path from the game's folder, if it is there.",
      params: [temporary],
      returns: "string?",
    },
    (chip, place) => bytesAt(chip, place) && gamePathOf(chip, place),
  ),
  fileApi(
    "deleteTemp",
    "writeTemp",
    { doc: "Deletes a temporary file.", params: [temporary], returns: "boolean?" },
    (chip, place) => remove(storeOf(chip, place), place.path, false),
  ),
];

const gameFiles = [
  fileApi(
    "readInGame",
    undefined,
    {
      doc: "Like `file.read`, from the game's folder.",
      permission: "file.read",
      params: [game],
      returns: "string?",
    },
    (chip, path) => toLuaString(bytesAt(chip, ownersPlace(chip, path, "file.read"))),
  ),
  fileApi(
    "asyncReadInGame",
    undefined,
    {
      doc: "Like `file.asyncRead`, from the game's folder.",
      permission: "file.read",
      params: [game, callback],
    },
    (chip, path, then) =>
      readLater(chip, utf8Bytes(path), ownersPlace(chip, path, "file.read"), then),
  ),
  fileApi(
    "openInGame",
    undefined,
    {
      doc: "Like `file.open`, from the game's folder, and only to read.",
      permission: "file.read",
      params: [game, mode],
      returns: "File?",
    },
    (chip, path, how) => {
      const place = ownersPlace(chip, path, "file.read");
      return place && how.startsWith("r") ? openFile(chip, place, how) : undefined;
    },
  ),
  fileApi(
    "existsInGame",
    "existsInGame",
    { doc: "Like `file.exists`, from the game's folder.", params: [game], returns: "boolean" },
    (chip, path) => {
      const place = gamePlace(chip, path, "file.exists");
      return place !== undefined && exists(storeOf(chip, place), place.path);
    },
  ),
  fileApi(
    "findInGame",
    "findInGame",
    {
      doc: "Like `file.find`, from the game's folder.",
      params: [game, sorting],
      returns: "table, table",
    },
    (chip, path, order) => find(chip, gamePlace(chip, path, "file.find"), order),
  ),
];

export const fileLibrary = onlyOn("client", [
  ...savedFiles,
  ...temporaryFiles.map((declaration) => approximate(NOT_KEPT, declaration)),
  ...gameFiles.map((declaration) => approximate(ONLY_DATA, declaration)),
]);
