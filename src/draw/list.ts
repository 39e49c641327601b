import { FACES } from "./faces";
import type { Font } from "./fonts";
import type { Plane, Scene } from "./space";
import type { Style } from "./style";
import type { Matrix4 } from "./view";

export enum DrawOp {
  /** r, g, b, a, each from 0 to 255. */
  Color,
  /** A sum of `Clears`. Replaces those parts of every pixel, taking the current colour. */
  Clear,
  /** x, y, width, height. */
  Rect,
  /** A count, then that many x, y pairs. Filled as a fan from the first. */
  Polygon,
  /** Index into FACES, size, x, y, index into `strings`. One line, from its top left. */
  Text,
  /** The id of a texture, which the next shape shows. */
  Image,
  /** The six numbers of an Affine, for all that follows. */
  Transform,
  /** Left, top, right and bottom, untransformed. Nothing is drawn outside. */
  Clip,
  /** Index into `planes`. What follows lies in the world, on that plane. */
  Plane,
  /** Index into `scenes`. */
  Scene,
  /** x, y, width, height, and u and v of the first and last corner. */
  Patch,
  /** A count, then that many vertices, three to a triangle. */
  Triangles,
  /** A count, then that many vertices, two to a strip that faces the camera. See `Painter.beams`. */
  Beams,
  /** x, y, z, width, height. It faces the camera. */
  Sprite,
  /** The first three rows of a matrix. It takes the place of a Transform. */
  Matrix,
  /** Index into `styles`, for all that follows. */
  Style,
}

export enum Clears {
  Color = 1,
  Depth = 2,
  Stencil = 4,
  /** Only the pixels that pass the stencil test. */
  ByStencil = 8,
}

/** A vertex is x, y, z, u, v, and r, g, b, a from 0 to 1, which tint the current colour. */
export const VERTEX_LENGTH = 9;

/** Maps x, y to a·x + c·y + e, b·x + d·y + f. */
export type Affine = readonly [a: number, b: number, c: number, d: number, e: number, f: number];
export type Bounds = readonly [left: number, top: number, right: number, bottom: number];

export const IDENTITY: Affine = [1, 0, 0, 1, 0, 0];
export const EVERYWHERE: Bounds = [-1e9, -1e9, 1e9, 1e9];

/** The transform that applies `inner` and then `outer`. */
export function compose([a, b, c, d, e, f]: Affine, inner: Affine): Affine {
  const [g, h, i, j, k, l] = inner;
  return [
    a * g + c * h,
    b * g + d * h,
    a * i + c * j,
    b * i + d * j,
    a * k + c * l + e,
    b * k + d * l + f,
  ];
}

export function matrixOf([a, b, c, d, e, f]: Affine): Matrix4 {
  return [a, c, 0, e, b, d, 0, f, 0, 0, 1, 0, 0, 0, 0, 1];
}

/** What a matrix does to x and y, where z is 0. */
export function affineOf(matrix: Matrix4): Affine {
  return [matrix[0], matrix[4], matrix[1], matrix[5], matrix[3], matrix[7]];
}

/** One frame of drawing. It is plain data, and its buffer can be transferred. */
export interface DrawList {
  commands: Float32Array;
  strings: string[];
  planes: Plane[];
  scenes: Scene[];
  styles: Style[];
  /** The ids of the textures that it shows. */
  textures: number[];
}

/** A change to a texture, which keeps it. With neither a list nor pixels, the texture is gone. */
export interface TargetUpdate {
  id: number;
  width: number;
  height: number;
  /** Drawing to add. */
  list?: DrawList;
  /** The whole picture, from the top left, as RGBA with alpha multiplied in. Nothing draws on it. */
  pixels?: Uint8Array;
  /** Nothing of the earlier picture shows through the list. */
  covers?: boolean;
}

export interface Painter {
  setColor(r: number, g: number, b: number, a: number): void;
  setTransform(transform: Affine): void;
  setMatrix(matrix: Matrix4): void;
  setClip(bounds: Bounds): void;
  setStyle(style: Style): void;
  clear(parts: number): void;
  rect(x: number, y: number, width: number, height: number): void;
  polygon(points: Float32Array): void;
  text(font: Font, x: number, y: number, line: string): void;
  /** The next shape shows this texture. */
  image(texture: number): void;
  /** `source` is the part of the texture to show, in fractions of its size. */
  patch(area: Bounds, source: Bounds): void;
  triangles(vertices: Float32Array): void;
  /** Each vertex has the strip's width in place of u. A width of 0 is one pixel. */
  beams(vertices: Float32Array): void;
  sprite(x: number, y: number, z: number, width: number, height: number): void;
  plane(plane: Plane): void;
  scene(scene: Scene): void;
}

/** A painter may leave out what it has no use for. */
export function replay(list: DrawList, painter: Partial<Painter>): void {
  const { commands, strings, planes, scenes, styles } = list;
  for (let at = 0, end; at < commands.length; at = end) {
    const op: DrawOp = commands[at++];
    const a = commands[at];
    end = at + OPERAND_COUNTS[op] + (ITEM_LENGTHS[op] && ITEM_LENGTHS[op] * a);
    switch (op) {
      case DrawOp.Color:
        painter.setColor?.(a, commands[at + 1], commands[at + 2], commands[at + 3]);
        break;
      case DrawOp.Rect:
        painter.rect?.(a, commands[at + 1], commands[at + 2], commands[at + 3]);
        break;
      case DrawOp.Clear:
        painter.clear?.(a);
        break;
      case DrawOp.Polygon:
        painter.polygon?.(commands.subarray(at + 1, end));
        break;
      case DrawOp.Text: {
        const font = { face: FACES[a].id, size: commands[at + 1] };
        painter.text?.(font, commands[at + 2], commands[at + 3], strings[commands[at + 4]]);
        break;
      }
      case DrawOp.Image:
        painter.image?.(a);
        break;
      case DrawOp.Patch: {
        const [x, y, width, height] = boundsAt(commands, at);
        painter.patch?.([x, y, x + width, y + height], boundsAt(commands, at + 4));
        break;
      }
      case DrawOp.Triangles:
        painter.triangles?.(commands.subarray(at + 1, end));
        break;
      case DrawOp.Beams:
        painter.beams?.(commands.subarray(at + 1, end));
        break;
      case DrawOp.Sprite:
        painter.sprite?.(...boundsAt(commands, at), commands[at + 4]);
        break;
      case DrawOp.Transform:
        painter.setTransform?.([...boundsAt(commands, at), commands[at + 4], commands[at + 5]]);
        break;
      case DrawOp.Matrix:
        painter.setMatrix?.([...commands.subarray(at, end), 0, 0, 0, 1]);
        break;
      case DrawOp.Clip:
        painter.setClip?.(boundsAt(commands, at));
        break;
      case DrawOp.Style:
        painter.setStyle?.(styles[a]);
        break;
      case DrawOp.Plane:
        painter.plane?.(planes[a]);
        break;
      case DrawOp.Scene:
        painter.scene?.(scenes[a]);
        break;
    }
  }
}

/** By opcode. The first operand of some counts further items, each of a length. */
const OPERAND_COUNTS = [4, 1, 4, 1, 5, 1, 6, 4, 1, 1, 8, 1, 1, 5, 12, 1];
const ITEM_LENGTHS = [0, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0, VERTEX_LENGTH, VERTEX_LENGTH, 0, 0, 0];

function boundsAt(commands: Float32Array, at: number): Bounds {
  return [commands[at], commands[at + 1], commands[at + 2], commands[at + 3]];
}

export const EMPTY_LIST: DrawList = {
  commands: new Float32Array(),
  strings: [],
  planes: [],
  scenes: [],
  styles: [],
  textures: [],
};

/** Lists with planes, scenes or styles count as different unless they are one object. */
export function isSameList(a: DrawList, b: DrawList): boolean {
  const match = <Item>(one: ArrayLike<Item>, other: ArrayLike<Item>): boolean => {
    if (one.length !== other.length) return false;
    for (let at = 0; at < one.length; at++) if (one[at] !== other[at]) return false;
    return true;
  };
  const parts = ["commands", "strings", "planes", "scenes", "styles"] as const;
  return a === b || parts.every((part) => match<unknown>(a[part], b[part]));
}
