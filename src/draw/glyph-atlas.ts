import { cssFont, type FaceId } from "./faces";

export const ATLAS_SIZE = 2048;
const PADDING = 2;
const SOLID_PATCH = 4;
const SCRATCH_SIZE = 512;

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
export const SOLID = SOLID_PATCH / 2 / ATLAS_SIZE;

/** A glyph's coverage, row by row, and how many pixels of it lie left of the pen and above it. */
export interface Mask {
  width: number;
  height: number;
  left: number;
  above: number;
  alpha: Uint8Array;
}

/** `pixels` is the size of the em. */
export type GlyphSource = (face: FaceId, pixels: number, character: string) => Mask;

export type TextContext = Pick<
  CanvasRenderingContext2D,
  "font" | "fillText" | "measureText" | "clearRect" | "getImageData"
>;

/** Glyphs as a canvas draws them. */
export function canvasGlyphs(create: (width: number, height: number) => TextContext): GlyphSource {
  let context: TextContext | undefined;
  return (face, pixels, character) => {
    context ??= create(SCRATCH_SIZE, SCRATCH_SIZE);
    context.font = cssFont(face, pixels);
    const bounds = context.measureText(character);
    const reach = (extent: number): number => (Math.ceil(extent) || 0) + PADDING;
    const fit = (side: number): number => Math.min(Math.max(side, 1), SCRATCH_SIZE);
    const left = reach(bounds.actualBoundingBoxLeft);
    const above = reach(bounds.actualBoundingBoxAscent);
    const width = fit(left + reach(bounds.actualBoundingBoxRight));
    const height = fit(above + reach(bounds.actualBoundingBoxDescent));
    context.clearRect(0, 0, SCRATCH_SIZE, SCRATCH_SIZE);
    context.fillText(character, left, above);
    const { data } = context.getImageData(0, 0, width, height);
    const alpha = new Uint8Array(width * height).map((_, pixel) => data[4 * pixel + 3]);
    return { width, height, left, above, alpha };
  };
}

/** The coverage of glyphs in one texture, each drawn when first needed. */
export class GlyphAtlas {
  readonly alpha = new Uint8Array(ATLAS_SIZE * ATLAS_SIZE);
  /** Rises when the atlas starts afresh, which makes earlier glyphs invalid. */
  edition = 0;
  /** Rises whenever `alpha` changes. */
  revision = 0;
  private readonly glyphs = new Map<string, Glyph>();
  private shelf = { x: 0, y: 0, height: 0 };

  constructor(private readonly source: GlyphSource) {
    this.reset();
  }

  /** `pixels` is the size of the em at which the glyph is drawn. */
  glyph(face: FaceId, pixels: number, character: string): Glyph {
    const key = `${face} ${pixels} ${character}`;
    let glyph = this.glyphs.get(key);
    if (!glyph) {
      glyph = this.place(this.source(face, pixels, character), pixels);
      this.glyphs.set(key, glyph);
    }
    return glyph;
  }

  reset(): void {
    if (this.edition++ > 0) this.alpha.fill(0);
    this.revision++;
    this.glyphs.clear();
    for (let row = 0; row < SOLID_PATCH; row++)
      this.alpha.fill(255, row * ATLAS_SIZE, row * ATLAS_SIZE + SOLID_PATCH);
    this.shelf = { x: SOLID_PATCH + PADDING, y: 0, height: SOLID_PATCH + PADDING };
  }

  private place({ width, height, left, above, alpha }: Mask, pixels: number): Glyph {
    const { x, y } = this.allocate(width, height);
    for (let row = 0; row < height; row++)
      this.alpha.set(alpha.subarray(row * width, (row + 1) * width), (y + row) * ATLAS_SIZE + x);
    this.revision++;
    return {
      left: -left / pixels,
      top: -above / pixels,
      right: (width - left) / pixels,
      bottom: (height - above) / pixels,
      u0: x / ATLAS_SIZE,
      v0: y / ATLAS_SIZE,
      u1: (x + width) / ATLAS_SIZE,
      v1: (y + height) / ATLAS_SIZE,
    };
  }

  private allocate(width: number, height: number): { x: number; y: number } {
    if (this.shelf.x + width > ATLAS_SIZE)
      this.shelf = { x: 0, y: this.shelf.y + this.shelf.height, height: 0 };
    if (this.shelf.y + height > ATLAS_SIZE) this.reset();
    const { x, y } = this.shelf;
    this.shelf = { x: x + width, y, height: Math.max(this.shelf.height, height) };
    return { x, y };
  }
}
