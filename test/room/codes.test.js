import fc from "fast-check";
import { expect, test } from "vitest";
import {
  CODE_ALPHABET,
  CODE_LENGTH,
  formatCode,
  isCode,
  normalizeCode,
} from "../../src/room/codes";

const codes = fc.string({
  unit: fc.constantFrom(...CODE_ALPHABET),
  minLength: CODE_LENGTH,
  maxLength: CODE_LENGTH,
});

test("a code is read back however it was written", () => {
  expect(formatCode("BCDFGHJKM")).toBe("BCD-FGH-JKM");
  const property = fc.property(codes, (code) => {
    const shown = formatCode(code);
    const spoken = ` ${shown.toLowerCase().replaceAll("-", " ")}\n`;
    for (const typed of [shown, spoken, `https://school.example/lab/#/room/${shown}`])
      expect(normalizeCode(typed)).toBe(code);
    expect(isCode(code)).toBe(true);
  });
  fc.assert(property, { seed: 1 });
});

test.each(["", "BCDFGHJK", "BCDFGHJKMN", "BCDFGHJKO", "BCDFGHJKMÉ"])("%j is no code", (typed) => {
  expect(isCode(normalizeCode(typed))).toBe(false);
});
