// The state that models are drawn with.

import type { Instance } from "../../../chip/instance";
import { t } from "../../../lua";
import { api, onlyOn } from "../../core/declare";
import { passOf, type Pass } from "./state";

const rgb = [t.numeric("r"), t.numeric("g"), t.numeric("b")] as const;

function set(chip: Instance, changes: Partial<Pass>): void {
  Object.assign(passOf(chip), changes);
}

export const lightingLibrary = onlyOn("client", [
  api("render.clearDepth", {
    doc: "Forgets how far away earlier drawing was. Without it, models are hidden behind the screen.",
    params: [],
    run: (chip) => set(chip, { isDepthClear: true }),
  }),
  api("render.suppressEngineLighting", {
    doc: "With true, models are lit only by the light that the chip sets.",
    params: [t.truthy("suppress")],
    run: (chip, usesOwnLight) => set(chip, { usesOwnLight }),
  }),
  api("render.resetModelLighting", {
    doc: "Sets the light from all six directions, each part from 0 to 1.",
    params: rgb,
    run: (chip, ...color) => set(chip, { light: passOf(chip).light.map(() => color) }),
  }),
  api("render.setModelLighting", {
    doc: "Sets the light from one direction: 0 front, 1 back, 2 right, 3 left, 4 top or 5 bottom.",
    params: [t.integer("direction"), ...rgb],
    run: (chip, direction, ...color) =>
      set(chip, {
        light: passOf(chip).light.map((old, index) => (index === direction ? color : old)),
      }),
  }),
  api("render.setColorModulation", {
    doc: "Tints the models drawn next, each part from 0 to 1.",
    params: rgb,
    run: (chip, ...modulation) => set(chip, { modulation }),
  }),
  api("render.setBlend", {
    doc: "Sets how opaque the models drawn next are, from 0 to 1.",
    params: [t.numeric("opacity")],
    run: (chip, blend) => set(chip, { blend }),
  }),
]);
