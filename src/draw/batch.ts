import { ascentOf, emOf, layOut, type Font } from "./fonts";
import { SOLID, type GlyphAtlas } from "./glyph-atlas";
import {
  Clears,
  EVERYWHERE,
  matrixOf,
  replay,
  VERTEX_LENGTH,
  type Affine,
  type Bounds,
  type DrawList,
  type Painter,
} from "./list";
import type { Plane, Scene } from "./space";
import { INVISIBLE, NEUTRAL_STENCIL, PLAIN, REPLACE, StencilOp, type Style } from "./style";
import { Vertices } from "./vertices";
import {
  FLAT_DEPTH,
  flatProjection,
  pixelSpan,
  project,
  UNIT_MATRIX,
  viewProjection,
  type Matrix4,
  type Size,
  type Triple,
  type View,
} from "./view";

const LARGEST_GLYPH = 200;
/** Texels to a pixel for text in a 3D view, which may be seen from close by. */
const SPATIAL_DENSITY = 3;
const QUAD_CORNERS = [0, 1, 2, 0, 2, 3];

/** Vertices that one draw call can take, from `start` up to the next segment. */
export interface Segment {
  start: number;
  style: Style;
  /** From the vertices to clip space. Without one, there is no camera to see them. */
  projection?: Matrix4;
  /** In fractions of the picture. */
  window: Bounds;
  /** A texture's id. */
  image?: number;
  plane?: Plane;
  /** Drawn ahead of the vertices. */
  scene?: Scene;
}

/** What a list is painted on. */
export interface Sitting {
  size: Size;
  /** How many texels a pixel of the list will cover. */
  density: number;
  /** The camera that shows the world to the player. */
  viewer?: View;
}

/** Turns a draw list into triangles, which every painter then fills in the same way. */
export class Batch implements Painter {
  readonly vertices = new Vertices();
  segments: Segment[] = [];
  private sitting: Sitting = { size: [1, 1], density: 1 };
  private current: Segment = { start: 0, style: PLAIN, window: EVERYWHERE };
  private clip = EVERYWHERE;
  private view: View | undefined;
  private matrix = UNIT_MATRIX;

  constructor(private readonly atlas: GlyphAtlas) {}

  load(list: DrawList, sitting: Sitting): void {
    const { edition } = this.atlas;
    this.sitting = sitting;
    this.read(list);
    // The atlas has filled up and started afresh, under the first of the glyphs.
    if (edition !== this.atlas.edition) this.read(list);
  }

  /** Where the vertices of a segment stop. */
  endOf(index: number): number {
    return this.segments.at(index + 1)?.start ?? this.vertices.count;
  }

  setColor(r: number, g: number, b: number, a: number): void {
    this.vertices.color = r | (g << 8) | (b << 16) | (a << 24);
  }

  setTransform(transform: Affine): void {
    this.setMatrix(matrixOf(transform));
  }

  setMatrix(matrix: Matrix4): void {
    this.vertices.matrix.set((this.matrix = matrix));
  }

  setClip(clip: Bounds): void {
    this.clip = clip;
    this.setStyle(this.current.style);
  }

  setStyle(style: Style): void {
    const { viewer } = this.sitting;
    const view = (this.view = style.view === "viewer" ? viewer : style.view);
    const size = style.size ?? this.sitting.size;
    const [width, height] = size;
    let [left, top, right, bottom] = this.clip;
    let projection = style.view ? undefined : flatProjection(size);
    if (view && view === viewer) {
      projection = viewProjection(view, [view.area[2], view.area[3]]);
    } else if (view) {
      const [x, y, across, down] = view.area;
      projection = viewProjection(view, size);
      [left, top] = [Math.max(left, x), Math.max(top, y)];
      [right, bottom] = [Math.min(right, x + across), Math.min(bottom, y + down)];
    }
    const window: Bounds = [left / width, top / height, right / width, bottom / height];
    this.split({ style, projection, window });
  }

  plane(plane: Plane): void {
    this.setStyle({ ...this.current.style, view: "viewer", testsDepth: true });
    this.split({ plane });
  }

  scene(scene: Scene): void {
    this.split({ scene });
  }

  image(image: number): void {
    if (image !== this.current.image) this.split({ image });
    this.vertices.showsImage = 1;
  }

  clear(parts: number): void {
    const { vertices, current } = this;
    const { color } = vertices;
    const wipe = parts & Clears.Stencil ? { ...NEUTRAL_STENCIL, pass: StencilOp.Zero } : undefined;
    const style: Style = {
      blend: parts & Clears.Color ? REPLACE : INVISIBLE,
      stencil: parts & Clears.ByStencil ? current.style.stencil : wipe,
      writesDepth: (parts & Clears.Depth) !== 0,
    };
    this.split({ style, projection: flatProjection([1, 1]), window: EVERYWHERE, plane: undefined });
    const alpha = color >>> 24;
    const [r, g, b] = [0, 8, 16].map((shift) =>
      Math.round((((color >> shift) & 255) * alpha) / 255),
    );
    this.setColor(r, g, b, alpha);
    vertices.matrix.set(UNIT_MATRIX.with(11, FLAT_DEPTH));
    this.rect(0, 0, 1, 1);
    vertices.matrix.set(this.matrix);
    vertices.color = color;
    this.split({ ...current, scene: undefined, plane: current.plane });
  }

  rect(x: number, y: number, width: number, height: number): void {
    this.vertices.quad(x, y, x + width, y + height, SOLID, SOLID, SOLID, SOLID);
  }

  patch(area: Bounds, source: Bounds): void {
    this.vertices.quad(...area, ...source);
    this.vertices.showsImage = 0;
  }

  polygon(points: Float32Array): void {
    const { vertices } = this;
    vertices.reserve(1.5 * points.length);
    for (let at = 4; at < points.length; at += 2) {
      vertices.add(points[0], points[1], 0, SOLID, SOLID);
      vertices.add(points[at - 2], points[at - 1], 0, SOLID, SOLID);
      vertices.add(points[at], points[at + 1], 0, SOLID, SOLID);
    }
  }

  text(font: Font, x: number, y: number, line: string): void {
    const density = this.view ? SPATIAL_DENSITY : this.sitting.density;
    const em = emOf(font);
    const pixels = Math.min(em * density, LARGEST_GLYPH);
    const snap = (position: number): number => Math.round(position * density) / density;
    const baseline = snap(y + ascentOf(font));
    layOut(font, line, (character, offset) => {
      const { left, top, right, bottom, u0, v0, u1, v1 } = this.atlas.glyph(
        font.face,
        pixels,
        character,
      );
      const pen = snap(x + offset);
      this.vertices.quad(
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

  triangles(data: Float32Array): void {
    const { vertices } = this;
    const { color } = vertices;
    vertices.reserve(data.length / VERTEX_LENGTH);
    for (let at = 0; at < data.length; at += VERTEX_LENGTH) {
      vertices.color = tinted(color, data, at + 5);
      this.textured(data[at], data[at + 1], data[at + 2], data[at + 3], data[at + 4]);
    }
    vertices.color = color;
    vertices.showsImage = 0;
  }

  beams(data: Float32Array): void {
    const { vertices, view } = this;
    const { color } = vertices;
    this.facingCamera(() => {
      vertices.reserve((3 * data.length) / VERTEX_LENGTH);
      for (let first = 0; first < data.length; first += 2 * VERTEX_LENGTH) {
        const starts = [first, first + VERTEX_LENGTH];
        const [from, to] = starts.map((at) => this.placed(data[at], data[at + 1], data[at + 2]));
        const sight = !view ? INTO_PICTURE : view.ortho ? view.forward : minus(from, view.pos);
        const side = perpendicular(minus(to, from), sight);
        for (const corner of QUAD_CORNERS) {
          const [at, point] = corner < 2 ? [starts[0], from] : [starts[1], to];
          const u = corner === 1 || corner === 2 ? 1 : 0;
          const reach = (u - 0.5) * (data[at + 3] || (view ? pixelSpan(view, point) : 1));
          vertices.color = tinted(color, data, at + 5);
          this.textured(...along(point, side, reach), u, data[at + 4]);
        }
      }
    });
    vertices.color = color;
  }

  sprite(x: number, y: number, z: number, width: number, height: number): void {
    const centre = this.placed(x, y, z);
    const { left, up } = this.view ?? FLAT_AXES;
    this.facingCamera(() => {
      this.vertices.reserve(6);
      for (const corner of QUAD_CORNERS) {
        const [u, v] = [corner === 1 || corner === 2 ? 1 : 0, corner >> 1];
        this.textured(
          ...along(along(centre, left, (0.5 - u) * width), up, (0.5 - v) * height),
          u,
          v,
        );
      }
    });
  }

  private read(list: DrawList): void {
    this.vertices.count = this.vertices.showsImage = 0;
    this.segments = [];
    this.current = { start: 0, style: PLAIN, window: EVERYWHERE };
    this.setMatrix(UNIT_MATRIX);
    this.setClip(EVERYWHERE);
    replay(list, this);
  }

  private placed(x: number, y: number, z: number): Triple {
    const [first, second, third] = project(this.matrix, x, y, z);
    return [first, second, third];
  }

  /** Runs `add`, whose points have the matrix applied already. */
  private facingCamera(add: () => void): void {
    this.vertices.matrix.set(UNIT_MATRIX);
    add();
    this.vertices.matrix.set(this.matrix);
    this.vertices.showsImage = 0;
  }

  private textured(x: number, y: number, z: number, u: number, v: number): void {
    if (this.vertices.showsImage) this.vertices.add(x, y, z, u, v);
    else this.vertices.add(x, y, z, SOLID, SOLID);
  }

  private split(changes: Partial<Segment>): void {
    const { count } = this.vertices;
    if (this.current.start === count && !this.current.scene) this.segments.pop();
    this.current = { ...this.current, scene: undefined, ...changes, start: count };
    this.segments.push(this.current);
  }
}

const INTO_PICTURE: Triple = [0, 0, 1];
const FLAT_AXES: Pick<View, "left" | "up"> = { left: [-1, 0, 0], up: [0, -1, 0] };

const along = (from: Triple, way: Triple, by: number): Triple => [
  from[0] + way[0] * by,
  from[1] + way[1] * by,
  from[2] + way[2] * by,
];
const minus = (a: Triple, b: Triple): Triple => along(a, b, -1);

/** One unit long. */
function perpendicular([ax, ay, az]: Triple, [bx, by, bz]: Triple): Triple {
  const [x, y, z] = [ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx];
  const length = Math.hypot(x, y, z) || 1;
  return [x / length, y / length, z / length];
}

function tinted(color: number, tints: Float32Array, at: number): number {
  let result = 0;
  for (let channel = 0; channel < 4; channel++) {
    const level = ((color >>> (8 * channel)) & 255) * tints[at + channel];
    result |= Math.min(Math.max(level + 0.5, 0), 255) << (8 * channel);
  }
  return result;
}
