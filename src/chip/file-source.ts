import { candidatePaths, findIgnoringCase, joinPath } from "./paths";

/** Where a chip's files come from. Reading may throw a Refusal that names the cause. */
export interface FileSource {
  /** What is directly in a folder. The names of folders end in "/". */
  entries(folder: string): string[];
  readCode(path: string): string;
  /** The bytes as they are, in the lossless text form of `utf8Text`. */
  readData(path: string): string;
  /** Added to the message about a missing include. */
  readonly hint?: string;
}

export function memorySource(files: Readonly<Record<string, string>>): FileSource {
  return {
    entries(folder) {
      const prefix = joinPath(folder, "");
      const inside = Object.keys(files).filter((path) => path.startsWith(prefix));
      return [...new Set(inside.map((path) => path.slice(prefix.length).replace(/\/.*/s, "/")))];
    },
    readCode: (path) => files[path].replace(/^\ufeff/, "").replace(/\r\n?/g, "\n"),
    readData: (path) => files[path],
  };
}

/** The true spelling of a path that `callingFile` names, if it is there. */
export function locate(
  source: FileSource,
  path: string,
  callingFile: string,
  kind: "file" | "folder",
): string | undefined {
  for (const candidate of candidatePaths(path, callingFile)) {
    const parts = candidate === "" && kind === "folder" ? [] : candidate.split("/");
    let found: string | undefined = "";
    for (const [index, part] of parts.entries()) {
      const isFolder = kind === "folder" || index < parts.length - 1;
      const name = findIgnoringCase(source.entries(found), isFolder ? `${part}/` : part);
      found = name && joinPath(found, name.replace(/\/$/, ""));
      if (found === undefined) break;
    }
    if (found !== undefined) return found;
  }
  return undefined;
}
