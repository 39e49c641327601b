// A Lua string is a JavaScript string with one byte in each code unit. The rest of Wirefall
// deals in ordinary text, and the two convert without loss.

export const ASCII_ONLY = /^[^\u0080-\uffff]*$/;
const ESCAPED_BYTE = /([\udc80-\udcff])/u;
const ESCAPE_BASE = 0xdc00;
const VALID_RUN_OR_STRAY_BYTE = new RegExp(
  "((?:[\\xc2-\\xdf]|\\xe0[\\xa0-\\xbf]|\\xed[\\x80-\\x9f]|[\\xe1-\\xec\\xee\\xef][\\x80-\\xbf]" +
    "|(?:\\xf0[\\x90-\\xbf]|[\\xf1-\\xf3][\\x80-\\xbf]|\\xf4[\\x80-\\x8f])[\\x80-\\xbf])" +
    "[\\x80-\\xbf]){1,4096}|[\\x80-\\xff]",
  "g",
);
const CHUNK = 8192;
/** Up to this many bytes, a loop is quicker than making a view. */
const SHORT = 12;
const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export function byteString(bytes: Uint8Array): string {
  let result = "";
  if (bytes.length <= SHORT) {
    for (const byte of bytes) result += String.fromCharCode(byte);
    return result;
  }
  for (let start = 0; start < bytes.length; start += CHUNK) {
    result += String.fromCharCode.apply(
      null,
      bytes.subarray(start, start + CHUNK) as unknown as number[],
    );
  }
  return result;
}

export function byteArray(bytes: string): Uint8Array {
  const array = new Uint8Array(bytes.length);
  for (let index = 0; index < bytes.length; index++) array[index] = bytes.charCodeAt(index);
  return array;
}

/** Encodes text as a Lua string. It undoes `utf8Text` exactly. */
export function utf8Bytes(text: string): string {
  if (ASCII_ONLY.test(text)) return text;
  const encode = (piece: string, index: number): string =>
    index % 2 === 0
      ? byteString(encoder.encode(piece))
      : String.fromCharCode(piece.charCodeAt(0) - ESCAPE_BASE);
  return text.split(ESCAPED_BYTE).map(encode).join("");
}

/** Decodes a Lua string. A byte that is not UTF-8 becomes a lone surrogate, shown as U+FFFD. */
export function utf8Text(bytes: string): string {
  return bytes.replace(VALID_RUN_OR_STRAY_BYTE, (run) =>
    run.length > 1
      ? decoder.decode(byteArray(run))
      : String.fromCharCode(ESCAPE_BASE + run.charCodeAt(0)),
  );
}
