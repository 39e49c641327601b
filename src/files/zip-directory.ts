// A zip's table of contents. fflate's own readers skip checksums, encryption and links.

import { Refusal } from "../world/refusal";

const SIGNATURE = {
  local: 0x04034b50,
  entry: 0x02014b50,
  end: 0x06054b50,
  end64: 0x06064b50,
  locator64: 0x07064b50,
};
const LENGTH = { local: 30, entry: 46, end: 22, locator64: 20 };
const MAX_COMMENT_LENGTH = 0xffff;
/** A field with this value has its real one in the Zip64 record. */
const SEE_ZIP64 = 0xffffffff;
const ZIP64_FIELD = 1;
const UNIX_TYPE = { mask: 0o170000, link: 0o120000 };

/** Bytes 0x80 to 0xff in code page 437, which Windows writes names in. */
const CP437 =
  "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐" +
  "└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0";

export interface ZipEntry {
  name: string;
  comment: string;
  isEncrypted: boolean;
  isLink: boolean;
  method: number;
  checksum: number;
  /** As the zip claims. */
  size: number;
  packed: Uint8Array;
}

export const damaged = (fault: string): Refusal => new Refusal(`the zip is damaged: ${fault}`);

const damagedDirectory = (): Refusal => damaged("its list of files cannot be read");

/** Reads that throw a Refusal where the zip ends too soon. */
class Fields {
  constructor(private readonly zip: Uint8Array) {}

  bytes(at: number, length: number): Uint8Array {
    if (at < 0 || at + length > this.zip.length) throw damagedDirectory();
    return this.zip.subarray(at, at + length);
  }

  number(at: number, length: 2 | 4 | 8): number {
    return this.bytes(at, length).reduceRight((sum, byte) => sum * 256 + byte, 0);
  }

  expect(at: number, signature: number): void {
    if (this.number(at, 4) !== signature) throw damagedDirectory();
  }
}

/** Throws a Refusal when it comes to a fault. */
export function* zipEntries(zip: Uint8Array): Generator<ZipEntry> {
  const fields = new Fields(zip);
  const directory = findDirectory(zip, fields);
  let packedBytes = 0;
  let at = directory.start;
  for (let index = 0; index < directory.count; index++) {
    fields.expect(at, SIGNATURE.entry);
    const nameAt = at + LENGTH.entry;
    const extraAt = nameAt + fields.number(at + 28, 2);
    const commentAt = extraAt + fields.number(at + 30, 2);
    const next = commentAt + fields.number(at + 32, 2);
    const [size, packedSize, localAt] = widened(
      [24, 20, 42].map((offset) => fields.number(at + offset, 4)),
      fields.bytes(extraAt, commentAt - extraAt),
    );
    const name = fields.bytes(nameAt, extraAt - nameAt);
    packedBytes += packedSize;
    if (packedBytes > zip.length) throw damaged("its files overlap");
    yield {
      name: decodeName(name),
      comment: decodeName(fields.bytes(commentAt, next - commentAt)),
      isEncrypted: (fields.number(at + 8, 2) & 1) !== 0,
      isLink: (fields.number(at + 40, 2) & UNIX_TYPE.mask) === UNIX_TYPE.link,
      method: fields.number(at + 10, 2),
      checksum: fields.number(at + 16, 4),
      size,
      packed: fields.bytes(startOfData(fields, localAt, name), packedSize),
    };
    at = next;
  }
  if (fields.number(at, 4) === SIGNATURE.entry) throw damagedDirectory();
}

function findDirectory(zip: Uint8Array, fields: Fields): { start: number; count: number } {
  const last = zip.length - LENGTH.end;
  for (let at = last; at >= Math.max(last - MAX_COMMENT_LENGTH, 0); at--) {
    if (fields.number(at, 4) !== SIGNATURE.end) continue;
    const locatorAt = at - LENGTH.locator64;
    if (locatorAt < 0 || fields.number(locatorAt, 4) !== SIGNATURE.locator64)
      return { start: fields.number(at + 16, 4), count: fields.number(at + 10, 2) };
    const end = fields.number(locatorAt + 8, 8);
    fields.expect(end, SIGNATURE.end64);
    return { start: fields.number(end + 48, 8), count: fields.number(end + 32, 8) };
  }
  if (zip[0] !== 0x50 || zip[1] !== 0x4b) throw new Refusal("it is not a zip archive");
  throw new Refusal("the zip is truncated or damaged: its end is missing. Get it again.");
}

function widened(values: number[], extra: Uint8Array): number[] {
  if (!values.includes(SEE_ZIP64)) return values;
  const fields = new Fields(extra);
  let at = 0;
  while (fields.number(at, 2) !== ZIP64_FIELD) at += 4 + fields.number(at + 2, 2);
  let taken = 0;
  return values.map((value) =>
    value === SEE_ZIP64 ? fields.number(at + 4 + 8 * taken++, 8) : value,
  );
}

/** Names have no checksum, but each is written twice. */
function startOfData(fields: Fields, at: number, name: Uint8Array): number {
  fields.expect(at, SIGNATURE.local);
  const again = fields.bytes(at + LENGTH.local, fields.number(at + 26, 2));
  const spell = (bytes: Uint8Array): string => decodeName(bytes).replaceAll("\\", "/");
  if (spell(again) !== spell(name)) throw damagedDirectory();
  return at + LENGTH.local + again.length + fields.number(at + 28, 2);
}

/** macOS writes UTF-8 without saying so, and with accents apart from their letters. */
function decodeName(bytes: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes).normalize();
  } catch {
    return Array.from(bytes, (byte) => CP437[byte - 0x80] ?? String.fromCharCode(byte)).join("");
  }
}
