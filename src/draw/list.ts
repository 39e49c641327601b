import { FACES } from "./faces";
import type { Font } from "./fonts";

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
}

/** One frame of drawing. It is plain data, and its buffer can be transferred. */
export interface DrawList {
  commands: Float32Array;
  strings: string[];
}

export interface Painter {
  setColor(r: number, g: number, b: number, a: number): void;
  clear(): void;
  rect(x: number, y: number, width: number, height: number): void;
  polygon(points: Float32Array): void;
  text(font: Font, x: number, y: number, line: string): void;
}

export function replay({ commands, strings }: DrawList, painter: Painter): void {
  let at = 0;
  const next = (): number => commands[at++];
  while (at < commands.length) {
    const op: DrawOp = next();
    switch (op) {
      case DrawOp.Color:
        painter.setColor(next(), next(), next(), next());
        break;
      case DrawOp.Clear:
        painter.clear();
        break;
      case DrawOp.Rect:
        painter.rect(next(), next(), next(), next());
        break;
      case DrawOp.Polygon: {
        const length = 2 * next();
        painter.polygon(commands.subarray(at, (at += length)));
        break;
      }
      case DrawOp.Text:
        painter.text({ face: FACES[next()].id, size: next() }, next(), next(), strings[next()]);
        break;
    }
  }
}

export const EMPTY_LIST: DrawList = { commands: new Float32Array(), strings: [] };

export function isSameList(a: DrawList, b: DrawList): boolean {
  const match = <Item>(one: ArrayLike<Item>, other: ArrayLike<Item>): boolean => {
    if (one.length !== other.length) return false;
    for (let at = 0; at < one.length; at++) if (one[at] !== other[at]) return false;
    return true;
  };
  return a === b || (match(a.commands, b.commands) && match(a.strings, b.strings));
}
