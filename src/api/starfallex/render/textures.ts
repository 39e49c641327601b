// Textured shapes.

import type { Instance } from "../../../chip/instance";
import type { Bounds } from "../../../draw/list";
import { rotatedCorners } from "../../../draw/shapes";
import type { Area } from "../../../draw/view";
import { t } from "../../../lua";
import { api, label, onlyOn } from "../../core/declare";
import { ObjectType } from "../../core/types";
import { numbersIn } from "./fields";
import { anyMaterial, loadedMaterial } from "./material";
import { currentPaint, drawOutline, withPaint } from "./paint";
import { rectangle, wholeRectangle } from "./shapes";
import { passOf } from "./state";
import { noteRectangle } from "./targets";
import { Texture } from "./texture";

const IMAGE_COST = 400;
const WHOLE: Bounds = [0, 0, 1, 1];

/** The tutorial's render targets. */
export const TEXTURE = new ObjectType("RenderTarget");

export const texture = TEXTURE.handleParam<Texture>();

function drawCorners(chip: Instance, points: number[], [u0, v0, u1, v1]: Bounds): void {
  const spots = [
    [u0, v0],
    [u1, v0],
    [u1, v1],
    [u0, v1],
  ];
  drawOutline(
    chip,
    spots.map((spot, at) => [points[2 * at], points[2 * at + 1], 0, ...spot]),
  );
}

function drawTextured(chip: Instance, area: Area, source = WHOLE): void {
  const paint = currentPaint(chip);
  const [x, y, width, height] = area;
  const { texture: id, mapping } = paint;
  if (mapping)
    return drawCorners(chip, [x, y, x + width, y, x + width, y + height, x, y + height], source);
  withPaint(chip, paint, (canvas) => {
    if (id === undefined || paint.isTextureOpaque) noteRectangle(chip, area);
    if (id === undefined) canvas.rect(...area);
    else canvas.image(id, area, source);
  });
}

const textureCorners = [
  t.numeric("startU"),
  t.numeric("startV"),
  t.numeric("endU"),
  t.numeric("endV"),
] as const;

const anyTexture: t.Kind<Texture | string> = (name) => t.either(name, texture, label);

export const textureLibrary = onlyOn("client", [
  api("render.setMaterial", {
    doc: "Sets what textured shapes show: a material, or with nil, plain colour.",
    params: [t.optional({ ...t.either("material", anyMaterial, anyTexture), type: "Material" })],
    cost: 100,
    run(chip, given) {
      const pass = passOf(chip);
      if (given instanceof Texture) pass.material = { paint: { texture: given.id } };
      else pass.material = typeof given === "string" ? loadedMaterial(chip, given) : given;
    },
  }),
  api("render.drawTexturedRect", {
    doc: "Stretches the current texture over a rectangle, tinted by the current colour.",
    params: rectangle,
    cost: IMAGE_COST,
    run: (chip, ...area) => drawTextured(chip, area),
  }),
  api("render.drawTexturedRectFast", {
    doc: "Like `render.drawTexturedRect`, in whole pixels.",
    params: wholeRectangle,
    cost: IMAGE_COST / 2,
    run: (chip, ...area) => drawTextured(chip, area),
  }),
  api("render.drawTexturedRectUV", {
    doc: "Shows part of the current texture, given in fractions of its size. Past 1 it repeats.",
    params: [...rectangle, ...textureCorners],
    cost: IMAGE_COST,
    run: (chip, x, y, width, height, ...source) =>
      drawTextured(chip, [x, y, width, height], source),
  }),
  api("render.drawTexturedRectUVFast", {
    doc: "Like `render.drawTexturedRectUV`, in whole pixels.",
    differs: "The corners are exact, with or without `correct`.",
    params: [...wholeRectangle, ...textureCorners, t.truthy("correct")],
    cost: IMAGE_COST / 2,
    run: (chip, x, y, width, height, u0, v0, u1, v1) =>
      drawTextured(chip, [x, y, width, height], [u0, v0, u1, v1]),
  }),
  api("render.drawTexturedRectRotated", {
    doc: "Shows the current texture centred on x, y and turned clockwise by `degrees`.",
    params: [...rectangle, t.numeric("degrees")],
    cost: 2 * IMAGE_COST,
    run: (chip, ...rotated) => drawCorners(chip, rotatedCorners(...rotated), WHOLE),
  }),
  api("render.drawTexturedRectRotatedFast", {
    doc: "Shows the current texture centred on x, y and turned anticlockwise by `degrees`, in whole pixels.",
    params: [...wholeRectangle, t.numeric("degrees")],
    cost: IMAGE_COST,
    run: (chip, x, y, width, height, degrees) =>
      drawCorners(chip, rotatedCorners(x, y, width, height, -degrees), WHOLE),
  }),
  api("render.drawTexturedTriangleUV", {
    doc: "Fills a triangle with the current texture. Each corner is a table with `x`, `y`, `u` and `v`.",
    params: [t.table("first"), t.table("second"), t.table("third")],
    cost: 2 * IMAGE_COST,
    run: (chip, ...corners) =>
      drawOutline(
        chip,
        corners.map((corner) => numbersIn(corner, ["x", "y", "u", "v"]).toSpliced(2, 0, 0)),
      ),
  }),
]);
