// Between a folder of saved files and a world, whose files are text.

import { bundleChip } from "../chip/bundler";
import { memorySource } from "../chip/file-source";
import type { ChipKind } from "../world/devices/chips";
import { Refusal } from "../world/refusal";
import { findChips, type ChipFolder } from "./chip-folder";
import { tryDecoding } from "./decode-text";
import { losslessText, packChip, stemOfFile, type PackedChip } from "./folder";
import type { Shared } from "./link";
import { Originals } from "./originals";
import type { WorldDocument } from "./world-file";

/** All of a folder's files, and a chip that runs `main`. With `kind`, the chip is pinned to that. */
export function worldOfChip(folder: ChipFolder, main: string, kind?: ChipKind): WorldDocument {
  const originals = new Originals();
  const texts = [...folder.files].map(([path, bytes]) => {
    const code = folder.data.has(path) ? undefined : tryDecoding(bytes);
    if (code !== undefined) originals.add(path, bytes);
    return [path, code ?? losslessText(bytes)] as const;
  });
  const files = Object.fromEntries(texts);
  const type = kind ?? bundleChip(memorySource(files), main).kind ?? "processor";
  return {
    files,
    originals: originals.recordFor(files),
    entities: [{ id: "chip", type, main, pinned: kind !== undefined }],
    wires: [],
  };
}

export function worldOfLink(shared: Shared): { name: string; world: WorldDocument } {
  if ("world" in shared) return shared;
  const { main, files } = shared.chip;
  const folder = findChips(files, main);
  const name = folder.chips.find(({ path }) => path === main)?.title || stemOfFile(main);
  return { name, world: worldOfChip(folder, main, shared.kind) };
}

/** Throws a Refusal if something that `main` includes is missing. */
export function chipOfWorld({ files, originals }: WorldDocument, main: string): PackedChip {
  const bundle = bundleChip(memorySource(files), main);
  const { problem } = bundle;
  if (problem) throw new Refusal(`${problem.file}:${problem.line}: ${problem.message}`);
  const saved = new Originals(originals);
  return packChip(bundle, (path) => saved.bytesOf(path, files));
}
