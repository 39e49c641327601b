import { z } from "zod";
import type { Entity } from "../entity";
import { COMMON_PROPS } from "../models";
import { device } from "./device";
import { colorField } from "./fields";

export const prop = device({
  label: "Prop",
  doc: "A solid thing that falls and can be pushed.",
  category: "Props",
  className: "prop_physics",
  model: COMMON_PROPS.crate,
  isLoose: true,
  settings: {
    model: z.string().default(COMMON_PROPS.crate).describe("Model"),
    color: colorField.optional().describe("Colour"),
    /** Players can sit in it. */
    seat: z.boolean().optional(),
  },
});

export const SEAT_CLASS = "prop_vehicle_prisoner_pod";

export function isSeat({ settings }: Entity): boolean {
  return settings.seat === true;
}
