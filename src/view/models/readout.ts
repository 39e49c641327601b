// Text on models. It is painted again only when it changes.

import { Mesh, MeshBasicMaterial, PlaneGeometry, type CanvasTexture } from "three";
import { paintedTexture, repaint, type Paint } from "../textures";

const PIXELS_PER_UNIT = 6;

export const GLASS = "#0d1320";
export const DIGITS = "#8ff0ff";
export const CAPTION = "#c3cce0";

/** A flat display that faces along X. It is painted in the world's units. */
export class Readout extends Mesh<PlaneGeometry, MeshBasicMaterial> {
  private shown: string | undefined;

  constructor(
    private readonly width: number,
    private readonly height: number,
    ahead: number,
  ) {
    const map = paintedTexture(width * PIXELS_PER_UNIT, height * PIXELS_PER_UNIT, () => {});
    super(
      new PlaneGeometry(width, height).rotateX(Math.PI / 2).rotateZ(Math.PI / 2),
      new MeshBasicMaterial({
        map,
        toneMapped: false,
        polygonOffset: true,
        polygonOffsetUnits: -4,
      }),
    );
    this.position.x = ahead + 0.1;
  }

  /** `content` stands for all that `paint` depends on. */
  show(content: string, paint: Paint, background = GLASS): void {
    if (content === this.shown) return;
    this.shown = content;
    repaint(this.material.map as CanvasTexture, (context) => {
      context.scale(PIXELS_PER_UNIT, PIXELS_PER_UNIT);
      context.fillStyle = background;
      context.fillRect(0, 0, this.width, this.height);
      paint(context, this.width, this.height);
    });
  }

  /** Evenly spaced, and as large as fits. */
  showLines(lines: string[], color = DIGITS): void {
    this.show(lines.join("\n") + color, (context, width, height) => {
      const pitch = (height - 1) / lines.length;
      lines.forEach((text, index) =>
        write(context, text, { y: 0.5 + pitch * (index + 0.5), size: 0.85 * pitch, width, color }),
      );
    });
  }
}

interface Lettering {
  y: number;
  size: number;
  /** Of the whole display. */
  width: number;
  color: string;
}

/** Centres one line, which shrinks to half its size and then is squeezed to fit. */
export function write(
  context: CanvasRenderingContext2D,
  text: string,
  { y, size, width, color }: Lettering,
): void {
  const room = width - 3;
  context.font = `bold ${size}px sans-serif`;
  const fit = Math.min(Math.max(room / context.measureText(text).width, 0.5), 1);
  Object.assign(context, {
    font: `bold ${size * fit}px sans-serif`,
    fillStyle: color,
    textAlign: "center",
    textBaseline: "middle",
  });
  context.fillText(text, width / 2, y + 0.06 * size, room);
}

/** With at most two decimals, unless that would hide it altogether. */
export function shortNumber(value: unknown): string {
  const number = Number(value);
  const size = Math.abs(number);
  const isEveryday = size >= 0.1 && size < 1e9;
  if (isEveryday) return `${Number(number.toFixed(2))}`;
  return size >= 1e9 ? number.toExponential(2) : `${Number(number.toPrecision(2))}`;
}
