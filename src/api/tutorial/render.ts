import type { Rgba } from "../../draw/recorder";
import { TEXT_ALIGN } from "../../draw/text";
import { LuaTable, t, utf8Text } from "../../lua";
import { SCREEN_PIXELS } from "../../world/screen-space";
import { api, constant, label, onlyOn } from "../core/declare";
import { ANGLE, COLOR, VECTOR } from "../core/tuples";
import { loadedMaterial } from "../starfallex/render/material";
import { canvasOf, passOf, renderState } from "../starfallex/render/state";
import { alignX, fontNamed, paintText } from "../starfallex/render/text";

/** Three or four numbers, as in the tutorial, or one Color. */
const colorParams = [
  t.either("r", t.numeric, COLOR.param),
  t.optional(t.numeric("g"), 0),
  t.optional(t.numeric("b"), 0),
  t.optional(t.numeric("a"), 255),
] as const;

function colorFrom(r: number | Rgba, g: number, b: number, a: number): Rgba {
  return typeof r === "number" ? [r, g, b, a] : r;
}

export const renderLibrary = onlyOn("client", [
  ...Object.entries(TEXT_ALIGN).map(([side, value]) =>
    constant(`render.TEXT_ALIGN_${side}`, "An alignment for `render.drawText`.", value),
  ),
  api("render.setColor", {
    doc: "Sets the colour of what is drawn next, from numbers from 0 to 255, or from a Color.",
    params: colorParams,
    cost: 40,
    run: (chip, ...color) => renderState(chip).recorder.setColor(...colorFrom(...color)),
  }),
  api("render.clear", {
    doc: "Fills the whole screen or render target, with black unless a colour is given.",
    params: [t.optional(colorParams[0], 0), colorParams[1], colorParams[2], colorParams[3]],
    cost: 1000,
    run(chip, ...color) {
      const pass = passOf(chip);
      if (!pass.isInTarget && pass.display && pass.display.type !== "screen") {
        return chip.hint(
          "render.clear only clears screens and render targets. Here it does nothing.",
        );
      }
      canvasOf(chip).clear(colorFrom(...color));
      pass.texts = [];
    },
  }),
  api("render.isHUD", {
    doc: "Tells whether the chip is a HUD.",
    params: [],
    returns: "boolean",
    run: (chip) => chip.entity.type === "hud",
  }),
  api("render.getConfiguredScreenRes", {
    doc: "Returns the width and height of a screen, in pixels.",
    params: [],
    returns: "number, number",
    run: () => [SCREEN_PIXELS, SCREEN_PIXELS],
  }),
  api("render.getScreenPos", {
    doc: "Returns the position and angles of the screen.",
    params: [],
    returns: "Vector, Angle",
    run: ({ entity }) => [VECTOR.wrap(entity.pos), ANGLE.wrap(entity.ang)],
  }),
  api("render.getTextureID", {
    doc: "Returns a material for `render.setTexture`.",
    differs: "It is a generated pattern.",
    params: [label("path")],
    returns: "Material",
    run: (chip, path) => loadedMaterial(chip, path).wrap(),
  }),
  api("render.drawText", {
    doc: 'Draws text in a font, such as "Default" or a result of `render.createFont`.',
    params: [t.string("font"), t.numeric("x"), t.numeric("y"), label("text"), alignX],
    cost: 1000,
    run: (chip, font, x, y, text, align) =>
      paintText(chip, x, y, text, { font: fontNamed(chip, utf8Text(font)), alignX: align }),
  }),
  api("render.vertex", {
    doc: "Makes a corner of a polygon.",
    params: [
      t.numeric("x"),
      t.numeric("y"),
      t.optional(t.numeric("u"), 0),
      t.optional(t.numeric("v"), 0),
    ],
    returns: "table",
    cost: 60,
    run: (_, x, y, u, v) => LuaTable.record({ x, y, u, v }),
  }),
  api("render.createPoly", {
    doc: "Makes a polygon for `render.drawPoly` from a list of vertices.",
    params: [t.table("vertices")],
    returns: "table",
    cost: 200,
    run: (_, vertices) => LuaTable.list([...vertices.array]),
  }),
]);
