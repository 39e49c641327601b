import { statSync } from "node:fs";
import { fileMeant, findChips, type ChipFolder } from "../files/chip-folder";
import type { PackedChip } from "../files/folder";
import { checkZipSize, readZip } from "../files/zip";
import { naming, Refusal } from "../world/refusal";
import { attempt, readBytes } from "./disk";

/** The only chip in a zip, or the one that `--main` names. Nothing is written to disk. */
export function zippedChip(file: string, wanted: string | undefined): PackedChip {
  const { size } = attempt("read", file, () => statSync(file));
  naming(file, () => checkZipSize(size));
  const bytes = readBytes(file);
  const { files, main: packedMain, links } = naming(file, () => readZip(bytes));
  for (const path of links) console.error(`wirefall: ${file}: left out ${path}, a symbolic link`);
  const folder = findChips(files, packedMain);
  const main = wanted === undefined ? folder.main : fileMeant(folder, wanted);
  if (main !== undefined) return { main, files: folder.files };
  if (folder.chips.length === 0) throw new Refusal(`${file} holds no chip (.txt or .lua)`);
  const fault = wanted === undefined ? "holds several chips" : `has no one file ${wanted}`;
  throw new Refusal(`${file} ${fault}. Choose with --main PATH:\n${listing(folder)}`);
}

function listing({ chips }: ChipFolder): string {
  const likely = chips.filter(({ isLikely }) => isLikely);
  return (likely.length > 0 ? likely : chips)
    .map(({ path, title }) => `  ${path}${title && `  ${JSON.stringify(title)}`}`)
    .join("\n");
}
