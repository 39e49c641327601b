import type { Entity } from "../entity";
import { clamp } from "../geometry";
import { device } from "./device";
import { colorField, numberAt, numbers } from "./fields";

/** A is the top, B to F go round clockwise, and G is the middle. */
export const SEGMENTS = ["A", "B", "C", "D", "E", "F", "G"];

export const sevenSegment = device({
  label: "7-segment display",
  doc: "Seven bars that make a digit, each lit by its own input.",
  category: "Displays",
  className: "gmod_wire_7seg",
  model: "models/wirefall/seven_segment.mdl",
  body: { shape: "box", size: [12, 44, 70], finish: "plastic" },
  settings: { color: colorField.default([255, 0, 0]).describe("Colour") },

  ports: () => ({ inputs: numbers(...SEGMENTS), outputs: [] }),
});

/** How brightly each segment is lit, from 0 to 1. */
export function segmentLevels(entity: Entity): number[] {
  return SEGMENTS.map((name) => clamp(numberAt(entity, name), 0, 1));
}
