// Models, and the state that they are drawn with.

import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import type { Rgba } from "../../../draw/recorder";
import { DAYLIGHT, type SceneModel } from "../../../draw/space";
import { t } from "../../../lua";
import type { Entity } from "../../../world/entity";
import { toWorld, type Vec3 } from "../../../world/geometry";
import { standInFor } from "../../../world/models";
import { api, onlyOn } from "../../core/declare";
import { entity, hologram } from "../../core/entities";
import { COLOR } from "../../core/tuples";
import { canvasOf, passOf, renderState, type Pass } from "./state";

const MAX_DRAWN = 512;
const DRAW_COST = 5000;
const FULLBRIGHT = DAYLIGHT.map(() => [1, 1, 1] as const);
const STAND_IN =
  "It is the model's plain stand-in, without the entity's material, mesh or clips, and shows only in the page.";

const rgb = [t.numeric("r"), t.numeric("g"), t.numeric("b")] as const;

function set(chip: Instance, changes: Partial<Pass>): void {
  Object.assign(passOf(chip), changes);
}

function tintOf(chip: Instance): Rgba {
  const { modulation: [r, g, b] = [1, 1, 1], blend = 1 } = renderState(chip).pass ?? {};
  return [255 * r, 255 * g, 255 * b, 255 * blend];
}

/** A scene places a model as a hologram of it would stand, but a solid one is centred. */
function originOf(self: Entity): Vec3 {
  if (self.type === "hologram" || self.type === "player") return self.pos;
  const { finish, size, lift = 0 } = standInFor(self.model);
  return toWorld([0, 0, finish === "figure" ? -size[2] / 2 : -lift], self);
}

function drawEntity(chip: Instance, self: Entity, color = tintOf(chip)): void {
  const { model, ang, settings } = self;
  const pass = passOf(chip);
  if (++pass.modelCount > MAX_DRAWN)
    throw libraryError(`Too many models: a hook may draw ${MAX_DRAWN}`);
  const [r, g, b, a] = color.map((level) => level / 255);
  const light = pass.isFullbright ? FULLBRIGHT : pass.usesOwnLight ? pass.light : DAYLIGHT;
  const shown: SceneModel = {
    model,
    pos: originOf(self),
    ang,
    scale: settings.scale ?? [1, 1, 1],
    tint: [r, g, b, a],
    light,
  };
  const canvas = canvasOf(chip);
  canvas.scene({ models: [shown], matrix: canvas.matrix });
}

export const lightingLibrary = onlyOn("client", [
  api("Entity:canDraw", {
    doc: "Tells whether the game lets a chip draw the entity: it must be a prop with no parent.",
    params: [entity("self")],
    returns: "boolean",
    run: (_, self) => self.type === "prop" && !self.parent,
  }),
  api("Entity:draw", {
    doc: "Draws the entity's model where it stands, through the current camera and matrix.",
    differs: STAND_IN,
    params: [entity("self")],
    cost: DRAW_COST,
    run: (chip, self) => drawEntity(chip, self),
  }),
  api("Hologram:draw", {
    doc: "Draws the hologram where it stands, through the current camera and matrix. With `noTint`, the chip's own tint takes the place of its colour.",
    differs: STAND_IN,
    params: [hologram("self"), t.truthy("noTint")],
    cost: DRAW_COST,
    run: (chip, self, noTint) => drawEntity(chip, self, noTint ? undefined : self.color),
  }),
  api("render.setLightingMode", {
    doc: "With 1 or 2, models are drawn at full brightness. With 0, they are lit.",
    params: [t.any("mode")],
    run(chip, mode) {
      if (mode !== 0 && mode !== 1 && mode !== 2) throw libraryError("Invalid mode.");
      set(chip, { isFullbright: mode !== 0 });
    },
  }),
  api("render.getColorModulation", {
    doc: "Returns the tint of models, each part from 0 to 1.",
    params: [],
    returns: "number, number, number",
    run: (chip) => [...passOf(chip).modulation],
  }),
  api("render.getBlend", {
    doc: "Returns how opaque models are, from 0 to 1.",
    params: [],
    returns: "number",
    run: (chip) => passOf(chip).blend,
  }),
  api("render.setTint", {
    doc: "Sets the tint and the opacity of the models drawn next.",
    params: [COLOR.param("color")],
    run(chip, [r, g, b, a]) {
      if (renderState(chip).pass)
        set(chip, { modulation: [r / 255, g / 255, b / 255], blend: a / 255 });
    },
  }),
  api("render.getTint", {
    doc: "Returns the tint and the opacity of models.",
    params: [],
    returns: "Color",
    run: (chip) => COLOR.wrap(tintOf(chip)),
  }),
  api("render.getTintRGBA", {
    doc: "Like `render.getTint`, as four numbers.",
    params: [],
    returns: "number, number, number, number",
    run: (chip) => [...tintOf(chip)],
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
