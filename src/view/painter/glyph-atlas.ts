import { CanvasTexture, LinearFilter } from "three";
import { cssFont, type FaceId } from "../../draw/faces";
import { fontGeneration } from "./fonts";

const SIZE = 2048;
const PADDING = 2;
const SOLID_PATCH = 4;

/** A place in the atlas, and the box that it fills around the pen, in ems. */
export interface Glyph {
  left: number;
  top: number;
  right: number;
  bottom: number;
  u0: number;
  v0: number;
  u1: number;
  v1: number;
}

/** Texture coordinates, on both axes, of a fully opaque texel. */
export const SOLID = SOLID_PATCH / 2 / SIZE;

/** Glyphs as white shapes in one texture, drawn when first needed. */
export class GlyphAtlas {
  readonly texture: CanvasTexture;
  /** Rises when the atlas starts afresh, which makes earlier glyphs invalid. */
  edition = 0;
  private readonly context: CanvasRenderingContext2D;
  private readonly glyphs = new Map<string, Glyph>();
  private shelf = { x: 0, y: 0, height: 0 };
  private fonts = fontGeneration();

  constructor() {
    const canvas = Object.assign(document.createElement("canvas"), { width: SIZE, height: SIZE });
    this.context = canvas.getContext("2d", {
      willReadFrequently: true,
    }) as CanvasRenderingContext2D;
    this.texture = new CanvasTexture(canvas);
    Object.assign(this.texture, { flipY: false, generateMipmaps: false, minFilter: LinearFilter });
    this.reset();
  }

  /** Starts afresh if a face has loaded since the glyphs were drawn. */
  checkFonts(): void {
    if (this.fonts !== fontGeneration()) this.reset();
  }

  /** `pixels` is the size of the em at which the glyph is drawn. */
  glyph(face: FaceId, pixels: number, character: string): Glyph {
    const key = `${face} ${pixels} ${character}`;
    const glyph = this.glyphs.get(key) ?? this.draw(face, pixels, character);
    this.glyphs.set(key, glyph);
    return glyph;
  }

  private draw(face: FaceId, pixels: number, character: string): Glyph {
    const { context } = this;
    context.font = cssFont(face, pixels);
    const bounds = context.measureText(character);
    const reach = (extent: number): number => Math.ceil(extent) + PADDING;
    const [left, right] = [
      reach(bounds.actualBoundingBoxLeft),
      reach(bounds.actualBoundingBoxRight),
    ];
    const [above, below] = [
      reach(bounds.actualBoundingBoxAscent),
      reach(bounds.actualBoundingBoxDescent),
    ];
    const { x, y } = this.allocate(left + right, above + below);
    context.fillText(character, x + left, y + above);
    this.texture.needsUpdate = true;
    return {
      left: -left / pixels,
      top: -above / pixels,
      right: right / pixels,
      bottom: below / pixels,
      u0: x / SIZE,
      v0: y / SIZE,
      u1: (x + left + right) / SIZE,
      v1: (y + above + below) / SIZE,
    };
  }

  private allocate(width: number, height: number): { x: number; y: number } {
    if (this.shelf.x + width > SIZE)
      this.shelf = { x: 0, y: this.shelf.y + this.shelf.height, height: 0 };
    if (this.shelf.y + height > SIZE) this.reset();
    const { x, y } = this.shelf;
    this.shelf = { x: x + width, y, height: Math.max(this.shelf.height, height) };
    return { x, y };
  }

  private reset(): void {
    this.edition++;
    this.fonts = fontGeneration();
    this.glyphs.clear();
    this.context.clearRect(0, 0, SIZE, SIZE);
    this.context.fillStyle = "#fff";
    this.context.fillRect(0, 0, SOLID_PATCH, SOLID_PATCH);
    this.shelf = { x: SOLID_PATCH, y: 0, height: SOLID_PATCH };
    this.texture.needsUpdate = true;
  }
}
