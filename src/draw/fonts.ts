import type { FaceId } from "./faces";
import metricsTable from "./font-metrics.json";

/** `size` is the height of a line in pixels, as in the game. */
export interface Font {
  readonly face: FaceId;
  readonly size: number;
  readonly shadow?: boolean;
  readonly outline?: boolean;
}

/** In thousandths of an em. `advances` runs through the code points of `ranges` in order. */
interface FaceMetrics {
  ascent: number;
  descent: number;
  advances: number[];
}

const { ranges, faces } = metricsTable as {
  ranges: number[][];
  faces: Record<string, FaceMetrics>;
};

const UNITS_PER_EM = 1000;
const BOLD_FROM_WEIGHT = 600;
const SPACES_PER_TAB = 4;
const MONOSPACED_NAME = /mono|courier|consol|fixed|code|terminal/i;
const NARROW_NAME = /roboto|arial|helvetica|tahoma|trebuchet|coolvetica|segoe|calibri|derma/i;

/** Picks the bundled face that is most like the one a chip asks for. */
export function faceFor(name: string, weight: number): FaceId {
  const family = MONOSPACED_NAME.test(name) ? "mono" : NARROW_NAME.test(name) ? "roboto" : "sans";
  return weight >= BOLD_FROM_WEIGHT ? `${family}-bold` : family;
}

export function emOf({ face, size }: Font): number {
  return (size * UNITS_PER_EM) / (faces[face].ascent + faces[face].descent);
}

/** How far the baseline is below the top of the line. */
export function ascentOf(font: Font): number {
  return (emOf(font) * faces[font.face].ascent) / UNITS_PER_EM;
}

/** In thousandths of an em. Characters outside the table count as a full em. */
function advanceOf(face: FaceId, codePoint: number): number {
  if (codePoint === 9) return SPACES_PER_TAB * advanceOf(face, 32);
  if (codePoint < 32) return 0;
  let offset = 0;
  for (const [from, to] of ranges) {
    if (codePoint >= from && codePoint <= to)
      return faces[face].advances[offset + codePoint - from];
    offset += to - from + 1;
  }
  return UNITS_PER_EM;
}

/**
 * Walks one line of text, and returns its width. Every painter places glyphs by this, so text
 * lies the same everywhere. `visit` gets each visible character and its distance from the start.
 */
export function layOut(
  font: Font,
  line: string,
  visit?: (character: string, offset: number) => void,
): number {
  const scale = emOf(font) / UNITS_PER_EM;
  let pen = 0;
  for (const character of line) {
    if (character > " ") visit?.(character.toWellFormed(), pen * scale);
    pen += advanceOf(font.face, character.codePointAt(0) ?? 0);
  }
  return pen * scale;
}

/** In whole pixels, for text of any number of lines. */
export function measure(font: Font, text: string): [width: number, height: number] {
  const lines = text.split("\n");
  const width = lines.reduce((widest, line) => Math.max(widest, layOut(font, line)), 0);
  return [Math.ceil(width), lines.length * font.size];
}
