import { layOut, type Font } from "./fonts";
import type { Recorder, Rgba } from "./recorder";

export const TEXT_ALIGN = { LEFT: 0, CENTER: 1, RIGHT: 2, TOP: 3, BOTTOM: 4 } as const;

export interface TextStyle {
  font: Font;
  alignX?: number;
  alignY?: number;
  outline?: { width: number; color: Rgba };
}

const AROUND = [-1, 0, 1]
  .flatMap((dx) => [-1, 0, 1].map((dy) => [dx, dy]))
  .filter(([dx, dy]) => dx || dy);

/** How far back from its anchor something of this extent starts. */
export function shiftFor(align: number | undefined, extent: number): number {
  if (align === TEXT_ALIGN.CENTER) return extent / 2;
  return align === TEXT_ALIGN.RIGHT || align === TEXT_ALIGN.BOTTOM ? extent : 0;
}

/** Draws text of any number of lines. Each is aligned by itself, and starts on a whole pixel. */
export function drawText(to: Recorder, x: number, y: number, text: string, style: TextStyle): void {
  const { font } = style;
  const lines = text.split("\n");
  const top = Math.ceil(y - shiftFor(style.alignY, lines.length * font.size));
  const shade: Rgba = [0, 0, 0, to.color[3]];
  const outline = style.outline ?? (font.outline ? { width: 1, color: shade } : undefined);

  lines.forEach((line, index) => {
    const left = Math.ceil(x - shiftFor(style.alignX, layOut(font, line)));
    const stamp = (dx: number, dy: number): void =>
      to.text(font, left + dx, top + index * font.size + dy, line);
    if (font.shadow) to.withColor(shade, () => stamp(1, 1));
    if (outline) {
      const { width, color } = outline;
      to.withColor(color, () => AROUND.forEach(([dx, dy]) => stamp(dx * width, dy * width)));
    }
    stamp(0, 0);
  });
}

/** Breaks text into lines no wider than `width`, between words where it can. */
export function wrapText(font: Font, text: string, width: number): string {
  const lines = [""];
  for (const word of text.split(/(?<=[ \n])/)) {
    const pieces = layOut(font, word) > width ? [...word] : [word];
    for (const piece of pieces) {
      if (layOut(font, (lines[lines.length - 1] + piece).trimEnd()) > width) lines.push("");
      lines[lines.length - 1] += piece.replace("\n", "");
      if (piece.endsWith("\n")) lines.push("");
    }
  }
  return lines.join("\n");
}
