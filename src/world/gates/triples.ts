// The gates that vectors and angles both have.

import { add, roundTo, scale, subtract, ZERO, type Vec3 } from "../geometry";
import type { PortSpec } from "../ports";
import {
  A_TO_H,
  chooseNearest,
  clampBetween,
  numbers,
  stopwatch,
  strings,
  type GateDefinition,
} from "./gate";

export const mapParts = (v: Vec3, change: (part: number, axis: number) => number): Vec3 => [
  change(v[0], 0),
  change(v[1], 1),
  change(v[2], 2),
];

const isSame = (a: Vec3, b: Vec3): boolean => a.every((part, axis) => part === b[axis]);

interface TripleKind {
  noun: "Vector" | "Angle";
  ports: (names: string) => PortSpec[];
  /** The names of its three numbers. */
  parts: string;
  /** The id of the gate that clamps it between two of its own kind. */
  clampId: string;
}

export function tripleGates({
  noun,
  ports,
  parts,
  clampId,
}: TripleKind): Record<string, GateDefinition> {
  const outputs = ports("Out");
  const [one, two] = [
    { inputs: ports("A"), outputs },
    { inputs: ports("A B"), outputs },
  ];
  const gates: Record<string, GateDefinition> = {
    convto: {
      label: "Compose",
      doc: "Makes one from three numbers.",
      inputs: numbers(parts),
      outputs,
      compute: (...three: Vec3) => three,
    },
    convfrom: {
      label: "Decompose",
      doc: "The three numbers of A.",
      ...one,
      outputs: numbers(parts),
      compute: (a: Vec3) => a,
    },
    ident: { label: "Identity", doc: "Passes A on.", ...one, compute: (a: Vec3) => a },
    add: {
      label: "Add",
      doc: "The sum of the inputs.",
      inputs: ports(A_TO_H),
      leastOperands: 2,
      outputs,
      compute: (...terms: Vec3[]) => terms.reduce(add),
    },
    sub: { label: "Subtract", doc: "A minus B.", ...two, compute: subtract },
    neg: {
      label: "Negate",
      doc: "A with each sign changed.",
      ...one,
      compute: (a: Vec3) => subtract(ZERO, a),
    },
    mul: {
      label: "Multiply",
      doc: "Each part of A times that of B.",
      ...two,
      compute: (a: Vec3, b: Vec3) => mapParts(a, (part, axis) => part * b[axis]),
    },
    mulcomp: {
      label: "Scale",
      doc: "A times the number B.",
      inputs: [...ports("A"), ...numbers("B")],
      outputs,
      compute: scale,
    },
    round: {
      label: "Round",
      doc: "A with each part rounded to a whole number.",
      ...one,
      compute: (a: Vec3) => mapParts(a, (part) => roundTo(part, 0)),
    },
    shiftl: {
      label: "Shift Left",
      doc: "A with its first part moved to the end.",
      ...one,
      compute: ([a, b, c]: Vec3) => [b, c, a],
    },
    shiftr: {
      label: "Shift Right",
      doc: "A with its last part moved to the front.",
      ...one,
      compute: ([a, b, c]: Vec3) => [c, a, b],
    },
    compeq: {
      label: "Equal",
      doc: "1 when A and B are exactly the same.",
      inputs: two.inputs,
      compute: isSame,
    },
    compineq: {
      label: "Not Equal",
      doc: "1 when A and B differ at all.",
      inputs: two.inputs,
      compute: (a: Vec3, b: Vec3) => !isSame(a, b),
    },
    clampn: {
      label: "Clamp by Numbers",
      doc: "A with each part kept between Min and Max.",
      inputs: [...ports("A"), ...numbers("Min Max")],
      outputs,
      compute: (a: Vec3, min: number, max: number) =>
        mapParts(a, (part) => clampBetween(part, min, max)),
    },
    [clampId]: {
      label: "Clamp",
      doc: "A with each part kept between those of Min and Max.",
      inputs: ports("A Min Max"),
      outputs,
      compute: (a: Vec3, min: Vec3, max: Vec3) =>
        mapParts(a, (part, axis) => clampBetween(part, min[axis], max[axis])),
    },
    select: {
      label: "Select",
      doc: "A when Choice is 1 or less, up to H for 8 or more.",
      inputs: [...numbers("Choice"), ...ports(A_TO_H)],
      outputs,
      compute: chooseNearest,
    },
    derive: {
      label: "Derivative",
      doc: "How fast A is changing, per second.",
      ...one,
      isTimed: true,
      start({ now }) {
        const lap = stopwatch(now);
        let previous = ZERO;
        return (a: Vec3) => {
          const [change, passed] = [subtract(a, previous), lap()];
          previous = a;
          return passed === 0 ? ZERO : mapParts(change, (part) => part / passed);
        };
      },
    },
    tostr: {
      label: "to String",
      doc: "A as text, such as [1,2,3].",
      inputs: one.inputs,
      outputs: strings("Out"),
      prepare:
        ({ lua }) =>
        (a: Vec3) =>
          `[${a.map((part) => lua.call("tostring", part)).join()}]`,
    },
  };
  return Object.fromEntries(
    Object.entries(gates).map(([id, gate]) => [
      `${noun.toLowerCase()}_${id}`,
      { ...gate, label: `${noun} ${gate.label}` },
    ]),
  );
}
