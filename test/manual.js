import { readdirSync, readFileSync } from "node:fs";

/** The README and the docs, by path. */
export const PAGES = new Map(
  ["README.md", ...readdirSync("docs").map((name) => `docs/${name}`)]
    .filter((path) => path.endsWith(".md"))
    .map((path) => [path, readFileSync(path, "utf8")]),
);

/** The blocks of code that are marked as `language`. */
export function examples(language) {
  return [...PAGES].flatMap(([page, text]) =>
    [...text.matchAll(/```([\w ]*)\n(.*?)```/gs)]
      .filter(([, tag]) => tag === language)
      .map(([, , code]) => ({ page, code })),
  );
}
