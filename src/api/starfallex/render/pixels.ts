// Reading and writing single pixels of a render target.

import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { encodePng } from "../../../draw/png";
import { Raster } from "../../../draw/raster";
import type { Rgba } from "../../../draw/recorder";
import { REPLACE } from "../../../draw/style";
import { byteString, charge, coerceToNumber, reserveString, t, type LuaTable } from "../../../lua";
import { api, onlyOn, type Declaration } from "../../core/declare";
import { perChip } from "../../core/state";
import { COLOR } from "../../core/tuples";
import { field, within } from "./fields";
import { canvasOf, passOf, renderState } from "./state";
import { inOwnPixels, TARGET_SIDE, TARGET_SIZE, targetPassOf } from "./targets";

const CAPTURE_COST = 1_000_000;
const ENCODING_COST_PER_PIXEL = 30;
const PIXEL_COST = 150;
const ROUGH = "Text reads as one rough typeface, and models and views of the world are missing.";

const captured = perChip(() => ({ pixels: undefined as Uint32Array | undefined }));

function selectedPixels(chip: Instance): Raster {
  if (!passOf(chip).isInTarget) throw libraryError("Not in rendertarget context.");
  const state = renderState(chip);
  state.flushTarget();
  return state.target?.read() ?? new Raster(...TARGET_SIZE);
}

function capturedPixel(chip: Instance, x: number, y: number): Rgba {
  passOf(chip);
  const isInside = Math.min(x, y) >= 0 && Math.max(x, y) < TARGET_SIDE;
  const word = isInside ? (captured(chip).pixels?.[y * TARGET_SIDE + x] ?? 0) : 0;
  return [word & 255, (word >> 8) & 255, (word >> 16) & 255, word >>> 24];
}

interface Block {
  to: readonly [x: number, y: number];
  from: readonly [x: number, y: number];
  /** The width of the whole source. */
  stride: number;
  width: number;
  height: number;
}

function drawPixels(
  chip: Instance,
  { to, from, stride, width, height }: Block,
  channels: LuaTable[],
): void {
  targetPassOf(chip);
  const canvas = canvasOf(chip);
  const [across, down] = [width, height].map((side) => within(side, 0, TARGET_SIDE));
  charge(PIXEL_COST * across * down);
  const level = (channel: number, index: number): number => {
    const value = channel < channels.length ? coerceToNumber(channels[channel].get(index)) : 255;
    if (value === undefined) throw libraryError(`The pixel data has no number at ${index}`);
    return value;
  };
  inOwnPixels(canvas, () => {
    canvas.restyle({ blend: REPLACE });
    for (let y = 0; y < down; y++) {
      for (let x = 0; x < across; x++) {
        const index = (from[1] + y) * stride + from[0] + x + 1;
        const alpha = within(level(3, index), 0, 255);
        const share = alpha / 255;
        canvas.setColor(
          level(0, index) * share,
          level(1, index) * share,
          level(2, index) * share,
          alpha,
        );
        canvas.rect(to[0] + x, to[1] + y, 1, 1);
      }
    }
  });
}

function pixelWriters(names: string): Declaration[] {
  const channels = [...names].map((name) => t.table(`data${name}`));
  const size = [t.integer("width"), t.integer("height")] as const;
  const source = [
    t.integer("sourceX"),
    t.integer("sourceY"),
    t.integer("sourceWidth"),
    t.integer("sourceHeight"),
  ] as const;
  return [
    api(`render.drawPixels${names}`, {
      doc: "Sets the pixels at the top left of the selected render target, from a list for each channel, row by row.",
      params: [...size, ...channels],
      run: (chip, width, height, ...lists) =>
        drawPixels(chip, { to: [0, 0], from: [0, 0], stride: width, width, height }, lists),
    }),
    api(`render.drawPixelsSubrect${names}`, {
      doc: `Like \`render.drawPixels${names}\`, from a part of the lists to any place.`,
      params: [t.integer("x"), t.integer("y"), ...source, ...size, ...channels],
      run: (chip, x, y, left, top, stride, _rows, width, height, ...lists) =>
        drawPixels(chip, { to: [x, y], from: [left, top], stride, width, height }, lists),
    }),
  ];
}

export const pixelLibrary = onlyOn("client", [
  api("render.capturePixels", {
    doc: "Copies the selected render target, for `render.readPixel`.",
    differs: ROUGH,
    params: [],
    cost: CAPTURE_COST,
    run(chip) {
      const { words } = selectedPixels(chip);
      (captured(chip).pixels ??= new Uint32Array(TARGET_SIDE ** 2)).set(words);
    },
  }),
  api("render.readPixel", {
    doc: "Returns a pixel of the latest `render.capturePixels`.",
    params: [t.integer("x"), t.integer("y")],
    returns: "Color",
    cost: PIXEL_COST,
    run: (chip, x, y) => COLOR.wrap(capturedPixel(chip, x, y)),
  }),
  api("render.readPixelRGBA", {
    doc: "Like `render.readPixel`, as four numbers.",
    params: [t.integer("x"), t.integer("y")],
    returns: "number, number, number, number",
    cost: PIXEL_COST / 2,
    run: (chip, x, y) => [...capturedPixel(chip, x, y)],
  }),
  api("render.captureImage", {
    doc: "Returns the part of the selected render target at `x`, `y`, `w` and `h`, as the bytes of an image file.",
    differs: `The file is always a PNG. ${ROUGH}`,
    params: [t.table("options")],
    returns: "string",
    cost: CAPTURE_COST,
    run(chip, options) {
      const { words } = selectedPixels(chip);
      const side = (key: string, low: number, high: number, fallback: number): number =>
        within(field(options, key, t.integer) ?? fallback, low, high);
      const [x, y] = ["x", "y"].map((key) => side(key, 0, TARGET_SIDE - 1, 0));
      const part = new Raster(
        side("w", 1, TARGET_SIDE - x, TARGET_SIDE),
        side("h", 1, TARGET_SIDE - y, TARGET_SIDE),
      );
      const { width, height } = part;
      charge(ENCODING_COST_PER_PIXEL * width * height);
      for (let row = 0, at = y * TARGET_SIDE + x; row < height; row++, at += TARGET_SIDE)
        part.words.set(words.subarray(at, at + width), row * width);
      if (field(options, "alpha", t.truthy) === false)
        for (let at = 3; at < part.data.length; at += 4) part.data[at] = 255;
      const file = encodePng(width, height, part.unmultiplied());
      reserveString(file.length);
      return byteString(file);
    },
  }),
  ...pixelWriters("RGB"),
  ...pixelWriters("RGBA"),
]);
