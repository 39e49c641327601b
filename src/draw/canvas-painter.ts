import { cssFont } from "./faces";
import { ascentOf, emOf, layOut, type Font } from "./fonts";
import { canvasGlyphs } from "./glyph-atlas";
import {
  affineOf,
  Clears,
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
import { Raster } from "./raster";
import { RasterPainter } from "./raster-painter";
import type { Matrix4, View } from "./view";

/** The part of a 2D context that browsers and headless canvases share. */
export type Context2D = Omit<
  CanvasDrawPath & CanvasPath & CanvasRect & CanvasState & CanvasTransform & CanvasCompositing,
  "roundRect" | "isContextLost" | "isPointInPath" | "isPointInStroke"
> &
  Pick<
    CanvasRenderingContext2D,
    "fillStyle" | "font" | "fillText" | "measureText" | "getImageData" | "putImageData"
  > & {
    canvas: CanvasImageSource & { width: number; height: number };
  };

export type ContextFactory = (width: number, height: number) => Context2D;

/** Paints draw lists on canvases, all but their scenes, and keeps the textures that they use. */
export class CanvasPainter {
  private readonly rasters: RasterPainter;

  constructor(private readonly createContext: ContextFactory) {
    this.rasters = new RasterPainter(canvasGlyphs(createContext));
  }

  update(update: TargetUpdate): void {
    this.rasters.update(update);
  }

  /**
   * Paints a blank canvas, which shows `width` by `height` of the list's pixels.
   * `viewer` is the camera for what the list draws in the world.
   */
  paint(context: Context2D, list: DrawList, width: number, height: number, viewer?: View): void {
    const { canvas } = context;
    if (isPlain(list)) {
      const fit: Affine = [canvas.width / width, 0, 0, canvas.height / height, 0, 0];
      context.save();
      context.setTransform(...fit);
      replay(list, new Brush(context, fit));
      context.restore();
      return;
    }
    const raster = new Raster(canvas.width, canvas.height);
    this.rasters.paint(raster, list, [width, height], viewer);
    const image = context.getImageData(0, 0, canvas.width, canvas.height);
    image.data.set(raster.unmultiplied());
    context.putImageData(image, 0, 0);
  }

  /** A new canvas that shows the list over black. */
  picture(list: DrawList, width: number, height: number, viewer?: View): Context2D {
    const context = this.createContext(width, height);
    this.paint(context, list, width, height, viewer);
    context.globalCompositeOperation = "destination-over";
    context.fillStyle = "black";
    context.fillRect(0, 0, width, height);
    return context;
  }
}

/** Whether a canvas can draw all of the list by itself, which is quicker and smoother. */
function isPlain(list: DrawList): boolean {
  let hasSolids = false;
  const note = (): boolean => (hasSolids = true);
  if (list.styles.length + list.textures.length > 0) return false;
  replay(list, { patch: note, triangles: note, beams: note, sprite: note });
  return !hasSolids;
}

class Brush implements Partial<Painter> {
  private color = [255, 255, 255, 255];
  private transform = IDENTITY;
  private bounds = EVERYWHERE;

  constructor(
    private readonly context: Context2D,
    private readonly fit: Affine,
  ) {}

  setColor(r: number, g: number, b: number, a: number): void {
    this.color = [r, g, b, a];
    this.context.fillStyle = `rgba(${r}, ${g}, ${b}, ${a / 255})`;
  }

  setTransform(transform: Affine): void {
    this.transform = transform;
    this.context.setTransform(...compose(this.fit, transform));
  }

  setMatrix(matrix: Matrix4): void {
    this.setTransform(affineOf(matrix));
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

  clear(parts: number): void {
    if (!(parts & Clears.Color)) return;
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
}
