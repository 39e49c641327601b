import fc from "fast-check";

/** Spells a byte string as Lua source, on one line. */
export function quote(bytes) {
  const escape = (byte) => `\\${String(byte.charCodeAt(0)).padStart(3, "0")}`;
  return `"${bytes.replace(/[^ -~]|["\\]/g, escape)}"`;
}

/** Strings made of up to `maxLength` of the pieces. */
export function joined(pieces, maxLength) {
  return fc.array(fc.constantFrom(...pieces), { maxLength }).map((parts) => parts.join(""));
}

/** Fills a template literal with samples of the arbitraries in it. */
export function source(texts, ...holes) {
  return fc.tuple(...holes).map((values) => String.raw({ raw: texts }, ...values));
}

/** One of the words of `text`. */
export function oneOf(text) {
  return fc.constantFrom(...text.trim().split(/\s+/));
}

export const smallInteger = fc.integer({ min: -4, max: 9 }).map((value) => `(${value})`);

export const number = fc.oneof(
  smallInteger,
  oneOf("0.5 1.5 2.5 0.125 1e15 1e100 2^31 2^53 (-2^31) 0.1 255 1e-5 (1/0) (-1/0) (0/0)"),
  fc.integer().map((value) => `(${value / 1000})`),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => `(${value})`),
);
