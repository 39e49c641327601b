import { cssFont } from "./faces";
import { ascentOf, emOf, layOut, type Font } from "./fonts";
import {
  compose,
  EVERYWHERE,
  IDENTITY,
  replay,
  type Affine,
  type Bounds,
  type DrawList,
  type Painter,
  type TargetUpdate,
} from "./list";

/** The part of a 2D context that browsers and headless canvases share. */
export type Context2D = Omit<
  CanvasDrawPath & CanvasPath & CanvasRect & CanvasState & CanvasTransform & CanvasCompositing,
  "roundRect" | "isContextLost" | "isPointInPath" | "isPointInStroke"
> &
  Pick<
    CanvasRenderingContext2D,
    "fillStyle" | "font" | "fillText" | "drawImage" | "getImageData" | "putImageData"
  > & {
    canvas: CanvasImageSource & { width: number; height: number };
  };

export type ContextFactory = (width: number, height: number) => Context2D;

/** Paints the 2D parts of draw lists on canvases, and keeps the render targets that they use. */
export class CanvasPainter {
  private readonly targets = new Map<number, Context2D>();

  constructor(private readonly createContext: ContextFactory) {}

  update({ id, width, height, list }: TargetUpdate): void {
    if (!list) return void this.targets.delete(id);
    const context = this.targets.get(id) ?? this.createContext(width, height);
    this.targets.set(id, context);
    this.paint(context, list, width, height);
  }

  /** Paints over a whole canvas, which shows `width` by `height` of the list's pixels. */
  paint(context: Context2D, list: DrawList, width: number, height: number): void {
    const fit: Affine = [context.canvas.width / width, 0, 0, context.canvas.height / height, 0, 0];
    context.save();
    context.setTransform(...fit);
    replay(list, new Brush(context, fit, (id, color) => this.tinted(id, color, context)));
    context.restore();
  }

  /** A new canvas that shows the list over black. */
  picture(list: DrawList, width: number, height: number): Context2D {
    const context = this.createContext(width, height);
    this.paint(context, list, width, height);
    context.globalCompositeOperation = "destination-over";
    context.fillStyle = "black";
    context.fillRect(0, 0, width, height);
    return context;
  }

  private tinted(id: number, [r, g, b]: number[], destination: Context2D): Context2D | undefined {
    const target = this.targets.get(id);
    if (!target || target === destination) return undefined;
    if (r + g + b === 3 * 255) return target;
    const { width, height } = target.canvas;
    const copy = this.createContext(width, height);
    const pixels = target.getImageData(0, 0, width, height);
    const { data } = pixels;
    for (let at = 0; at < data.length; at += 4) {
      data[at] *= r / 255;
      data[at + 1] *= g / 255;
      data[at + 2] *= b / 255;
    }
    copy.putImageData(pixels, 0, 0);
    return copy;
  }
}

class Brush implements Omit<Painter, "plane" | "scene"> {
  private color = [255, 255, 255, 255];
  private transform = IDENTITY;
  private bounds = EVERYWHERE;

  constructor(
    private readonly context: Context2D,
    private readonly fit: Affine,
    private readonly imageOf: (id: number, color: number[]) => Context2D | undefined,
  ) {}

  setColor(r: number, g: number, b: number, a: number): void {
    this.color = [r, g, b, a];
    this.context.fillStyle = `rgba(${r}, ${g}, ${b}, ${a / 255})`;
  }

  setTransform(transform: Affine): void {
    this.transform = transform;
    this.context.setTransform(...compose(this.fit, transform));
  }

  /** A canvas can only widen its clip by restoring all of its state. */
  setClip(bounds: Bounds): void {
    const { context } = this;
    const [left, top, right, bottom] = (this.bounds = bounds);
    context.restore();
    context.save();
    context.setTransform(...this.fit);
    context.beginPath();
    context.rect(left, top, right - left, bottom - top);
    if (left > EVERYWHERE[0]) context.clip();
    this.setTransform(this.transform);
    const [r, g, b, a] = this.color;
    this.setColor(r, g, b, a);
  }

  clear(): void {
    const { context, bounds } = this;
    this.setClip(EVERYWHERE);
    context.resetTransform();
    context.clearRect(0, 0, context.canvas.width, context.canvas.height);
    context.fillRect(0, 0, context.canvas.width, context.canvas.height);
    this.setClip(bounds);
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

  image(target: number, [left, top, right, bottom]: Bounds, [u0, v0, u1, v1]: Bounds): void {
    const { context } = this;
    const image = this.imageOf(target, this.color)?.canvas;
    if (!image || u0 === u1 || v0 === v1) return;
    context.save();
    context.beginPath();
    context.rect(left, top, right - left, bottom - top);
    context.clip();
    context.globalAlpha = this.color[3] / 255;
    context.translate(left, top);
    context.scale((right - left) / (u1 - u0), (bottom - top) / (v1 - v0));
    for (const u of tilesBetween(u0, u1)) {
      for (const v of tilesBetween(v0, v1)) context.drawImage(image, u - u0, v - v0, 1, 1);
    }
    context.restore();
  }
}

const MAX_TILES = 64;

function tilesBetween(a: number, b: number): number[] {
  const first = Math.floor(Math.min(a, b));
  const length = Math.min(Math.ceil(Math.max(a, b)) - first, MAX_TILES);
  return Array.from({ length }, (_, offset) => first + offset);
}
