import { bundleChip } from "../../chip/bundler";
import { memorySource } from "../../chip/file-source";
import { isCodeFile } from "../../chip/paths";
import type { WorldDocument } from "../../files/world-file";

type Files = Record<string, string>;

/** The file to run unasked: `main`, or else the only one that no other includes. */
export function obviousMain(files: Files): string | undefined {
  const code = Object.keys(files).filter(isCodeFile);
  const named = code.find((path) => /^main\.\w+$/i.test(path));
  if (named) return named;
  const source = memorySource(files);
  const starts = new Set(code);
  for (const main of starts)
    for (const { path } of bundleChip(source, main).files) if (path !== main) starts.delete(path);
  return starts.size === 1 ? [...starts][0] : undefined;
}

export function worldFor(files: Files): WorldDocument {
  const main = obviousMain(files);
  if (main === undefined) return { files, entities: [], wires: [] };
  const { kind = "processor" } = bundleChip(memorySource(files), main);
  return { files, entities: [{ id: kind, type: kind, main }], wires: [] };
}

/** Whether the chip that starts at `main` is another, as when an include comes, goes or changes. */
export function isAffected(main: string, before: Files, after: Files): boolean {
  const pack = (files: Files): string =>
    Object.hasOwn(files, main) ? JSON.stringify(bundleChip(memorySource(files), main)) : "";
  return pack(before) !== pack(after);
}
