import { FACES } from "./faces";
import type { Font } from "./fonts";
import type { Plane, Scene } from "./space";

export enum DrawOp {
  /** r, g, b, a, each from 0 to 255. */
  Color,
  /** Replaces every pixel with the current colour. */
  Clear,
  /** x, y, width, height. */
  Rect,
  /** A count, then that many x, y pairs. Filled as a fan from the first. */
  Polygon,
  /** Index into FACES, size, x, y, index into `strings`. One line, from its top left. */
  Text,
  /** A render target's id, x, y, width, height, and u and v of the first and last corner. */
  Image,
  /** The six numbers of an Affine, for all that follows. */
  Transform,
  /** Left, top, right and bottom, untransformed. Nothing is drawn outside. */
  Clip,
  /** Index into `planes`. What follows lies in the world, on that plane. */
  Plane,
  /** Index into `scenes`. */
  Scene,
}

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

/** One frame of drawing. It is plain data, and its buffer can be transferred. */
export interface DrawList {
  commands: Float32Array;
  strings: string[];
  planes: Plane[];
  scenes: Scene[];
}

/** Drawing added to a render target, which keeps it. With no list, the target is gone. */
export interface TargetUpdate {
  id: number;
  width: number;
  height: number;
  list?: DrawList;
}

export interface Painter {
  setColor(r: number, g: number, b: number, a: number): void;
  setTransform(transform: Affine): void;
  setClip(bounds: Bounds): void;
  clear(): void;
  rect(x: number, y: number, width: number, height: number): void;
  polygon(points: Float32Array): void;
  text(font: Font, x: number, y: number, line: string): void;
  /** `source` is the part of the target to show, in fractions of its size. */
  image(target: number, area: Bounds, source: Bounds): void;
  plane(plane: Plane): void;
  scene(scene: Scene): void;
}

/** A painter may leave out what it has no use for. */
export function replay(list: DrawList, painter: Partial<Painter>): void {
  const { commands, strings, planes, scenes } = list;
  for (let at = 0; at < commands.length; at += 1 + operandCount(commands, at)) {
    const op: DrawOp = commands[at];
    const [a, b, c, d] = [commands[at + 1], commands[at + 2], commands[at + 3], commands[at + 4]];
    switch (op) {
      case DrawOp.Color:
        painter.setColor?.(a, b, c, d);
        break;
      case DrawOp.Clear:
        painter.clear?.();
        break;
      case DrawOp.Rect:
        painter.rect?.(a, b, c, d);
        break;
      case DrawOp.Polygon:
        painter.polygon?.(commands.subarray(at + 2, at + 2 + 2 * a));
        break;
      case DrawOp.Text:
        painter.text?.({ face: FACES[a].id, size: b }, c, d, strings[commands[at + 5]]);
        break;
      case DrawOp.Image: {
        const [height, u0, v0, u1, v1] = commands.subarray(at + 5, at + 10);
        painter.image?.(a, [b, c, b + d, c + height], [u0, v0, u1, v1]);
        break;
      }
      case DrawOp.Transform:
        painter.setTransform?.([a, b, c, d, commands[at + 5], commands[at + 6]]);
        break;
      case DrawOp.Clip:
        painter.setClip?.([a, b, c, d]);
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

/** By opcode. A polygon's points come on top. */
const OPERAND_COUNTS = [4, 0, 4, 1, 5, 9, 6, 4, 1, 1];

function operandCount(commands: Float32Array, at: number): number {
  const op: DrawOp = commands[at];
  return OPERAND_COUNTS[op] + (op === DrawOp.Polygon ? 2 * commands[at + 1] : 0);
}

export const EMPTY_LIST: DrawList = {
  commands: new Float32Array(),
  strings: [],
  planes: [],
  scenes: [],
};

/** Lists with 3D in them count as different unless they are one object. */
export function isSameList(a: DrawList, b: DrawList): boolean {
  const match = <Item>(one: ArrayLike<Item>, other: ArrayLike<Item>): boolean => {
    if (one.length !== other.length) return false;
    for (let at = 0; at < one.length; at++) if (one[at] !== other[at]) return false;
    return true;
  };
  const parts = ["commands", "strings", "planes", "scenes"] as const;
  return a === b || parts.every((part) => match<unknown>(a[part], b[part]));
}
