import { dirname, join, resolve } from "node:path";
import { checkChip, type Checked } from "../check/chip";
import { inOrder, type Problem } from "../check/problem";
import { locate, memorySource } from "../chip/file-source";
import { folderSource } from "../files/folder";
import { isWorldFile, parseWorld } from "../files/world-file";
import { isZipName } from "../files/zip";
import { isChipKind } from "../world/devices/chips";
import { naming, Refusal } from "../world/refusal";
import { diskSource, pathInside, readText } from "./disk";
import { ExitStatus } from "./exit-status";
import type { SetupOptions } from "./setup";
import { zippedChip } from "./zipped-chip";

interface Result extends Checked {
  file: string;
  /** The folder, zip or world that its paths start from. */
  root: string;
}

/** `wirefall check`. A file that cannot be read does not keep the others from being checked. */
export function check(files: string[], options: SetupOptions): ExitStatus {
  let status = ExitStatus.Success;
  const results = files.flatMap((file) => {
    try {
      if (isZipName(file)) return checkZip(file, options);
      const isWorld = isWorldFile(file);
      return isWorld ? checkWorld(file, options) : checkFile(file, options);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      console.error(`wirefall: ${error.message}`);
      status = ExitStatus.BadCall;
      return [];
    }
  });

  const chips = results.filter((result) => !results.some((other) => isPartOf(result, other)));
  const hasOneRoot = new Set(chips.map(({ root }) => resolve(root))).size === 1;
  const problems = chips.flatMap(({ root, problems }) =>
    problems.map((one) => (hasOneRoot ? one : { ...one, file: join(root, one.file) })),
  );
  for (const line of new Set(inOrder(problems).map(format))) console.error(line);
  const hasErrors = problems.some(({ severity }) => severity === "error");
  return status || (hasErrors ? ExitStatus.ChipFailed : ExitStatus.Success);
}

function format({ file, line, severity, message }: Problem): string {
  return `${file}:${line}: ${severity === "warning" ? "warning: " : ""}${message}`;
}

/** A library that is named beside its chip is checked only as part of that chip. */
function isPartOf(library: Result, chip: Result): boolean {
  const includes = ({ root, files }: Result, { file }: Result): boolean =>
    files.some((path) => resolve(root, path) === resolve(file));
  return includes(chip, library) && !includes(library, chip);
}

function checkFile(file: string, { root = dirname(file), as, dialect }: SetupOptions): Result {
  // A main file that cannot be read is a bad call, where a bad include is the chip's own error.
  readText(file);
  const main = pathInside(root, file);
  return { file, root, ...checkChip(diskSource(root), { main, kind: as, dialect }) };
}

function checkZip(file: string, { root, main: wanted, as, dialect }: SetupOptions): Result {
  if (root !== undefined) throw new Refusal("--root is not for zips");
  const { main, files } = zippedChip(file, wanted);
  return { file, root: file, ...checkChip(folderSource(files), { main, kind: as, dialect }) };
}

function checkWorld(file: string, { root, as, dialect }: SetupOptions): Result[] {
  if (as ?? root) throw new Refusal("--as and --root are for chips: a world holds both itself");
  const text = readText(file);
  const { files, entities } = naming(file, () => parseWorld(text));
  const source = memorySource(files);
  return entities.flatMap(({ type, main: named }) => {
    const main = named && locate(source, named, "", "file");
    if (!main || !isChipKind(type)) return [];
    return { file, root: file, ...checkChip(source, { main, kind: type, dialect }) };
  });
}
