import type { Bundle } from "../chip/bundle";
import { memorySource, type FileSource } from "../chip/file-source";
import { byteArray, byteString, utf8Bytes, utf8Text } from "../lua/bytes";
import { decodeText } from "./decode-text";

/** Files exactly as they were saved, by path. */
export type Folder = Map<string, Uint8Array>;

/** A chip with all that it includes. */
export interface PackedChip {
  main: string;
  files: Folder;
}

/** Any bytes as text, which `exactBytes` turns back. UTF-8 reads as itself. */
export const losslessText = (bytes: Uint8Array): string => utf8Text(byteString(bytes));
export const exactBytes = (text: string): Uint8Array => byteArray(utf8Bytes(text));

export function folderSource(folder: Folder): FileSource {
  const names = memorySource(Object.fromEntries([...folder.keys()].map((path) => [path, ""])));
  const listings = new Map<string, string[]>();
  const read = (path: string): Uint8Array => folder.get(path) ?? new Uint8Array();
  return {
    entries(path) {
      const listing = listings.get(path) ?? names.entries(path);
      listings.set(path, listing);
      return listing;
    },
    readCode: (path) => decodeText(read(path), path),
    readData: (path) => losslessText(read(path)),
  };
}

/** The files of a bundle as `read` gives them, in order of their paths. */
export function packChip({ main, files }: Bundle, read: (path: string) => Uint8Array): PackedChip {
  const paths = files.map(({ path }) => path).sort();
  return { main, files: new Map(paths.map((path) => [path, read(path)])) };
}

/** A file's name, without its folders and extension. */
export function stemOfFile(path: string): string {
  return path.replace(/^.*[\\/]/s, "").replace(/(?<=.)\.\w+$/, "");
}

/** The files of a subfolder, by their paths within it. */
export function filesIn(files: Record<string, string>, folder: string): Record<string, string> {
  const inside = Object.entries(files).filter(([path]) => path.startsWith(`${folder}/`));
  return Object.fromEntries(inside.map(([path, text]) => [path.slice(folder.length + 1), text]));
}
