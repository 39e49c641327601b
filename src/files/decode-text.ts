import { Refusal } from "../world/refusal";

const SAMPLE_BYTES = 4096;

/** Bytes 0x80 to 0x9f in Windows-1252. Some hosts decode that label as Latin-1. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

const SIGNATURES: [start: string, what: string][] = [
  ["\x1bL", "compiled Lua bytecode, which is never loaded"],
  ["PK\x03\x04", "a zip archive or a word processor's document"],
  ["\x89PNG", "a PNG image"],
  ["\xff\xd8\xff", "a JPEG image"],
  ["%PDF-", "a PDF document"],
  ["\xd0\xcf\x11\xe0", "a word processor's document"],
  ["{\\rtf", "a rich text document"],
];

/**
 * Reads text however it was saved: UTF-8, UTF-16 or Windows-1252, with or without a byte-order
 * mark, and with any line ends. Throws a Refusal that names `path` if it is not text.
 */
export function decodeText(bytes: Uint8Array, path: string): string {
  const head = String.fromCharCode(...bytes.subarray(0, 8));
  const known = SIGNATURES.find(([start]) => head.startsWith(start));
  const text = decode(bytes, head);
  if (known || looksBinary(text)) {
    const what = known ? `is ${known[1]}` : "is a binary file";
    throw new Refusal(`${path} ${what}. It must be plain text.`);
  }
  // MS-DOS editors end a file with Ctrl+Z.
  const body = text.endsWith("\x1a") ? text.slice(0, -1) : text;
  return body
    .replace(/^\ufeff+/, "")
    .replace(/\r+\n?/g, (ends) => (ends.endsWith("\n") ? "\n" : "\n".repeat(ends.length)));
}

/** The text of a file, or nothing if it is not text. */
export function tryDecoding(bytes: Uint8Array): string | undefined {
  try {
    return decodeText(bytes, "");
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

function decode(bytes: Uint8Array, head: string): string {
  const utf16 = utf16Encoding(bytes, head);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    const unmarked = head.startsWith("\xef\xbb\xbf") ? bytes.subarray(3) : bytes;
    return Array.from(
      unmarked,
      (byte) => WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte),
    ).join("");
  }
}

/** Without a mark, code in UTF-16 still shows: it is mostly ASCII, so every other byte is zero. */
function utf16Encoding(bytes: Uint8Array, head: string): string | undefined {
  if (head.startsWith("\xff\xfe")) return "utf-16le";
  if (head.startsWith("\xfe\xff")) return "utf-16be";
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const [even, odd] = [0, 1].map(
    (parity) => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length,
  );
  if (bytes.length % 2 !== 0 || Math.max(even, odd) <= sample.length / 4) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

function looksBinary(text: string): boolean {
  const sample = [...text.slice(0, SAMPLE_BYTES)];
  const controls = sample.filter(
    (character) => character < " " && !"\t\n\v\f\r\x1a".includes(character),
  );
  return text.includes("\0") || controls.length > sample.length / 20;
}
