import { z } from "zod";
import type { Entity } from "../entity";
import { add, clamp, scale, type Vec3 } from "../geometry";
import { device, settingsOf } from "./device";
import { asColor, colorField, numberAt, numbers } from "./fields";

export const indicator = device({
  label: "Indicator",
  doc: "Shows a number, and blends from one colour to another as it rises.",
  category: "Displays",
  className: "gmod_wire_indicator",
  model: "models/jaanus/wiretool/wiretool_siren.mdl",
  body: { shape: "cylinder", size: [24, 24, 30], finish: "plastic" },
  settings: {
    low: z.number().default(0).describe("Low value"),
    lowColor: colorField.default([255, 0, 0]).describe("Low colour"),
    high: z.number().default(1).describe("High value"),
    highColor: colorField.default([0, 255, 0]).describe("High colour"),
  },

  ports: () => ({ inputs: numbers("A"), outputs: [] }),
});

/** `level` runs from 0 at the low value to 1 at the high one. */
export function glowOf(entity: Entity): { level: number; color: Vec3 } {
  const { low, high, lowColor, highColor } = settingsOf(indicator, entity);
  const level = clamp((numberAt(entity, "A") - low) / (high - low), 0, 1) || 0;
  return { level, color: asColor(add(scale(lowColor, 1 - level), scale(highColor, level))) };
}
