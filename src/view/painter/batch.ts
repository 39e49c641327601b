import { BufferAttribute, BufferGeometry, DynamicDrawUsage } from "three";
import { ascentOf, emOf, layOut, type Font } from "../../draw/fonts";
import { EVERYWHERE, IDENTITY, type Affine, type Bounds, type Painter } from "../../draw/list";
import type { Plane, Scene } from "../../draw/space";
import { SOLID, type GlyphAtlas } from "./glyph-atlas";

const LARGEST_GLYPH = 200;
const FIRST_CAPACITY = 1024;

/** Vertices that one draw call can take, from `start` up to the next segment. */
export interface Segment {
  start: number;
  clip: Bounds;
  /** A render target's id. Without one, the vertices use the glyph atlas. */
  image?: number;
  plane?: Plane;
  /** Drawn ahead of the vertices. */
  scene?: Scene;
}

/** Turns a draw list into triangles. Plain shapes and text all go in one segment. */
export class Batch implements Painter {
  geometry = new BufferGeometry();
  segments: Segment[] = [];
  count = 0;
  /** What the list clears to, as 0xAABBGGRR, if it does. */
  background: number | undefined;
  /** x, y, u and v for each vertex. */
  private places = new Float32Array(0);
  private colors = new Uint32Array(0);
  private color = 0;
  private transform = IDENTITY;
  private current: Segment = { start: 0, clip: EVERYWHERE };
  private density = 1;

  constructor(private readonly atlas: GlyphAtlas) {
    this.reserve(FIRST_CAPACITY);
  }

  /** `density` is how many texels a pixel of the list will cover. */
  begin(density: number): void {
    Object.assign(this, { density, count: 0, background: undefined, transform: IDENTITY });
    this.segments = [(this.current = { start: 0, clip: EVERYWHERE })];
  }

  /** Marks the vertices for upload. */
  end(): void {
    for (const attribute of Object.values(this.geometry.attributes) as BufferAttribute[]) {
      attribute.clearUpdateRanges();
      attribute.addUpdateRange(0, Math.max(this.count, 1) * attribute.itemSize);
      attribute.needsUpdate = true;
    }
  }

  setColor(r: number, g: number, b: number, a: number): void {
    this.color = r | (g << 8) | (b << 16) | (a << 24);
  }

  setTransform(transform: Affine): void {
    this.transform = transform;
  }

  setClip(clip: Bounds): void {
    this.split({ clip });
  }

  plane(plane: Plane): void {
    this.split({ plane });
  }

  scene(scene: Scene): void {
    this.split({ scene });
  }

  clear(): void {
    this.count = 0;
    this.background = this.color;
    this.segments = [];
    this.split({});
  }

  rect(x: number, y: number, width: number, height: number): void {
    this.useImage(undefined);
    this.quad(x, y, x + width, y + height, SOLID, SOLID, SOLID, SOLID);
  }

  image(target: number, area: Bounds, source: Bounds): void {
    this.useImage(target);
    this.quad(...area, ...source);
  }

  polygon(points: Float32Array): void {
    this.useImage(undefined);
    this.reserve(1.5 * points.length);
    for (let at = 4; at < points.length; at += 2) {
      this.vertex(points[0], points[1], SOLID, SOLID);
      this.vertex(points[at - 2], points[at - 1], SOLID, SOLID);
      this.vertex(points[at], points[at + 1], SOLID, SOLID);
    }
  }

  text(font: Font, x: number, y: number, line: string): void {
    const { density } = this;
    const em = emOf(font);
    const pixels = Math.min(em * density, LARGEST_GLYPH);
    const snap = (position: number): number => Math.round(position * density) / density;
    const baseline = snap(y + ascentOf(font));
    this.useImage(undefined);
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

  private useImage(image: number | undefined): void {
    if (image !== this.current.image) this.split({ image });
  }

  private split(changes: Partial<Segment>): void {
    this.current = { ...this.current, scene: undefined, ...changes, start: this.count };
    this.segments.push(this.current);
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
    const { places, transform } = this;
    const at = 4 * this.count;
    places[at] = transform[0] * x + transform[2] * y + transform[4];
    places[at + 1] = transform[1] * x + transform[3] * y + transform[5];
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
