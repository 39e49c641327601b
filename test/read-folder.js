import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, sep } from "node:path";

/** The text of each file in `folder`, at any depth, by its path from there. */
export function readFolder(folder, ending = "") {
  return Object.fromEntries(
    readdirSync(folder, { recursive: true })
      .filter((path) => path.endsWith(ending) && statSync(join(folder, path)).isFile())
      .map((path) => [path.split(sep).join("/"), readFileSync(join(folder, path), "utf8")]),
  );
}
