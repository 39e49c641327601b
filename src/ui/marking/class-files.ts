import { folderOf, joinPath } from "../../chip/paths";
import { submissionsAmong } from "../../lab/class-folder";
import type { Vectors } from "../../lab/vectors";
import { Refusal } from "../../world/refusal";
import type { Chosen } from "./choose-files";

/** One student's work. */
export interface Submission {
  /** What the report calls it. */
  file: string;
  /** `folder` holds the chip or world `name`, and all that it may include. */
  read: () => Promise<{ folder: Record<string, File>; name: string }>;
}

/** It is asked afresh for each marking. Throws a Refusal if there is nothing to mark. */
export type Class = (vectors: Vectors) => Submission[];

export function classOfFiles(chosen: Chosen): Class {
  const files = withoutCommonFolder(chosen);
  return () => {
    const paths = submissionsAmong([...files.keys()]);
    if (paths.length === 0) throw new Refusal("there are no chips or worlds among those files");
    return paths.map((file) => ({ file, read: () => Promise.resolve(folderAround(file, files)) }));
  };
}

function folderAround(path: string, files: Chosen): Awaited<ReturnType<Submission["read"]>> {
  const prefix = joinPath(folderOf(path), "");
  const inside = [...files].filter(([other]) => other.startsWith(prefix));
  const folder = Object.fromEntries(
    inside.map(([other, file]) => [other.slice(prefix.length), file]),
  );
  return { folder, name: path.slice(prefix.length) };
}

/** Paths start from the class's folder, as only the folders inside it are students' own. */
function withoutCommonFolder(files: Chosen): Chosen {
  const tops = new Set([...files.keys()].map((path) => /^[^/]+\//.exec(path)?.[0] ?? ""));
  const [top] = tops;
  if (tops.size !== 1) return files;
  return new Map([...files].map(([path, file]) => [path.slice(top.length), file]));
}
