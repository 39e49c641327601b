// Checksums, hashes and compression.

import { md5, sha1 } from "@noble/hashes/legacy.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import { deflateSync, Inflate } from "fflate";
import {
  byteArray,
  byteString,
  charge,
  MAX_STRING_LENGTH,
  reserve,
  reserveString,
  t,
} from "../../../lua";
import { checksum } from "../../../math/crc32";
import { aliases, api } from "../../core/declare";
import { ByteStream } from "./byte-stream";

const HASH_COST_PER_BYTE = 5;
const PACKING_COST_PER_BYTE = 40;
const SETUP_COST = 20000;
/** Deflate grows a byte to about a thousand at most, so this bounds each step. */
const INFLATED_AT_ONCE = 2048;
const HEADER_BYTES = 8;
const SIGNATURE = "WFZ\x01";
const NOT_LZMA = "The format is Deflate, not LZMA, so data packed in the game cannot be read.";

export function crc32(data: string): number {
  charge(2 * data.length);
  return checksum(byteArray(data));
}

/** The signature, the unpacked size in 32 bits, and the Deflate stream. */
function compress(data: string): string {
  if (data === "") return "";
  charge(PACKING_COST_PER_BYTE * data.length);
  reserve(2 * data.length);
  const packed = new ByteStream();
  packed.write(SIGNATURE);
  packed.writeNumber("Uint32", data.length);
  packed.write(byteString(deflateSync(byteArray(data))));
  return packed.contents;
}

function decompress(packed: string, maxSize: number): string | undefined {
  if (packed.length <= HEADER_BYTES || !packed.startsWith(SIGNATURE)) return undefined;
  const size = new ByteStream(packed.slice(SIGNATURE.length, HEADER_BYTES)).readNumber("Uint32");
  if (size > Math.min(maxSize, MAX_STRING_LENGTH)) return undefined;
  let data = "";
  const inflater = new Inflate((piece) => {
    reserveString(piece.length);
    charge(HASH_COST_PER_BYTE * piece.length);
    data += byteString(piece);
  });
  try {
    for (let at = HEADER_BYTES; at < packed.length && data.length <= size; at += INFLATED_AT_ONCE) {
      const end = at + INFLATED_AT_ONCE;
      charge(SETUP_COST);
      inflater.push(byteArray(packed.slice(at, end)), end >= packed.length);
    }
  } catch (error) {
    // fflate marks its complaints about the data with a code.
    if (!(error instanceof Error && "code" in error)) throw error;
    return undefined;
  }
  return data.length === size ? data : undefined;
}

const library = [
  api("crc", {
    doc: "Returns the CRC-32 checksum of a string, as decimal digits.",
    params: [t.text("data")],
    returns: "string",
    cost: 100,
    run: (_, data) => String(crc32(data)),
  }),
  ...Object.entries({ md5, sha1, sha256 }).map(([name, hash]) =>
    api(`bit.${name}`, {
      doc: `Returns the ${name.toUpperCase()} hash of a string, as hexadecimal digits.`,
      params: [t.string("data")],
      returns: "string",
      cost: 1000,
      run(_, data) {
        charge(HASH_COST_PER_BYTE * data.length);
        return bytesToHex(hash(byteArray(data)));
      },
    }),
  ),
  api("bit.compress", {
    doc: "Packs a string into fewer bytes.",
    differs: NOT_LZMA,
    params: [t.string("data")],
    returns: "string",
    cost: SETUP_COST,
    run: (_, data) => compress(data),
  }),
  api("bit.decompress", {
    doc: "Unpacks what `bit.compress` made. Returns nil for other data, or for more than `maxSize` bytes.",
    differs: NOT_LZMA,
    params: [t.string("data"), t.optional(t.number("maxSize"), Infinity)],
    returns: "string?",
    run: (_, data, maxSize) => decompress(data, maxSize),
  }),
];

export const digestLibrary = [
  ...library,
  ...aliases(library, { "fastlz.compress": "bit.compress", "fastlz.decompress": "bit.decompress" }),
];
