import { cssFont } from "./faces";
import { ascentOf, emOf, layOut, type Font } from "./fonts";
import { replay, type DrawList, type Painter } from "./list";

/** The part of a 2D context that browsers and headless canvases share. */
export interface Context2D {
  fillStyle: unknown;
  font: string;
  canvas: { width: number; height: number };
  setTransform(a: number, b: number, c: number, d: number, e: number, f: number): void;
  clearRect(x: number, y: number, width: number, height: number): void;
  fillRect(x: number, y: number, width: number, height: number): void;
  beginPath(): void;
  lineTo(x: number, y: number): void;
  fill(): void;
  fillText(text: string, x: number, y: number): void;
}

/** Paints a list over a whole canvas, which shows `width` by `height` of the list's pixels. */
export function paintCanvas(
  context: Context2D,
  list: DrawList,
  width: number,
  height: number,
): void {
  context.setTransform(context.canvas.width / width, 0, 0, context.canvas.height / height, 0, 0);
  context.clearRect(0, 0, width, height);
  replay(list, new CanvasPainter(context, width, height));
}

class CanvasPainter implements Painter {
  constructor(
    private readonly context: Context2D,
    private readonly width: number,
    private readonly height: number,
  ) {}

  setColor(r: number, g: number, b: number, a: number): void {
    this.context.fillStyle = `rgba(${r}, ${g}, ${b}, ${a / 255})`;
  }

  clear(): void {
    this.context.clearRect(0, 0, this.width, this.height);
    this.context.fillRect(0, 0, this.width, this.height);
  }

  rect(x: number, y: number, width: number, height: number): void {
    this.context.fillRect(x, y, width, height);
  }

  polygon(points: Float32Array): void {
    this.context.beginPath();
    for (let at = 0; at < points.length; at += 2) this.context.lineTo(points[at], points[at + 1]);
    this.context.fill();
  }

  text(font: Font, x: number, y: number, line: string): void {
    const baseline = y + ascentOf(font);
    this.context.font = cssFont(font.face, emOf(font));
    layOut(font, line, (character, offset) =>
      this.context.fillText(character, x + offset, baseline),
    );
  }
}
