import {
  add,
  anglesToward,
  cross,
  dot,
  isInWorld,
  length,
  normalize,
  RADIANS,
  rotate,
  scale,
  ZERO,
  type Vec3,
} from "../geometry";
import {
  A_TO_H,
  angles,
  category,
  numbers,
  stopwatch,
  vectors,
  type GateDefinition,
  type Operand,
} from "./gate";
import { edgeLatch, levelLatch } from "./memory";
import { choose, route } from "./selection";
import { mapParts, tripleGates } from "./triples";

const LONGEST_INTEGRAL = 100_000;

const outputs = vectors("Out");
const one = { inputs: vectors("A"), outputs };
const two = { inputs: vectors("A B"), outputs };
const clocked = { inputs: [...vectors("In"), ...numbers("Clk")], outputs };

const direction = (v: Vec3): Vec3 => (length(v) === 0 ? ZERO : normalize(v));

function byLength(
  label: string,
  relation: string,
  test: (a: number, b: number) => boolean,
): GateDefinition {
  return {
    label,
    doc: `1 when A is ${relation} B.`,
    inputs: two.inputs,
    compute: (a: Vec3, b: Vec3) => test(length(a), length(b)),
  };
}

function heading(unit: string, perDegree: number): GateDefinition {
  return {
    label: `Vector Angles (${unit})`,
    doc: "The way that A points, each from zero to a full turn.",
    inputs: one.inputs,
    outputs: numbers("Yaw Pitch"),
    compute(a: Vec3) {
      const [pitch, yaw] = anglesToward(a);
      return [yaw * perDegree, pitch * perDegree];
    },
  };
}

export const vector = category("Vector", {
  ...tripleGates({ noun: "Vector", ports: vectors, parts: "X Y Z", clampId: "clampv" }),
  vector_divide: {
    label: "Vector Divide",
    doc: "A over the number B.",
    inputs: [...vectors("A"), ...numbers("B")],
    outputs,
    compute: (a: Vec3, b: number) => mapParts(a, (part) => part / b),
  },
  vector_dot: {
    label: "Dot Product",
    doc: "The dot product of A and B.",
    inputs: two.inputs,
    compute: dot,
  },
  vector_cross: {
    label: "Cross Product",
    doc: "The cross product of A and B.",
    ...two,
    compute: cross,
  },
  vector_mag: {
    label: "Vector Length",
    doc: "The length of A.",
    inputs: one.inputs,
    compute: length,
  },
  vector_norm: {
    label: "Vector Normalize",
    doc: "A with a length of 1, unless it is zero.",
    ...one,
    compute: direction,
  },
  vector_positive: {
    label: "Vector Absolute",
    doc: "A without its signs.",
    ...one,
    compute: (a: Vec3) => mapParts(a, Math.abs),
  },
  vector_rotate: {
    label: "Vector Rotate",
    doc: "A, turned by the angle B.",
    inputs: [...vectors("A"), ...angles("B")],
    outputs,
    compute: rotate,
  },
  vector_ang: heading("Degrees", 1),
  vector_angrad: heading("Radians", RADIANS),
  vector_complt: byLength("Vector Less Than", "shorter than", (a, b) => a < b),
  vector_complteq: byLength("Vector Less or Equal", "no longer than", (a, b) => a <= b),
  vector_compgt: byLength("Vector Greater Than", "longer than", (a, b) => a > b),
  vector_compgteq: byLength("Vector Greater or Equal", "no shorter than", (a, b) => a >= b),
  vector_min: {
    label: "Vector Shortest",
    doc: "The shorter of the two, or B in a tie.",
    ...two,
    compute: (a: Vec3, b: Vec3) => (length(a) < length(b) ? a : b),
  },
  vector_max: {
    label: "Vector Longest",
    doc: "The longer of the two, or B in a tie.",
    ...two,
    compute: (a: Vec3, b: Vec3) => (length(a) > length(b) ? a : b),
  },
  vector_isinworld: {
    label: "Vector Is in World",
    doc: "1 when A is a point inside the map.",
    inputs: one.inputs,
    compute: isInWorld,
  },
  vector_mux: {
    label: "Vector Multiplexer",
    doc: "The first wired vector when Sel is 1, the second for 2, and so on. Otherwise zero.",
    inputs: [...numbers("Sel"), ...vectors(A_TO_H)],
    leastOperands: 3,
    outputs,
    compute: (choice: Operand, ...options: Vec3[]) =>
      typeof choice === "number" ? choose(choice, ...options) : ZERO,
  },
  vector_dmx: {
    label: "Vector Demultiplexer",
    doc: "Sends In to A when Sel is 1, up to H for 8. The others are zero.",
    inputs: [...numbers("Sel"), ...vectors("In")],
    outputs: vectors(A_TO_H),
    compute: route,
  },
  vector_latch: {
    label: "Vector Latch",
    doc: "Takes In when Clk rises, and keeps it.",
    ...clocked,
    start: edgeLatch,
  },
  vector_dlatch: {
    label: "Vector D Latch",
    doc: "Follows In while Clk is true, and keeps it afterwards.",
    ...clocked,
    start: levelLatch,
  },
  vector_rand: {
    label: "Vector Random",
    doc: "In each tick, a new direction with no negative part.",
    inputs: [],
    outputs,
    isTimed: true,
    start:
      ({ random }) =>
      () =>
        direction([random(), random(), random()]),
  },
  vector_cint: {
    label: "Vector Integral",
    doc: "Grows by A each second, up to a length of 100,000.",
    ...one,
    isTimed: true,
    start({ now }) {
      const lap = stopwatch(now);
      let total = ZERO;
      return (a: Vec3) => {
        total = add(total, scale(a, lap()));
        if (length(total) > LONGEST_INTEGRAL) total = scale(normalize(total), LONGEST_INTEGRAL);
        return total;
      };
    },
  },
});
