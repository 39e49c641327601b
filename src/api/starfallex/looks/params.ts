// Parameters whose values are safe to draw with: never NaN, and never far out of range.

import { libraryError } from "../../../chip/failure";
import { t } from "../../../lua";
import { bounded, clamp, type Vec3 } from "../../../world/geometry";
import type { Rgba } from "../../../world/ports";
import { label } from "../../core/declare";
import { ANGLE, COLOR, VECTOR } from "../../core/tuples";

export const LARGEST = 1e6;
const LONGEST_PATH = 260;

function converted<From, To>(kind: t.Kind<From>, convert: (value: From) => To): t.Kind<To> {
  const { type, read } = kind("");
  return t.kind(type, (argument) => {
    const value = read(argument);
    return value === t.MISMATCH ? t.MISMATCH : convert(value as From);
  });
}

export const within = (value: number, low: number, high: number): number =>
  clamp(value || 0, low, high);

export const numberIn = (low: number, high: number): t.Kind<number> =>
  converted(t.number, (value) => within(value, low, high));

export const wholeIn = (low: number, high: number): t.Kind<number> =>
  converted(t.number, (value) => Math.trunc(within(value, low, high)));

export const amount = numberIn(-LARGEST, LARGEST);
export const vector = converted(VECTOR.param, (v): Vec3 => bounded(v, LARGEST));
export const angles = converted(ANGLE.param, (v): Vec3 => bounded(v, LARGEST));

export const color = converted(COLOR.param, (parts): Rgba => {
  const [r, g, b, a] = parts.map((part) => within(part, 0, 255));
  return [r, g, b, a];
});

export const materialPath = converted(label, (path) => {
  if (path.length > LONGEST_PATH) throw libraryError("This material is invalid");
  return path;
});
