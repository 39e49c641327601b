import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeText } from "../../src/files/decode-text";

const CODE = 'print("café €")\nprint(2)\n';
const utf16le = (text) => Buffer.from(text, "utf16le");

test.each([
  ["UTF-8", Buffer.from(CODE)],
  ["a byte-order mark", Buffer.from(`\ufeff${CODE}`)],
  ["UTF-16 LE", utf16le(`\ufeff${CODE}`)],
  ["UTF-16 BE", utf16le(`\ufeff${CODE}`).swap16()],
  ["UTF-16 LE with no mark", utf16le(CODE)],
  ["UTF-16 BE with no mark", utf16le(CODE).swap16()],
  ["Windows-1252", Buffer.from(CODE.replace("€", "\x80"), "latin1")],
  ["CRLF", Buffer.from(CODE.replaceAll("\n", "\r\n"))],
  ["CR", Buffer.from(CODE.replaceAll("\n", "\r"))],
  ["a final Ctrl+Z", Buffer.from(`${CODE}\x1a`)],
])("%s reads as a clean file does", (_form, bytes) => {
  expect(decodeText(bytes, "a.txt")).toBe(CODE);
});

test.each([
  ["\x89PNG\r\n\x1a\n", "a.txt is a PNG image"],
  ["\x1bLJ\x02", "a.txt is compiled Lua bytecode"],
  ["ab\0cd\x01efgh\x02ijk", "a.txt is a binary file"],
])("%j is refused", (content, message) => {
  expect(() => decodeText(Buffer.from(content, "latin1"), "a.txt")).toThrow(message);
});

test("any text reads back from each Unicode encoding", () => {
  const check = (tail) => {
    const text = `-- ${tail}`;
    for (const bytes of [Buffer.from(text), utf16le(`\ufeff${text}`)])
      expect(decodeText(bytes, "a.txt")).toBe(text);
  };
  fc.assert(fc.property(fc.string({ unit: "grapheme" }), check), { seed: 1 });
});
