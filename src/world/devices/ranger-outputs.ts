// The outputs that a ranger's settings add, and what each says of the thing that was hit.

import type { Entity } from "../entity";
import { ZERO, type Vec3 } from "../geometry";
import { NO_ENTITY, type Datum, type PortType } from "../ports";

/** The vectors are zero after a miss. */
export interface Reading {
  pos: Vec3;
  normal: Vec3;
  /** Absent for the ground, and after a miss. */
  target?: Entity;
  /** The SelectValue input. */
  choice: number;
}

export interface RangerOutput {
  name: string;
  type: PortType;
  read(reading: Reading): Datum;
}

const XYZ = ["X", "Y", "Z"];
const WHITE = [255, 255, 255, 255] as const;

function parts(
  stem: string,
  names: string[],
  read: (reading: Reading) => readonly number[],
): RangerOutput[] {
  return names.map((name, index) => ({
    name: `${stem} ${name}`,
    type: "normal",
    read: (reading) => read(reading)[index],
  }));
}

function vectorAndParts(name: string, read: (reading: Reading) => Vec3): RangerOutput[] {
  return [
    { name, type: "vector", read: (reading) => ({ vector: read(reading) }) },
    ...parts(name, XYZ, read),
  ];
}

const anglesOf = ({ target }: Reading): Vec3 => target?.ang ?? ZERO;
const colorOf = ({ target }: Reading): readonly number[] => target?.color ?? WHITE;

function rgbOf(reading: Reading): Datum {
  const [red, green, blue] = colorOf(reading);
  return { vector: [red, green, blue] };
}

function valuesOf({ target, choice }: Reading): Datum[] {
  const values = target?.outputs.filter(({ type }) => type === "normal") ?? [];
  return choice <= values.length ? values.map(({ value }) => value) : [];
}

/** By the setting that adds them. */
export const RANGER_OUTPUTS = {
  outPosition: vectorAndParts("Pos", ({ pos }) => pos),
  outVelocity: vectorAndParts("Vel", ({ target }) => target?.vel ?? ZERO),
  outAngle: [
    { name: "Ang", type: "angle", read: (reading) => ({ angle: anglesOf(reading) }) },
    ...parts("Ang", ["Pitch", "Yaw", "Roll"], anglesOf),
  ],
  outColor: [
    { name: "Col RGB", type: "vector", read: rgbOf },
    ...parts("Col", ["R", "G", "B", "A"], colorOf),
  ],
  outValue: [
    { name: "Val", type: "normal", read: (reading) => valuesOf(reading)[reading.choice - 1] ?? 0 },
    { name: "ValSize", type: "normal", read: (reading) => valuesOf(reading).length },
  ],
  outEntity: [
    { name: "EntID", type: "normal", read: ({ target }) => target?.id ?? 0 },
    { name: "Entity", type: "entity", read: ({ target }) => ({ entity: target?.id ?? NO_ENTITY }) },
  ],
  outNormal: vectorAndParts("HitNormal", ({ normal }) => normal),
} satisfies Record<string, RangerOutput[]>;
