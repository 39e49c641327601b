// What can be written in a directive, and in the strings that name a hook or a file.

import type { Bundle } from "../../../chip/bundle";
import { DIALECTS } from "../../../chip/detect";
import { folderOf } from "../../../chip/paths";
import { helpForEntry } from "./help";
import { codeOffersAt, existsIn, type Offer, type Offers } from "./offers";
import type { Reading } from "./reading";
import { entryCalledBy, takesHookName } from "./results";
import type { Token } from "./tokens";

const DIRECTIVES = {
  name: "the chip's name",
  author: "who wrote it",
  server: "runs on the server only",
  client: "runs on clients only",
  shared: "runs in both realms",
  include: "packs a file",
  includedir: "packs a folder",
  includedata: "packs a file as data",
  require: "packs a file and runs it first",
  requiresv: "the same, on the server",
  requirecl: "the same, on clients",
  clientmain: "where clients start",
  owneronly: "hidden from other players",
  model: "a processor's model",
  dialect: DIALECTS.join(" or "),
};
const TAKES_FILE = /^(?:include|includedata|require|requiresv|requirecl|clientmain)$/;
const LOADS_FILE = /^(?:require|dofile|loadfile|getScript)$/;
const LOADS_FOLDER = /^(?:requiredir|dodir)$/;

/** The files that a chip could name, and the chip as it is packed. */
export interface Surroundings {
  paths: string[];
  bundle: Bundle;
}

export function plain(label: string, kind: Offer["kind"], detail?: string, rank = 0): Offer {
  return { label, kind, detail, rank, isSimulated: true };
}

/** As `caller` writes it: from its own folder where it can, since that is tried first. */
export function spellPath(path: string, caller: string, all: string[]): string {
  const folder = folderOf(caller);
  if (folder === "") return path;
  if (path.startsWith(`${folder}/`)) return path.slice(folder.length + 1);
  return all.includes(`${folder}/${path}`) ? `/${path}` : path;
}

function fileOffers(caller: string, paths: string[], packed?: Bundle): Offer[] {
  const included = new Set(packed ? packed.files.map(({ path }) => path) : paths);
  return paths
    .filter((path) => path !== caller)
    .map((path) => {
      const label = spellPath(path, caller, paths);
      return included.has(path) ? plain(label, "file") : plain(label, "file", "not included", -1);
    });
}

function folderOffers(caller: string, paths: string[]): Offer[] {
  const folders = [...new Set(paths.map(folderOf))].filter((folder) => folder !== "");
  return folders.map((folder) => plain(spellPath(folder, caller, folders), "file"));
}

function directiveOffers(typed: string, caller: string, { paths, bundle }: Surroundings): Offer[] {
  const word = /^--@(\w+)\s/.exec(typed)?.[1];
  if (word === undefined) {
    return Object.entries(DIRECTIVES)
      .filter(([name]) => bundle.dialect === "tutorial" || !name.startsWith("require"))
      .map(([name, detail]) => plain(name, "keyword", detail));
  }
  if (word === "dialect") return DIALECTS.map((dialect) => plain(dialect, "constant"));
  if (word === "includedir") return folderOffers(caller, paths);
  return TAKES_FILE.test(word) ? fileOffers(caller, paths) : [];
}

function stringOffers(reading: Reading, string: Token, { paths, bundle }: Surroundings): Offer[] {
  const call = reading.callAt(string.from + 1);
  if (call?.index !== 0 || !/^["']/.test(string.text)) return [];
  const called = entryCalledBy(call)?.name ?? "";
  if (LOADS_FILE.test(called)) return fileOffers(reading.path, paths, bundle);
  if (LOADS_FOLDER.test(called)) return folderOffers(reading.path, paths);
  if (!takesHookName(call)) return [];
  const here = reading.realmAt(string.from);
  return [...reading.program.api.hooks.values()]
    .filter((hook) => existsIn(hook, here))
    .map((hook) => ({
      ...plain(hook.name, "hook", hook.params.map(({ name }) => name).join(", ")),
      isSimulated: hook.support !== "none",
      help: () => helpForEntry(hook, here),
    }));
}

/** `isAsked` is false when they would come up by themselves, as the user types. */
export function offersAt(
  reading: Reading,
  position: number,
  surroundings: Surroundings,
  isAsked = false,
): Offers | undefined {
  const token = reading.textAround(position);
  if (!token) return codeOffersAt(reading, position, isAsked);
  if (token.kind === "string")
    return { from: token.from + 1, offers: stringOffers(reading, token, surroundings) };
  const typed = token.text.slice(0, position - token.from);
  const lead = token.kind === "directive" && /^--@(?:\w+\s+)?/.exec(typed)?.[0];
  if (!lead) return undefined;
  const offers = directiveOffers(typed, reading.path, surroundings);
  return { from: token.from + lead.length, offers };
}
