// Glyphs for where there is no canvas: one small typeface, scaled to any size.

import type { FaceId } from "./faces";
import { emOf, layOut } from "./fonts";
import type { Mask } from "./glyph-atlas";
import table from "./rough-glyphs.json";

/** Each glyph is a square of bits: its rows, in base 36. The pen is `left` and `above` into it. */
const { em, side, left, above, glyphs } = table as Omit<typeof table, "glyphs"> & {
  glyphs: string[];
};

const FIRST_CODE = 33;

export function roughGlyph(face: FaceId, pixels: number, character: string): Mask {
  const code = character.charCodeAt(0) - FIRST_CODE;
  const shown = code < glyphs.length ? character : "?";
  const rows = glyphs[shown.charCodeAt(0) - FIRST_CODE].split(" ").map((row) => parseInt(row, 36));
  const advance = (id: FaceId, text: string): number =>
    layOut({ face: id, size: 1 }, text) / emOf({ face: id, size: 1 });
  const tall = pixels / em;
  const wide = tall * Math.min(advance(face, character) / advance("sans", shown) || 1, 1.2);
  const [width, height] = [Math.ceil(side * wide) + 1, Math.ceil(side * tall) + 1];
  const pen = { left: Math.round(left * wide), above: Math.round(above * tall) };
  const alpha = new Uint8Array(width * height).map((_, at) => {
    const column = Math.floor(((at % width) + 0.5 - pen.left) / wide + left);
    const row = Math.floor((Math.floor(at / width) + 0.5 - pen.above) / tall + above);
    return column >= 0 && column < side && ((rows[row] ?? 0) >> column) & 1 ? 255 : 0;
  });
  return { width, height, ...pen, alpha };
}
