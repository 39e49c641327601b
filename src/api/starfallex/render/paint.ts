// What the current material does to a textured shape.

import type { Instance } from "../../../chip/instance";
import type { Recorder } from "../../../draw/recorder";
import type { Style } from "../../../draw/style";
import type { Matrix4 } from "../../../draw/view";
import { canvasOf, passOf } from "./state";

export interface Paint {
  texture?: number;
  isTextureOpaque?: boolean;
  /** Multiplies the drawing colour. Each part is from 0 to 1. */
  tint?: readonly [r: number, g: number, b: number, a: number];
  /** The drawing colour counts as white. */
  ignoresColor?: boolean;
  /** It shows through what is in front of it. */
  ignoresDepth?: boolean;
  /** It hides what is drawn behind it later. */
  isOpaque?: boolean;
  isTwoSided?: boolean;
  isWireframe?: boolean;
  /** Applied to u and v. */
  mapping?: Matrix4;
  blend?: Style["blend"];
  recolor?: Style["recolor"];
}

const PLAIN_COLOR: Paint = {};

export function currentPaint(chip: Instance): Paint {
  return passOf(chip).material?.paint ?? PLAIN_COLOR;
}

/** Runs `draw` in the colour and style that a paint calls for. */
export function withPaint(chip: Instance, paint: Paint, draw: (canvas: Recorder) => void): void {
  const canvas = canvasOf(chip);
  const { tint, ignoresColor, ignoresDepth, isOpaque, blend, recolor } = paint;
  const { style } = canvas;
  canvas.briefly(() => {
    if (ignoresColor) canvas.setColor(255, 255, 255, 255);
    if (tint) {
      const [r, g, b, a] = canvas.color;
      canvas.setColor(r * tint[0], g * tint[1], b * tint[2], a * tint[3]);
    }
    if (blend ?? recolor) canvas.restyle({ blend: style.blend ?? blend, recolor });
    if (style.view && !passOf(chip).overridesDepth) {
      if (ignoresDepth) canvas.restyle({ testsDepth: false });
      else if (isOpaque) canvas.restyle({ writesDepth: true });
    }
    draw(canvas);
  });
}

export function mapped({ mapping: m }: Paint, u: number, v: number): [u: number, v: number] {
  return m ? [m[0] * u + m[1] * v + m[3], m[4] * u + m[5] * v + m[7]] : [u, v];
}

/** One vertex of a draw list, in the drawing colour. */
export function vertex(paint: Paint, [x, y, z = 0]: readonly number[], u = 0, v = 0): number[] {
  return [x, y, z, ...mapped(paint, u, v), 1, 1, 1, 1];
}

/** Cuts a convex outline into triangles. */
export function fan(corners: readonly number[][]): number[] {
  const vertices: number[] = [];
  for (let last = 2; last < corners.length; last++)
    vertices.push(...corners[0], ...corners[last - 1], ...corners[last]);
  return vertices;
}

/** Fills a convex outline of points that are each x, y, z, u and v, with the current material. */
export function drawOutline(chip: Instance, points: readonly (readonly number[])[]): void {
  const paint = currentPaint(chip);
  const corners = points.map((point) => vertex(paint, point, point[3], point[4]));
  withPaint(chip, paint, (canvas) => canvas.triangles(fan(corners), paint.texture));
}
