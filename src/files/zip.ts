import { zipSync, type Zippable } from "fflate";
import { checksum } from "../math/crc32";
import { Refusal } from "../world/refusal";
import type { Folder, PackedChip } from "./folder";
import { Allowance, confinedPath, inflate } from "./unpacking";
import { damaged, zipEntries, type ZipEntry } from "./zip-directory";

export const ZIP_EXTENSION = ".zip";

const STORED = 0;
const DEFLATED = 8;
/** The comment on the main file of a chip that Wirefall packed. */
const MAIN_MARK = "wirefall-main 1";
/** In local time, as zips have it, so that the bytes are the same in every time zone. */
const FIXED_TIME = "2020-01-01T12:00:00";

export interface Archive {
  files: Folder;
  /** Known for a chip that Wirefall packed. */
  main?: string;
  /** The paths of symbolic links, which are never followed. */
  links: string[];
}

export const isZipName = (name: string): boolean => name.toLowerCase().endsWith(ZIP_EXTENSION);

/** What macOS, Windows and Git leave in folders. */
export function isClutter(path: string): boolean {
  return /(?:^|\/)(?:\._|(?:__MACOSX|\.git|\.DS_Store|Thumbs\.db|desktop\.ini)(?:\/|$))/i.test(
    path,
  );
}

/** A zip that is far larger than what it may hold is not worth reading into memory. */
export function checkZipSize(bytes: number): void {
  new Allowance().takeBytes(bytes / 2);
}

/** Gives all of a zip, or throws a Refusal that says what is wrong with it. */
export function readZip(zip: Uint8Array): Archive {
  const archive: Archive = { files: new Map(), links: [] };
  const allowance = new Allowance();
  for (const entry of zipEntries(zip)) {
    if (/[\\/]$/.test(entry.name)) continue;
    const path = confinedPath(entry.name);
    if (isClutter(path)) continue;
    allowance.takeFile();
    if (archive.files.has(path)) throw damaged(`it holds ${path} twice`);
    if (entry.isLink) archive.links.push(path);
    else archive.files.set(path, unpack(entry, allowance));
    if (entry.comment === MAIN_MARK && !entry.isLink) archive.main = path;
  }
  return archive;
}

/** The same chip always gives the same bytes. Throws a Refusal for one that `readZip` would refuse. */
export function writeZip({ main, files }: PackedChip): Uint8Array<ArrayBuffer> {
  const allowance = new Allowance();
  const entries = [...files].map(([path, bytes]): [string, Zippable[string]] => {
    allowance.takeFile(bytes.length);
    return [confinedPath(path), [bytes, path === main ? { comment: MAIN_MARK } : {}]];
  });
  return zipSync(Object.fromEntries(entries), { level: 9, mtime: FIXED_TIME });
}

function unpack(entry: ZipEntry, allowance: Allowance): Uint8Array {
  const { name, method, packed } = entry;
  if (entry.isEncrypted)
    throw new Refusal(`${name} in it is encrypted. Zip it again without a password.`);
  if (method !== STORED && method !== DEFLATED) {
    throw new Refusal(
      `${name} in it is compressed by method ${method}, which Wirefall cannot read. Zip it again with Deflate.`,
    );
  }
  if (method === STORED) allowance.takeBytes(packed.length);
  const bytes = method === STORED ? packed : inflate(packed, allowance);
  if (bytes?.length !== entry.size || checksum(bytes) !== entry.checksum)
    throw damaged(`${name} does not match its checksum`);
  return bytes;
}
