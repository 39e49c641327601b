// Reads a file as a part of its chip, which decides its dialect, its realm and its other globals.

import { runsIn, type Bundle, type Realm } from "../../../chip/bundle";
import { bundleChip } from "../../../chip/bundler";
import { locate, memorySource } from "../../../chip/file-source";
import type { ChipKind } from "../../../world/devices/chips";
import type { ApiNames } from "./api-names";
import { readAmong } from "./program";
import type { Reading } from "./reading";
import { GLUA } from "./tokens";

const REALMS = ["server", "client"] as const;

/** A chip in the world. It has a `kind` if it stays that kind whatever its code needs. */
export interface Placed {
  main: string;
  kind?: ChipKind;
}

export interface Chip {
  bundle: Bundle;
  /** That of the file that it was found for, unless that runs in both. */
  realm?: Realm;
}

/** The placed chip that starts at a file, or else one that includes it, or else the file alone. */
export function chipOf(files: Record<string, string>, path: string, placed: Placed[]): Chip {
  const source = memorySource(files);
  const own = placed.find(({ main }) => main === path);
  const others = new Map(placed.map((chip) => [chip.main, chip]));
  for (const { main, kind } of own ? [] : others.values()) {
    const bundle = Object.hasOwn(files, main) ? bundleChip(source, main) : undefined;
    if (bundle?.files.some((file) => file.path === path))
      return { bundle, realm: realmOf(bundle, path, kind) };
  }
  const bundle = bundleChip(source, path);
  return { bundle, realm: realmOf(bundle, path, own?.kind) };
}

function realmOf(bundle: Bundle, path: string, pinned: ChipKind | undefined): Realm | undefined {
  const { files, main, clientMain, dialect } = bundle;
  const marked = files.find((file) => file.path === path)?.realm;
  if (marked === "server" || marked === "client") return marked;
  if (main !== clientMain && path === clientMain) return "client";
  const requests = files.flatMap(({ requires }) => requires.filter((one) => one.path === path));
  const required = REALMS.find((realm) => requests.every((one) => one.realm === realm));
  if (requests.length > 0 && required) return required;
  // Code with no sign yet may still become any kind of chip.
  const kind = dialect === "starfallex" ? "processor" : (pinned ?? bundle.kind);
  const realms = REALMS.filter((realm) => kind && runsIn(bundle, kind, realm));
  return realms.length === 1 ? realms[0] : undefined;
}

/** `text` is the file as it is now, which may be newer than the chip. */
export function readFile(
  { bundle, realm }: Chip,
  path: string,
  text: string,
  api: ApiNames,
): Reading {
  const code = bundle.files.filter(({ isData }) => !isData);
  const texts = Object.fromEntries(code.map((file) => [file.path, file.text]));
  const source = memorySource(texts);
  const find = (wanted: string, caller: string): string | undefined =>
    locate(source, wanted, caller, "file");
  return readAmong({ api, grammar: GLUA, texts, find }, path, text, realm);
}
