import { binary, category, numbers } from "./gate";

const TOLERANCE = 0.001;

const isEqual = (a: number, b: number): boolean => Math.abs(a - b) < TOLERANCE;

export const comparison = category("Comparison", {
  "=": binary("Equal", "1 when A and B differ by less than 0.001.", isEqual),
  "!=": binary("Not Equal", "1 when A and B differ by 0.001 or more.", (a, b) => !isEqual(a, b)),
  "<": binary("Less Than", "1 when A is less than B.", (a, b) => a < b),
  ">": binary("Greater Than", "1 when A is more than B.", (a, b) => a > b),
  "<=": binary("Less or Equal", "1 when A is at most B.", (a, b) => a <= b),
  ">=": binary("Greater or Equal", "1 when A is at least B.", (a, b) => a >= b),
  inrangei: {
    label: "In Range (Inclusive)",
    doc: "1 when Value is between Min and Max, in either order, or equal to one.",
    inputs: numbers("Min Max Value"),
    compute: (a: number, b: number, value: number) =>
      value >= Math.min(a, b) && value <= Math.max(a, b),
  },
  inrangee: {
    label: "In Range (Exclusive)",
    doc: "1 when Value is strictly between Min and Max, in either order.",
    inputs: numbers("Min Max Value"),
    compute: (a: number, b: number, value: number) =>
      value > Math.min(a, b) && value < Math.max(a, b),
  },
});
