// The process in which `wirefall test` marks files. It may hang or crash, and harm nothing else.

import { realpathSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Dialect } from "../chip/detect";
import type { FileSource } from "../chip/file-source";
import type { Mark } from "../lab/report";
import { markFile, MOST_FILE_BYTES } from "../lab/submissions";
import type { Vectors } from "../lab/vectors";
import { Refusal } from "../world/refusal";
import { diskSource, isInside } from "./disk";

export interface Assignment {
  file: string;
  vectors: Vectors;
  dialect?: Dialect;
}

/** A student's folder may hold links that lead out of it, and things that are not files. */
function confinedSource(root: string): FileSource {
  const source = diskSource(root);
  const checked = (path: string): string => {
    const full = join(root, path);
    const stats = statSync(full, { throwIfNoEntry: false });
    if (!stats) return path;
    if (!isInside(realpathSync(root), realpathSync(full)))
      throw new Refusal(`${path} is a link to something outside its folder`);
    if (!stats.isFile() && !stats.isDirectory()) throw new Refusal(`${path} is not a plain file`);
    if (stats.size > MOST_FILE_BYTES) throw new Refusal(`${path} is too large`);
    return path;
  };
  return {
    hint: "Includes start from the file's own folder.",
    entries: (folder) => source.entries(checked(folder)),
    readCode: (path) => source.readCode(checked(path)),
    readData: (path) => source.readData(checked(path)),
  };
}

function mark({ file, vectors, dialect }: Assignment): Promise<Mark> {
  return markFile(confinedSource(dirname(file)), basename(file), vectors, dialect);
}

process.on("message", (assignment: Assignment) => {
  void mark(assignment).then((result) => process.send?.(result));
});
process.send?.("ready");
