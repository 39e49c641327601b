// Where a chip's path leads. No path leads outside the saved files and the temporary ones.

import { libraryError } from "../../../chip/failure";
import { FileStore } from "../../../chip/file-store";
import type { Instance } from "../../../chip/instance";
import { ROOM_LIMITS } from "../../../chip/room-limits";
import { byteString, charge, reserveString, t, utf8Text } from "../../../lua";
import { demandPrivilege } from "../../core/permissions";
import { perOwner } from "../../core/state";

export const MAX_PATH_LENGTH = 260;
export const FILE_COST = 10_000;
const MAX_TEMP_NAME_LENGTH = 128;
const SAVED_FOLDER = "data/sf_filedata";
const WRITABLE = /\.(?:txt|dat|json|xml|csv|jpe?g|png|vtf|vmt|mp3|wav|ogg)$/;

/** A file or folder that may or may not be there. */
export interface Place {
  isTemporary?: boolean;
  path: string;
}

/** They need no permission, so someone else's code gets a store apart from the owner's. */
const temporaryFiles = perOwner(() => ({
  own: new FileStore(),
  foreign: new FileStore(),
  guest: new FileStore(undefined, ROOM_LIMITS.temporaryFileBytes),
}));

export function storeOf(chip: Instance, { isTemporary }: Place = { path: "" }): FileStore {
  if (isTemporary && chip.isGuest) return temporaryFiles(chip).guest;
  if (isTemporary) return temporaryFiles(chip)[chip.entity.settings.foreign ? "foreign" : "own"];
  if (!chip.host.files) throw new Error("A client function ran on the server");
  return chip.host.files;
}

/** As in the game, ".." stops at the top. */
function confine(text: string): string {
  if (text.length > MAX_PATH_LENGTH)
    throw libraryError(`The path is too long: it may have ${MAX_PATH_LENGTH} characters`);
  const parts: string[] = [];
  for (const part of text.split("\0")[0].toLowerCase().split(/[\\/]/)) {
    if (part === "..") parts.pop();
    else if (part !== "." && part !== "") parts.push(part);
  }
  return parts.join("/");
}

export const pathFrom = (bytes: string): string =>
  confine(utf8Text(bytes.slice(0, 4 * MAX_PATH_LENGTH + 1)));

/** A parameter that gives a path inside the saved files. */
export const savedPath = t.kind("string", (value) =>
  typeof value === "string" ? pathFrom(value) : t.MISMATCH,
);

export const isWritableName = (path: string): boolean => WRITABLE.test(path) && !/[":]/.test(path);

export function checkExtension(path: string): void {
  if (!WRITABLE.test(path)) throw libraryError("Invalid file extension!");
}

/** A parameter that gives a temporary file. They have no folders. */
export const temporaryPlace = t.kind<Place>("string", (value) => {
  if (typeof value !== "string") return t.MISMATCH;
  if (value.length > MAX_TEMP_NAME_LENGTH) throw libraryError("Filename is too long!");
  const path = pathFrom(value).replace(/.*\//s, "");
  checkExtension(path);
  return { path, isTemporary: true };
});

export const temporaryFolder = (chip: Instance): string =>
  `data/sf_filedatatemp/${chip.entity.owner}`;

/** Finds a path that starts from the game's folder. Saved files need `permission`. */
export function gamePlace(chip: Instance, text: string, permission: string): Place | undefined {
  // The game names each owner's temporary folder by their Steam id. Any number means the chip's own.
  const path = confine(text).replace(/^data\/sf_filedatatemp\/\d+/, temporaryFolder(chip));
  const under = (folder: string): string | undefined =>
    `${path}/`.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : undefined;
  const [saved, temporary] = [under(SAVED_FOLDER), under(temporaryFolder(chip))];
  if (temporary !== undefined) return { path: temporary, isTemporary: true };
  if (saved === undefined) return undefined;
  demandPrivilege(chip, permission);
  return { path: saved };
}

/** Bytes from a file, as a Lua string. */
export function toLuaString(bytes: Uint8Array | undefined): string | undefined {
  if (!bytes) return undefined;
  charge(2 * bytes.length);
  reserveString(bytes.length);
  return byteString(bytes);
}
