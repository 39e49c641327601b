// Shapes, in terms of the rectangles and polygons that every painter knows.

import * as portable from "../math";
import type { Recorder } from "./recorder";

/** A line is one pixel wide, and runs through the centres of its end pixels. */
export function line(to: Recorder, x1: number, y1: number, x2: number, y2: number): void {
  const length = Math.hypot(x2 - x1, y2 - y1);
  const [dx, dy] = [(y1 - y2) / length / 2, (x2 - x1) / length / 2];
  const [ax, ay, bx, by] = [x1 + 0.5, y1 + 0.5, x2 + 0.5, y2 + 0.5];
  to.polygon([ax + dx, ay + dy, bx + dx, by + dy, bx - dx, by - dy, ax - dx, ay - dy]);
}

/** The outline lies inside the rectangle. */
export function rectOutline(
  to: Recorder,
  x: number,
  y: number,
  width: number,
  height: number,
  thickness = 1,
): void {
  if (2 * thickness >= Math.min(width, height)) return to.rect(x, y, width, height);
  const inner = height - 2 * thickness;
  to.rect(x, y, width, thickness);
  to.rect(x, y + height - thickness, width, thickness);
  to.rect(x, y + thickness, thickness, inner);
  to.rect(x + width - thickness, y + thickness, thickness, inner);
}

/** The corners of a rectangle centred on (x, y) and turned clockwise by `degrees`. */
export function rotatedCorners(
  x: number,
  y: number,
  width: number,
  height: number,
  degrees: number,
): number[] {
  const radians = (degrees * Math.PI) / 180;
  const [sine, cosine] = [portable.sin(radians) / 2, portable.cos(radians) / 2];
  const corner = (across: number, down: number): number[] => [
    x + across * cosine - down * sine,
    y + across * sine + down * cosine,
  ];
  return [
    ...corner(-width, -height),
    ...corner(width, -height),
    ...corner(width, height),
    ...corner(-width, height),
  ];
}

/** Points along a circle, from one fraction of a turn to another, close enough to look round. */
function arc(x: number, y: number, radius: number, from: number, to: number): number[] {
  const perTurn = Math.min(Math.max(Math.sqrt(Math.abs(radius)) * 7, 12), 96);
  const steps = Math.ceil(perTurn * (to - from));
  const points: number[] = [];
  for (let step = 0; step <= steps; step++) {
    const angle = 2 * Math.PI * (from + ((to - from) * step) / steps);
    points.push(x + radius * portable.cos(angle), y + radius * portable.sin(angle));
  }
  return points;
}

export function filledCircle(to: Recorder, x: number, y: number, radius: number): void {
  to.polygon(arc(x, y, radius, 0, 1));
}

export function circle(to: Recorder, x: number, y: number, radius: number): void {
  const points = arc(x, y, radius, 0, 1);
  for (let at = 2; at < points.length; at += 2) {
    line(to, points[at - 2], points[at - 1], points[at], points[at + 1]);
  }
}

/** `corners` says which are round: top left, top right, bottom left, bottom right. */
export function roundedBox(
  to: Recorder,
  radius: number,
  x: number,
  y: number,
  width: number,
  height: number,
  corners: readonly boolean[] = [true, true, true, true],
): void {
  const limit = Math.max(0, Math.min(radius, width / 2, height / 2));
  const [topLeft, topRight, bottomLeft, bottomRight] = corners.map((round) => (round ? limit : 0));
  const [right, bottom] = [x + width, y + height];
  to.polygon([
    ...arc(right - bottomRight, bottom - bottomRight, bottomRight, 0, 0.25),
    ...arc(x + bottomLeft, bottom - bottomLeft, bottomLeft, 0.25, 0.5),
    ...arc(x + topLeft, y + topLeft, topLeft, 0.5, 0.75),
    ...arc(right - topRight, y + topRight, topRight, 0.75, 1),
  ]);
}
