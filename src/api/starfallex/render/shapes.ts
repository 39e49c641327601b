import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import * as shapes from "../../../draw/shapes";
import { charge, coerceToNumber, LuaTable, getField, t, type LuaValue } from "../../../lua";
import { api, onlyOn } from "../../core/declare";
import { numbersIn } from "./fields";
import { drawOutline } from "./paint";
import { canvasOf, passOf } from "./state";
import { noteRectangle, TARGET_SIDE } from "./targets";

const SHAPE_COST = 200;
const CURVE_COST = 1500;
const COST_PER_VERTEX = 60;

const [x, y] = [t.numeric("x"), t.numeric("y")];
export const rectangle = [x, y, t.numeric("width"), t.numeric("height")] as const;
export const wholeRectangle = [
  t.integer("x"),
  t.integer("y"),
  t.integer("width"),
  t.integer("height"),
] as const;
const twoPoints = [t.numeric("x1"), t.numeric("y1"), t.numeric("x2"), t.numeric("y2")] as const;

function coordinatesOf(vertex: LuaValue, index: number): number[] {
  return ["x", "y"].map((axis) => {
    const part = vertex instanceof LuaTable ? coerceToNumber(getField(vertex, axis)) : undefined;
    if (part === undefined)
      throw libraryError(`Vertex ${index + 1} of the polygon has no number '${axis}'`);
    return part;
  });
}

function drawRect(chip: Instance, left: number, top: number, width: number, height: number): void {
  const canvas = canvasOf(chip);
  if (width >= TARGET_SIDE) noteRectangle(chip, [left, top, width, height]);
  canvas.rect(left, top, width, height);
}

export const shapeLibrary = onlyOn("client", [
  api("render.drawRect", {
    doc: "Fills a rectangle.",
    params: rectangle,
    cost: SHAPE_COST,
    run: drawRect,
  }),
  api("render.drawRectFast", {
    doc: "Fills a rectangle, in whole pixels.",
    params: wholeRectangle,
    cost: SHAPE_COST / 2,
    run: drawRect,
  }),
  api("render.drawRectRotatedFast", {
    doc: "Fills a rectangle that is centred on x, y and turned anticlockwise by `degrees`, in whole pixels.",
    params: [...wholeRectangle, t.numeric("degrees")],
    cost: SHAPE_COST,
    run: (chip, left, top, width, height, degrees) =>
      canvasOf(chip).polygon(shapes.rotatedCorners(left, top, width, height, -degrees)),
  }),
  api("render.drawRectOutline", {
    doc: "Draws the edge of a rectangle, inside it.",
    params: [...rectangle, t.optional(t.numeric("thickness"), 1)],
    cost: 2 * SHAPE_COST,
    run: (chip, ...outline) => shapes.rectOutline(canvasOf(chip), ...outline),
  }),
  api("render.drawRectRotated", {
    doc: "Fills a rectangle that is centred on x, y and turned clockwise by `degrees`.",
    params: [...rectangle, t.numeric("degrees")],
    cost: 2 * SHAPE_COST,
    run: (chip, ...rotated) => canvasOf(chip).polygon(shapes.rotatedCorners(...rotated)),
  }),
  api("render.drawRoundedBox", {
    doc: "Fills a rectangle with round corners.",
    params: [t.numeric("radius"), ...rectangle],
    cost: CURVE_COST,
    run: (chip, ...box) => shapes.roundedBox(canvasOf(chip), ...box),
  }),
  api("render.drawRoundedBoxEx", {
    doc: "Fills a rectangle with some round corners.",
    params: [
      t.numeric("radius"),
      ...rectangle,
      t.truthy("topLeft"),
      t.truthy("topRight"),
      t.truthy("bottomLeft"),
      t.truthy("bottomRight"),
    ],
    cost: CURVE_COST,
    run: (chip, radius, left, top, width, height, ...corners) =>
      shapes.roundedBox(canvasOf(chip), radius, left, top, width, height, corners),
  }),
  api("render.drawLine", {
    doc: "Draws a line, one pixel wide.",
    params: twoPoints,
    cost: SHAPE_COST,
    run: (chip, ...ends) => shapes.line(canvasOf(chip), ...ends),
  }),
  api("render.drawCircle", {
    doc: "Draws the outline of a circle.",
    params: [x, y, t.numeric("radius")],
    cost: 2 * CURVE_COST,
    run: (chip, ...circle) => shapes.circle(canvasOf(chip), ...circle),
  }),
  api("render.drawFilledCircle", {
    doc: "Fills a circle.",
    params: [x, y, t.numeric("radius")],
    cost: CURVE_COST,
    run: (chip, ...circle) => shapes.filledCircle(canvasOf(chip), ...circle),
  }),
  api("render.drawTriangle", {
    doc: "Fills a triangle.",
    params: [...twoPoints, t.numeric("x3"), t.numeric("y3")],
    cost: 2 * SHAPE_COST,
    run: (chip, ...corners) => canvasOf(chip).polygon(corners),
  }),
  api("render.drawPoly", {
    doc: "Fills a convex polygon, given as a list of tables with `x` and `y`, and with `u` and `v` for the current texture.",
    differs: "The game hides a polygon whose vertices run anticlockwise; here both ways show.",
    params: [t.table("vertices")],
    cost: SHAPE_COST,
    run(chip, list) {
      const array = [...list.array];
      charge(COST_PER_VERTEX * array.length);
      const points = array.map(coordinatesOf);
      if (!passOf(chip).material) return canvasOf(chip).polygon(points.flat());
      const spots = array.map((vertex) => numbersIn(vertex as LuaTable, ["u", "v"]));
      drawOutline(
        chip,
        points.map((point, index) => [...point, 0, ...spots[index]]),
      );
    },
  }),
]);
