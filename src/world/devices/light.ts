import { z } from "zod";
import type { Entity } from "../entity";
import { clamp, ZERO } from "../geometry";
import { device, settingsOf } from "./device";
import { colorField, drivenNumber, flag, numbers, vectors } from "./fields";
import { CHANNELS, shineOf, type Shine } from "./shine";

const MAX_SPRITE_SIZE = 256;

export const light = device({
  label: "Light",
  doc: "A small bulb that is switched on, or mixed from red, green and blue.",
  category: "Displays",
  className: "gmod_wire_light",
  model: "models/maxofs2d/light_tubular.mdl",
  body: { shape: "cylinder", size: [20, 20, 24], finish: "plastic" },
  settings: {
    color: colorField.default([255, 255, 255]).describe("Colour"),
    startOn: flag("On when unwired"),
    spriteSize: z.number().min(0).max(MAX_SPRITE_SIZE).default(128).describe("Glow size"),
  },

  ports: () => ({
    inputs: [...numbers("On", ...CHANNELS), ...vectors("RGB"), ...numbers("SpriteSize")],
    outputs: [],
  }),
});

/** Once any channel is driven, the colour is mixed from black. */
export function bulbOf(entity: Entity): Shine & { spriteSize: number } {
  const { color, startOn, spriteSize } = settingsOf(light, entity);
  const isMixed = CHANNELS.some((name) => drivenNumber(entity, name) !== undefined);
  return {
    ...shineOf(entity, isMixed ? ZERO : color, startOn),
    spriteSize: clamp(drivenNumber(entity, "SpriteSize") ?? spriteSize, 0, MAX_SPRITE_SIZE),
  };
}
