import * as portable from "../../math";
import { normalizeAngle, RADIANS } from "../geometry";
import { binary, category, numbers, unary } from "./gate";

const toRadians = (degrees: number): number => degrees * RADIANS;
const toDegrees = (radians: number): number => radians * (180 / Math.PI);

export const trig = category("Trig", {
  sin: unary("Sin (Radians)", "The sine of A.", portable.sin),
  cos: unary("Cos (Radians)", "The cosine of A.", portable.cos),
  tan: unary("Tan (Radians)", "The tangent of A.", portable.tan),
  asin: unary("Asin (Radians)", "The angle whose sine is A.", portable.asin),
  acos: unary("Acos (Radians)", "The angle whose cosine is A.", portable.acos),
  atan: unary("Atan (Radians)", "The angle whose tangent is A.", portable.atan),
  atan2: binary(
    "Atan2 (Radians)",
    "The direction of the point whose Y is A and whose X is B.",
    portable.atan2,
  ),
  sin_d: unary("Sin (Degrees)", "The sine of A.", (a) => portable.sin(toRadians(a))),
  cos_d: unary("Cos (Degrees)", "The cosine of A.", (a) => portable.cos(toRadians(a))),
  tan_d: unary("Tan (Degrees)", "The tangent of A.", (a) => portable.tan(toRadians(a))),
  asin_d: unary("Asin (Degrees)", "The angle whose sine is A.", (a) => toDegrees(portable.asin(a))),
  acos_d: unary("Acos (Degrees)", "The angle whose cosine is A.", (a) =>
    toDegrees(portable.acos(a)),
  ),
  atan_d: unary("Atan (Degrees)", "The angle whose tangent is A.", (a) =>
    toDegrees(portable.atan(a)),
  ),
  rad2deg: unary("Radians to Degrees", "A, in degrees.", toDegrees),
  deg2rad: unary("Degrees to Radians", "A, in radians.", toRadians),
  angdiff: binary("Angle Difference (Radians)", "The shortest turn from B to A.", (a, b) =>
    toRadians(normalizeAngle(toDegrees(a) - toDegrees(b))),
  ),
  angdiff_d: binary("Angle Difference (Degrees)", "The shortest turn from B to A.", (a, b) =>
    normalizeAngle(a - b),
  ),
  quadratic: {
    label: "Quadratic Formula",
    doc: "The two solutions of Ax² + Bx + C = 0, with the root added and subtracted.",
    inputs: numbers("A B C"),
    outputs: numbers("Pos Neg"),
    compute(a: number, b: number, c: number) {
      const root = Math.sqrt(b * b - 4 * a * c);
      return [(root - b) / (2 * a), (-root - b) / (2 * a)];
    },
  },
});
