import { z } from "zod";
import type { Entity } from "../entity";
import type { Vec3 } from "../geometry";
import { device, settingsOf } from "./device";
import { asColor, colorField, drivenString, drivenVector, strings, vectors } from "./fields";

const MAX_LENGTH = 1024;

export const textScreen = device({
  label: "Text screen",
  doc: "Shows a string, wrapped to fit.",
  category: "Displays",
  className: "gmod_wire_textscreen",
  model: "models/kobilica/wiremonitorbig.mdl",
  body: { shape: "box", size: [12, 84, 60], finish: "plastic" },
  settings: {
    text: z.string().default("").describe("Text"),
    textSize: z.int().min(1).max(15).default(10).describe("Text size"),
    align: z.enum(["left", "centre", "right"]).default("centre").describe("Across"),
    valign: z.enum(["top", "centre", "bottom"]).default("top").describe("Down"),
    font: z.string().default("Arial").describe("Font"),
    textColor: colorField.default([255, 255, 255]).describe("Text colour"),
    background: colorField.default([0, 0, 0]).describe("Background"),
  },

  ports: () => ({
    inputs: [...strings("String", "Font"), ...vectors("FGColor", "BGColor")],
    outputs: [],
  }),
});

export interface Notice {
  text: string;
  font: string;
  textColor: Vec3;
  background: Vec3;
}

/** What a text screen shows. */
export function noticeOf(entity: Entity): Notice {
  const { text, font, textColor, background } = settingsOf(textScreen, entity);
  return {
    text: (drivenString(entity, "String") ?? text).slice(0, MAX_LENGTH).replaceAll("<br>", "\n"),
    font: drivenString(entity, "Font") || font,
    textColor: asColor(drivenVector(entity, "FGColor") ?? textColor),
    background: asColor(drivenVector(entity, "BGColor") ?? background),
  };
}
