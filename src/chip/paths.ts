// Paths inside a chip's folder: "/" between parts, none in front, and letter case ignored.

export function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf("/"), 0));
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

export function joinPath(folder: string, name: string): string {
  return folder === "" ? name : `${folder}/${name}`;
}

/** Resolves "." and "..". A path that climbs out of the root has no form. */
export function normalizePath(path: string): string | undefined {
  const parts: string[] = [];
  for (const part of path.split(/[\\/]/)) {
    if (part === ".." && parts.pop() === undefined) return undefined;
    if (part !== ".." && part !== "." && part !== "") parts.push(part);
  }
  return parts.join("/");
}

/** What `path` may mean in `callingFile`: beside it, then from the root. "/" means root only. */
export function candidatePaths(path: string, callingFile: string): string[] {
  const beside = /^[\\/]/.test(path) ? [] : [joinPath(folderOf(callingFile), path)];
  return [...new Set([...beside, path].flatMap((candidate) => normalizePath(candidate) ?? []))];
}

/** Prefers the exact spelling. */
export function findIgnoringCase(names: readonly string[], wanted: string): string | undefined {
  if (names.includes(wanted)) return wanted;
  const lower = wanted.toLowerCase();
  return names.find((name) => name.toLowerCase() === lower);
}

export function isCodeFile(path: string): boolean {
  return /\.(?:txt|lua)$/i.test(path);
}

/** A file or a folder takes another path. */
export interface Move {
  from: string;
  to: string;
}

/** Whether `path` is `place`, or lies in it. */
export function isWithin(path: string, place: string): boolean {
  return path === place || path.startsWith(`${place}/`);
}

export function pathAfter({ from, to }: Move, path: string): string {
  return isWithin(path, from) ? to + path.slice(from.length) : path;
}
