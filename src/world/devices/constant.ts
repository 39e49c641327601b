import { z } from "zod";
import type { PortType } from "../ports";
import { device, triple } from "./device";

const MAX_VALUES = 20;

const constantValue = z.union(
  [z.number(), z.string(), z.strictObject({ vector: triple }), z.strictObject({ angle: triple })],
  'expected a number, a string, {"vector": [x, y, z]} or {"angle": [p, y, r]}',
);

export type ConstantValue = z.output<typeof constantValue>;

export function constantType(value: ConstantValue): PortType {
  if (typeof value === "object") return "vector" in value ? "vector" : "angle";
  return typeof value === "number" ? "normal" : "string";
}

export const constant = device({
  label: "Constant",
  doc: "Gives fixed numbers, strings, vectors or angles.",
  category: "Inputs",
  className: "gmod_wire_value",
  model: "models/kobilica/value.mdl",
  body: { shape: "box", size: [16, 30, 20], finish: "plastic" },
  settings: {
    values: z.array(constantValue).min(1).max(MAX_VALUES).default([0]),
    /** Names the outputs Value1, Value2 and so on, as old Wiremod saves do. */
    legacyNames: z.boolean().optional(),
  },

  ports: ({ values, legacyNames }) => ({
    inputs: [],
    outputs: values.map((value, index) => ({
      name: `${legacyNames ? "Value" : ""}${index + 1}`,
      type: constantType(value),
    })),
  }),

  refresh(self) {
    self.entity.outputs.forEach(({ name }, index) =>
      self.output(name, self.settings.values[index]),
    );
  },
});
