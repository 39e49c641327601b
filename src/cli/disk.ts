import {
  appendFileSync,
  closeSync,
  openSync,
  readdirSync,
  readFileSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { isAbsolute, join, relative, sep } from "node:path";
import type { FileSource } from "../chip/file-source";
import { decodeText } from "../files/decode-text";
import { losslessText } from "../files/folder";
import { Refusal } from "../world/refusal";

const PIECE_LENGTH = 2 ** 20;

const REASONS: Record<string, string> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "no such file or folder",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
};

export function attempt<Result>(verb: string, path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new Refusal(`cannot ${verb} ${path}: ${REASONS[code] ?? message}`);
  }
}

export const readBytes = (path: string): Uint8Array =>
  attempt("read", path, () => readFileSync(path));

export function readText(path: string): string {
  return decodeText(readBytes(path), path);
}

export function writeBytes(path: string, bytes: Uint8Array): void {
  attempt("write", path, () => writeFileSync(path, bytes));
}

/** Creates the file if need be, and leaves what it holds. */
export function checkWritable(path: string): void {
  attempt("write", path, () => appendFileSync(path, ""));
}

/** In pieces, as all the lines may be too long for one string. */
export function writeLines(path: string, lines: Iterable<string>): void {
  attempt("write", path, () => {
    const file = openSync(path, "w");
    let piece = "";
    for (const line of lines) {
      piece += `${line}\n`;
      if (piece.length < PIECE_LENGTH) continue;
      writeFileSync(file, piece);
      piece = "";
    }
    writeFileSync(file, piece);
    closeSync(file);
  });
}

export function isInside(root: string, path: string): boolean {
  const route = relative(root, path);
  return route.split(sep)[0] !== ".." && !isAbsolute(route);
}

/** What `diskSource(root)` calls a file. */
export function pathInside(root: string, file: string): string {
  if (!isInside(root, file)) throw new Refusal(`${file} is not inside --root ${root}`);
  return relative(root, file).split(sep).join("/");
}

/** The files under `root`. Nothing outside it can be named. */
export function diskSource(root: string): FileSource {
  return {
    hint: "Includes start from the main file's folder, unless --root is given.",
    entries(folder) {
      const path = join(root, folder);
      const isFolder = (name: string): boolean =>
        statSync(join(path, name), { throwIfNoEntry: false })?.isDirectory() ?? false;
      const entries = attempt("read", path, () => readdirSync(path, { withFileTypes: true }));
      return entries.map((entry) =>
        !entry.isFile() && isFolder(entry.name) ? `${entry.name}/` : entry.name,
      );
    },
    readCode: (path) => decodeText(readBytes(join(root, path)), path),
    readData: (path) => losslessText(readBytes(join(root, path))),
  };
}
