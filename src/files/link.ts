// A chip or a world in the fragment of an address. docs/formats.md describes the format.

import { deflateSync, strFromU8, strToU8 } from "fflate";
import { z } from "zod";
import { checksum } from "../math/crc32";
import { CHIP_KINDS, type ChipKind } from "../world/devices/chips";
import { Refusal } from "../world/refusal";
import { exactBytes, losslessText, type PackedChip } from "./folder";
import { Allowance, confinedPath, inflate } from "./unpacking";
import { parseWorld, worldText, type WorldDocument } from "./world-file";

/** The longest message that Discord takes. */
const CHAT_LIMIT = 2000;
/** The longest address that Chromium opens. */
const MAX_LINK_LENGTH = 2 ** 21;
const VERSION = 1;
const CHECKSUM_LENGTH = 8;

export type Shared = { chip: PackedChip; kind?: ChipKind } | { world: WorldDocument; name: string };

const chipSchema = z.object({
  main: z.string(),
  kind: z.enum(CHIP_KINDS).optional(),
  files: z.array(z.tuple([z.string(), z.string()])),
});
const nameSchema = z.object({ name: z.string() });

const truncated = (detail: string): Refusal =>
  new Refusal(`the link is truncated: ${detail}. Ask for it again, or for a file instead.`);
const damaged = (): Refusal =>
  new Refusal("the link is damaged: some of its characters have changed. Ask for it again.");

/** `page` is the address of a Wirefall. Throws a Refusal for what no browser could open. */
export function writeLink(page: string, shared: Shared): string {
  const json = strToU8("chip" in shared ? chipText(shared) : namedWorldText(shared));
  new Allowance().takeBytes(json.length);
  const base64 = btoa(strFromU8(deflateSync(json, { level: 9 }), true));
  const data = base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  const what = "chip" in shared ? "chip" : "world";
  // It ends in letters and digits, which no chat app takes for punctuation.
  const link = `${page.split("#")[0]}#/${what}/${VERSION}/${data.length}/${data}${seal(data)}`;
  if (link.length > MAX_LINK_LENGTH)
    throw new Refusal(`this ${what} is too large for a link. Send it as a file.`);
  return link;
}

/** Says so if chat apps may refuse or cut a link. */
export function lengthWarning({ length }: string): string | undefined {
  if (length <= CHAT_LIMIT) return undefined;
  const [has, limit] = [length, CHAT_LIMIT].map((count) => count.toLocaleString("en"));
  return `This link has ${has} characters, which is too long for common chat apps: they take ${limit}. Send a file there instead.`;
}

/** Takes a whole link or its fragment. Throws a Refusal that says what is wrong with it. */
export function readLink(link: string): Shared {
  const start = /#\/(chip|world)\b\/?(.*)/s.exec(unmangled(link));
  if (!start) throw new Refusal("the link holds no chip or world: it needs the part after #");
  const [, what, rest] = start;
  const version = /^\d+(?=\/)/.exec(rest)?.[0];
  if (Number(version) > VERSION) {
    throw new Refusal(
      `the link is in version ${version} of the format, from a newer Wirefall. This one reads up to version ${VERSION}.`,
    );
  }
  const [head, length] = new RegExp(`^${VERSION}/(\\d{1,9})/`).exec(rest) ?? [];
  if (head === undefined)
    throw /^\d?\/?\d{0,9}\W*$/.test(rest) ? truncated("only its start is here") : damaged();

  const expected = Number(length) + CHECKSUM_LENGTH;
  const body = rest.slice(head.length).replace(/(?<=[\w-])[^\w-]+$/, "");
  if (body.length < expected)
    throw truncated(`${expected - body.length} of its characters are missing`);
  const data = body.slice(0, Number(length));
  const isWhole = /^[\w-]*$/.test(data) && data.length % 4 !== 1;
  if (!isWhole || body.slice(data.length, expected) !== seal(data)) throw damaged();

  const packed = strToU8(atob(data.replaceAll("-", "+").replaceAll("_", "/")), true);
  const json = inflate(packed, new Allowance());
  if (!json) throw damaged();
  const text = new TextDecoder().decode(json);
  return what === "chip" ? parseChip(text) : parseNamedWorld(text);
}

function seal(data: string): string {
  return checksum(strToU8(data, true)).toString(16).padStart(CHECKSUM_LENGTH, "0");
}

/** Undoes percent-encoding, also done twice, Markdown's escapes and the wrapping of lines. */
function unmangled(link: string): string {
  const decode = (text: string): string =>
    text.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  return decode(decode(link)).replace(/[\s\\]/g, "");
}

function chipText({ chip: { main, files }, kind }: { chip: PackedChip; kind?: ChipKind }): string {
  const texts = [...files].map(([path, bytes]) => [confinedPath(path), losslessText(bytes)]);
  return JSON.stringify({ main, kind, files: texts });
}

/** Whoever opens it distrusts it all, and has no need of how its files were once saved. */
function namedWorldText({ world, name }: { world: WorldDocument; name: string }): string {
  checkPaths(Object.keys(world.files));
  const entities = world.entities.map((spec) => ({
    ...spec,
    foreign: undefined,
    granted: undefined,
  }));
  return worldText({ name, ...world, entities, foreign: undefined, originals: undefined });
}

function parseChip(text: string): Shared {
  const { main, kind, files } = parseAs(chipSchema, text);
  checkPaths(files.map(([path]) => path));
  const chip = { main, files: new Map(files.map(([path, saved]) => [path, exactBytes(saved)])) };
  if (!chip.files.has(main)) throw damaged();
  return { chip, kind };
}

function parseNamedWorld(text: string): Shared {
  const { name } = parseAs(nameSchema, text);
  const world = parseWorld(text);
  checkPaths(Object.keys(world.files));
  return { world, name };
}

function checkPaths(paths: string[]): void {
  const allowance = new Allowance();
  for (const path of paths) {
    allowance.takeFile();
    confinedPath(path);
  }
}

function parseAs<Value>(schema: z.ZodType<Value>, text: string): Value {
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    throw damaged();
  }
}
