import { z } from "zod";
import type { Entity } from "../entity";
import { clamp } from "../geometry";
import { device, settingsOf } from "./device";
import { colorField, drivenNumber, flag, numbers, strings, vectors } from "./fields";
import { CHANNELS, shineOf, type Shine } from "./shine";

export const lamp = device({
  label: "Lamp",
  doc: "Lights the ground around it, in any colour.",
  category: "Displays",
  className: "gmod_wire_lamp",
  model: "models/lamps/torch.mdl",
  body: { shape: "cylinder", size: [22, 22, 84], finish: "plastic" },
  settings: {
    color: colorField.default([255, 214, 140]).describe("Colour"),
    startOn: flag("On when unwired"),
    fov: z.number().default(90).describe("Beam angle"),
    distance: z.number().default(1024).describe("Distance"),
    brightness: z.number().default(8).describe("Brightness"),
  },

  ports: () => ({
    inputs: [
      ...numbers("On", ...CHANNELS),
      ...vectors("RGB"),
      ...numbers("FOV", "Distance", "Brightness"),
      ...strings("Texture"),
    ],
    outputs: [],
  }),
});

export interface Beam extends Shine {
  fov: number;
  distance: number;
  brightness: number;
}

/** The light that a lamp gives. */
export function beamOf(entity: Entity): Beam {
  const { color, startOn, fov, distance, brightness } = settingsOf(lamp, entity);
  return {
    ...shineOf(entity, color, startOn),
    fov: clamp(drivenNumber(entity, "FOV") ?? fov, 1, 170),
    distance: clamp(drivenNumber(entity, "Distance") ?? distance, 1, 2048),
    brightness: clamp(drivenNumber(entity, "Brightness") ?? brightness, 0, 10),
  };
}
