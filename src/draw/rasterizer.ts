import type { Segment } from "./batch";
import { ATLAS_SIZE, SOLID } from "./glyph-atlas";
import type { Raster } from "./raster";
import { INVISIBLE, REPLACE } from "./style";
import { PLACE_LENGTH, type Vertices } from "./vertices";
import { project, type Matrix4 } from "./view";

/** A corner holds these, then its distance inside each of the style's cuts. */
enum Part {
  X,
  Y,
  Z,
  W,
  U,
  V,
  Red,
  Green,
  Blue,
  Alpha,
  Cuts,
}

type Corner = number[];

/** Graphics cards round a corner to a fraction of a pixel too. */
const SUBPIXELS = 256;
/** What setting a triangle up takes, in pixels' worth of work. */
const TRIANGLE_WORK = 200;
/** A run of one opaque colour is filled this many times as fast as other pixels. */
const FILL_SPEED = 32;

/** Fills the triangles of one segment, as the page's shaders do. */
export class Rasterizer {
  private readonly shade = new Float64Array(4);
  private readonly start = new Float64Array(Part.Cuts);
  private readonly perColumn = new Float64Array(Part.Cuts);
  private readonly perRow = new Float64Array(Part.Cuts);
  private readonly parts = new Float64Array(Part.Cuts);
  private readonly hasTests: boolean;
  /** Where the triangle's colour comes from, beside its corners. */
  private source: "image" | "glyph" | "solid" = "solid";
  /** The one value that the triangle gives to all of its pixels, if there is one. */
  private word: number | undefined;

  constructor(
    private readonly target: Raster,
    private readonly segment: Segment,
    private readonly glyphs: Uint8Array,
    private readonly image: Raster | undefined,
  ) {
    const { stencil, testsDepth, writesDepth } = segment.style;
    this.hasTests = Boolean(stencil ?? (testsDepth || writesDepth));
  }

  /** Fills the triangle whose first vertex is `first`, and returns the work, in pixels. */
  fill({ places, colors }: Vertices, first: number, projection: Matrix4): number {
    const { cuts = [], blend } = this.segment.style;
    let corners = [first, first + 1, first + 2].map((vertex) => {
      const at = PLACE_LENGTH * vertex;
      const [x, y, z] = [places[at], places[at + 1], places[at + 2]];
      const corner = project(projection, x, y, z);
      corner.push(places[at + 3], places[at + 4]);
      for (let shift = 0; shift < 32; shift += 8)
        corner.push(((colors[vertex] >>> shift) & 255) / 255);
      for (const [a, b, c, distance] of cuts) corner.push(a * x + b * y + c * z - distance);
      return corner;
    });
    const isSolid = corners.every((corner) => corner[Part.U] === SOLID && corner[Part.V] === SOLID);
    this.source = places[PLACE_LENGTH * first + 5] ? "image" : isSolid ? "solid" : "glyph";
    if (this.source === "image" && !this.image) return TRIANGLE_WORK;
    const color = colors[first];
    const isEven =
      this.source === "solid" && color === colors[first + 1] && color === colors[first + 2];
    this.word = isEven && (blend ? blend === REPLACE : color >>> 24 === 255) ? color : undefined;

    corners = trim(corners, (corner) => corner[Part.W] + corner[Part.Z]);
    corners = trim(corners, (corner) => corner[Part.W] - corner[Part.Z]);
    cuts.forEach((_, index) => (corners = trim(corners, (corner) => corner[Part.Cuts + index])));
    for (const corner of corners) this.toPixels(corner);
    let work = TRIANGLE_WORK;
    for (let last = 2; last < corners.length; last++)
      work += this.scan(corners[0], corners[last - 1], corners[last]);
    return work;
  }

  /** Divides by w, after which every part changes evenly across the picture. */
  private toPixels(corner: Corner): void {
    const share = 1 / corner[Part.W];
    for (let part = 0; part < Part.Cuts; part++) corner[part] *= share;
    const snap = (position: number): number => Math.round(position * SUBPIXELS) / SUBPIXELS;
    corner[Part.W] = share;
    corner[Part.X] = snap(((corner[Part.X] + 1) / 2) * this.target.width);
    corner[Part.Y] = snap(((1 - corner[Part.Y]) / 2) * this.target.height);
  }

  private scan(a: Corner, b: Corner, c: Corner): number {
    const { target, segment, start, perColumn, perRow } = this;
    const [bx, by, cx, cy] = [b[0] - a[0], b[1] - a[1], c[0] - a[0], c[1] - a[1]];
    const area = bx * cy - cx * by;
    const turn = area > 0 ? "clockwise" : "anticlockwise";
    if (!Number.isFinite(area) || area === 0 || segment.style.cull === turn) return 0;
    for (let part = Part.Z; part < Part.Cuts; part++) {
      const [toB, toC] = [b[part] - a[part], c[part] - a[part]];
      perColumn[part] = (toB * cy - toC * by) / area;
      perRow[part] = (toC * bx - toB * cx) / area;
      start[part] = a[part] + perColumn[part] * (0.5 - a[0]) + perRow[part] * (0.5 - a[1]);
    }
    const { width, height } = target;
    const [left, top, right, bottom] = segment.window;
    const [high, middle, low] = [a, b, c].sort((one, other) => one[1] - other[1]);
    const end = Math.min(low[1], bottom * height, height) - 0.5;
    let work = 0;
    for (let row = Math.ceil(Math.max(high[1], top * height, 0) - 0.5); row < end; row++) {
      const y = row + 0.5;
      const one = crossing(high, low, y);
      const other = y < middle[1] ? crossing(high, middle, y) : crossing(middle, low, y);
      const from = Math.ceil(Math.max(Math.min(one, other), left * width, 0) - 0.5);
      const to = Math.ceil(Math.min(Math.max(one, other), right * width, width) - 0.5);
      work += 1 + (from < to ? this.span(row, from | 0, to | 0) : 0);
    }
    return work;
  }

  private span(row: number, from: number, to: number): number {
    const { target, word, hasTests, start, perColumn, perRow, parts } = this;
    const { style } = this.segment;
    const offset = (row * target.width) | 0;
    if (word !== undefined && !hasTests) {
      target.words.fill(word, offset + from, offset + to);
      return (to - from) / FILL_SPEED;
    }
    for (let part = Part.Z; part < Part.Cuts; part++)
      parts[part] = start[part] + perRow[part] * row;
    for (let column = from; column < to; column++) {
      const pixel = offset + column;
      if (hasTests && !target.admits(pixel, parts[Part.Z] + perColumn[Part.Z] * column, style))
        continue;
      if (style.blend === INVISIBLE) continue;
      if (word === undefined) this.colour(pixel, column);
      else target.words[pixel] = word;
    }
    return to - from;
  }

  private colour(pixel: number, column: number): void {
    const { shade, parts, perColumn, image, source } = this;
    const { blend, isPixelated = false, recolor } = this.segment.style;
    const w = 1 / (parts[Part.W] + perColumn[Part.W] * column);
    const u = (parts[Part.U] + perColumn[Part.U] * column) * w;
    const v = (parts[Part.V] + perColumn[Part.V] * column) * w;
    if (source === "image" && image) {
      image.sample(u, v, isPixelated, shade);
      if (recolor) applyRecolor(shade, recolor);
    } else {
      shade[0] =
        shade[1] =
        shade[2] =
        shade[3] =
          source === "solid" ? 1 : coverageAt(this.glyphs, u, v);
    }
    const alpha = (parts[Part.Alpha] + perColumn[Part.Alpha] * column) * w;
    const weight = !blend ? alpha : shade[3] > 0 ? 1 / shade[3] : 0;
    for (let channel = 0; channel < 3; channel++)
      shade[channel] *=
        (parts[Part.Red + channel] + perColumn[Part.Red + channel] * column) * w * weight;
    shade[3] *= alpha;
    if (blend) this.target.mix(pixel, shade, blend);
    else this.target.cover(pixel, shade);
  }
}

/** The part of a convex outline where `distance` is not negative. */
function trim(corners: Corner[], distance: (corner: Corner) => number): Corner[] {
  if (corners.every((corner) => distance(corner) >= 0)) return corners;
  return corners.flatMap((corner, index) => {
    const next = corners[(index + 1) % corners.length];
    const [own, other] = [distance(corner), distance(next)];
    const kept = own >= 0 ? [corner] : [];
    if (own >= 0 !== other >= 0)
      kept.push(corner.map((part, at) => part + ((next[at] - part) * own) / (own - other)));
    return kept;
  });
}

function crossing(from: Corner, to: Corner, y: number): number {
  return from[0] + ((to[0] - from[0]) * (y - from[1])) / (to[1] - from[1]);
}

function coverageAt(glyphs: Uint8Array, u: number, v: number): number {
  const x = Math.min(Math.max(u * ATLAS_SIZE - 0.5, 0), ATLAS_SIZE - 2);
  const y = Math.min(Math.max(v * ATLAS_SIZE - 0.5, 0), ATLAS_SIZE - 2);
  const at = (y | 0) * ATLAS_SIZE + (x | 0);
  const across = x - (x | 0);
  const upper = glyphs[at] + (glyphs[at + 1] - glyphs[at]) * across;
  const lower =
    glyphs[at + ATLAS_SIZE] + (glyphs[at + ATLAS_SIZE + 1] - glyphs[at + ATLAS_SIZE]) * across;
  return (upper + (lower - upper) * (y - (y | 0))) / 255;
}

function applyRecolor(shade: Float64Array, rows: readonly number[]): void {
  const [r, g, b, a] = shade;
  for (let channel = 0, at = 0; channel < 3; channel++, at += 4) {
    const level = rows[at] * r + rows[at + 1] * g + rows[at + 2] * b + rows[at + 3] * a;
    shade[channel] = Math.min(Math.max(level, 0), a);
  }
}
