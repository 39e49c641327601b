// The file tree as a list of rows, and where keys lead in it.

import { folderOf, nameOf } from "../../chip/paths";

export interface Row {
  path: string;
  isFolder: boolean;
  isExpanded: boolean;
  /** 1 at the top. */
  level: number;
  /** Its place among the `siblings` of its folder, from 1. */
  position: number;
  siblings: number;
}

const byName = new Intl.Collator("en", { numeric: true }).compare;

/** What shows while `expanded` are open: folders first, then files, each by name. */
export function rowsOf(
  files: Iterable<string>,
  folders: ReadonlySet<string>,
  expanded: ReadonlySet<string>,
): Row[] {
  const contents = new Map<string, string[]>(["", ...folders].map((folder) => [folder, []]));
  for (const path of [...folders, ...files]) contents.get(folderOf(path))?.push(path);
  const rowsIn = (folder: string, level: number): Row[] =>
    (contents.get(folder) ?? [])
      .sort((a, b) => Number(folders.has(b)) - Number(folders.has(a)) || byName(a, b))
      .flatMap((path, index, { length: siblings }) => {
        const isFolder = folders.has(path);
        const isExpanded = isFolder && expanded.has(path);
        const row = { path, isFolder, isExpanded, level, position: index + 1, siblings };
        return isExpanded ? [row, ...rowsIn(path, level + 1)] : row;
      });
  return rowsIn("", 1);
}

/** The row that a key leads to from row `at`. Opening and closing folders is left to the caller. */
export function rowAfterKey(rows: Row[], at: number, key: string, page: number): Row | undefined {
  const step = (distance: number): Row =>
    rows[Math.max(0, Math.min(at + distance, rows.length - 1))];
  switch (key) {
    case "ArrowDown":
      return step(1);
    case "ArrowUp":
      return step(-1);
    case "PageDown":
      return step(page);
    case "PageUp":
      return step(-page);
    case "End":
      return rows.at(-1);
    case "Home":
      return rows.at(0);
    case "ArrowRight":
      return step(1).level > rows[at].level ? step(1) : rows[at];
    case "ArrowLeft":
      return rows.find(({ path }) => path === folderOf(rows[at].path)) ?? rows[at];
    default:
      return undefined;
  }
}

/** The next row whose name starts with what was typed. One letter moves on; more may stay. */
export function rowStartingWith(rows: Row[], at: number, typed: string): Row | undefined {
  const start = typed.length === 1 ? at + 1 : at;
  return [...rows.slice(start), ...rows.slice(0, start)].find(({ path }) =>
    nameOf(path).toLowerCase().startsWith(typed.toLowerCase()),
  );
}
