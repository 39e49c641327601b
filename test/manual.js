import { readFileSync } from "node:fs";
import { readFolder } from "./read-folder";

/** The README and the docs, by path. */
export const PAGES = new Map([
  ["README.md", readFileSync("README.md", "utf8")],
  ...Object.entries(readFolder("docs", ".md")).map(([name, text]) => [`docs/${name}`, text]),
]);

/** The blocks of code that are marked as `language`. */
export function examples(language) {
  return [...PAGES].flatMap(([page, text]) =>
    [...text.matchAll(/```([\w ]*)\n(.*?)```/gs)]
      .filter(([, tag]) => tag === language)
      .map(([, , code]) => ({ page, code })),
  );
}
