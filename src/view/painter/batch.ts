import { BufferAttribute, BufferGeometry, DynamicDrawUsage } from "three";
import { ascentOf, emOf, layOut, type Font } from "../../draw/fonts";
import type { Painter } from "../../draw/list";
import { SOLID, type GlyphAtlas } from "./glyph-atlas";

/** Texels to a chip's pixel, which keeps a screen sharp from close by. */
export const SUPERSAMPLING = 2;
const LARGEST_GLYPH = 200;
const FIRST_CAPACITY = 1024;

/** Turns a draw list into triangles for a single draw call. */
export class Batch implements Painter {
  geometry = new BufferGeometry();
  /** What lies under all the triangles, as 0xAABBGGRR. */
  background = 0;
  /** x, y, u and v for each vertex. */
  private places = new Float32Array(0);
  private colors = new Uint32Array(0);
  private count = 0;
  private color = 0;

  constructor(private readonly atlas: GlyphAtlas) {
    this.reserve(FIRST_CAPACITY);
  }

  begin(): void {
    this.count = 0;
    this.background = 0;
  }

  /** Marks the vertices for upload. */
  end(): void {
    this.geometry.setDrawRange(0, this.count);
    for (const attribute of Object.values(this.geometry.attributes) as BufferAttribute[]) {
      attribute.clearUpdateRanges();
      attribute.addUpdateRange(0, Math.max(this.count, 1) * attribute.itemSize);
      attribute.needsUpdate = true;
    }
  }

  setColor(r: number, g: number, b: number, a: number): void {
    this.color = r | (g << 8) | (b << 16) | (a << 24);
  }

  clear(): void {
    this.count = 0;
    this.background = this.color;
  }

  rect(x: number, y: number, width: number, height: number): void {
    this.quad(x, y, x + width, y + height, SOLID, SOLID, SOLID, SOLID);
  }

  polygon(points: Float32Array): void {
    this.reserve(1.5 * points.length);
    for (let at = 4; at < points.length; at += 2) {
      this.vertex(points[0], points[1], SOLID, SOLID);
      this.vertex(points[at - 2], points[at - 1], SOLID, SOLID);
      this.vertex(points[at], points[at + 1], SOLID, SOLID);
    }
  }

  text(font: Font, x: number, y: number, line: string): void {
    const em = emOf(font);
    const pixels = Math.min(em * SUPERSAMPLING, LARGEST_GLYPH);
    const snap = (position: number): number => Math.round(position * SUPERSAMPLING) / SUPERSAMPLING;
    const baseline = snap(y + ascentOf(font));
    layOut(font, line, (character, offset) => {
      const { left, top, right, bottom, u0, v0, u1, v1 } = this.atlas.glyph(
        font.face,
        pixels,
        character,
      );
      const pen = snap(x + offset);
      this.quad(
        pen + left * em,
        baseline + top * em,
        pen + right * em,
        baseline + bottom * em,
        u0,
        v0,
        u1,
        v1,
      );
    });
  }

  private quad(
    x0: number,
    y0: number,
    x1: number,
    y1: number,
    u0: number,
    v0: number,
    u1: number,
    v1: number,
  ): void {
    this.reserve(6);
    this.vertex(x0, y0, u0, v0);
    this.vertex(x1, y0, u1, v0);
    this.vertex(x1, y1, u1, v1);
    this.vertex(x0, y0, u0, v0);
    this.vertex(x1, y1, u1, v1);
    this.vertex(x0, y1, u0, v1);
  }

  private vertex(x: number, y: number, u: number, v: number): void {
    const { places } = this;
    const at = 4 * this.count;
    places[at] = x;
    places[at + 1] = y;
    places[at + 2] = u;
    places[at + 3] = v;
    this.colors[this.count++] = this.color;
  }

  private reserve(vertices: number): void {
    if (this.count + vertices <= this.colors.length) return;
    const capacity = 2 * (this.count + vertices);
    const [places, colors] = [new Float32Array(4 * capacity), new Uint32Array(capacity)];
    places.set(this.places);
    colors.set(this.colors);
    Object.assign(this, { places, colors });
    this.geometry.dispose();
    this.geometry = new BufferGeometry()
      .setAttribute("place", new BufferAttribute(places, 4).setUsage(DynamicDrawUsage))
      .setAttribute(
        "tint",
        new BufferAttribute(new Uint8Array(colors.buffer), 4, true).setUsage(DynamicDrawUsage),
      );
  }
}
