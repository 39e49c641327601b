import { libraryError } from "../../../chip/failure";
import { reserveString, t, toText } from "../../../lua";
import { clamp } from "../../../world/geometry";
import type { Rgba } from "../../../world/ports";
import { api } from "../../core/declare";
import { COLOR } from "../../core/tuples";

const self = COLOR.param("self");

function parseHex(text: string): Rgba {
  const digits = /^#?([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.exec(text)?.[1];
  if (!digits) throw libraryError("Invalid hexadecimal color");
  const pairs = (digits.length <= 4 ? digits.replace(/./g, "$&$&") : digits).match(/../g) ?? [];
  const [r, g, b, a = 255] = pairs.map((pair) => parseInt(pair, 16));
  return [r, g, b, a];
}

function hsvToRgb([hue, saturation, value]: Rgba): Rgba {
  const channel = (offset: number): number => {
    const sector = (((offset + hue / 60) % 6) + 6) % 6;
    const dimming = clamp(saturation, 0, 1) * clamp(Math.min(sector, 4 - sector), 0, 1);
    return Math.floor(255 * clamp(value, 0, 1) * (1 - dimming));
  };
  return [channel(5), channel(3), channel(1), 255];
}

function rgbToHsv([r, g, b]: Rgba): Rgba {
  const highest = Math.max(r, g, b);
  const range = highest - Math.min(r, g, b);
  const sector =
    highest === r ? (g - b) / range : highest === g ? 2 + (b - r) / range : 4 + (r - g) / range;
  return [range === 0 ? 0 : (sector * 60 + 360) % 360, range / highest || 0, highest / 255, 255];
}

export const colorLibrary = [
  api("Color", {
    doc: 'Makes a colour from numbers from 0 to 255, missing ones being 255, or from text such as "#ff8800".',
    params: [
      t.optional(t.either("r", t.number, t.string), 255),
      t.optional(t.number("g"), 255),
      t.optional(t.number("b"), 255),
      t.optional(t.number("a"), 255),
    ],
    returns: "Color",
    cost: 50,
    run: (_, r, g, b, a) => COLOR.wrap(typeof r === "string" ? parseHex(r) : [r, g, b, a]),
  }),
  ...COLOR.declare(),
  api("Color:__concat", {
    doc: "Joins the colour's text to other text.",
    params: [t.any("left"), t.any("right")],
    returns: "string",
    run(_, left, right) {
      const [a, b] = [toText(left), toText(right)];
      reserveString(a.length + b.length);
      return a + b;
    },
  }),
  api("Color:hsvToRGB", {
    doc: "Reads this colour as hue (0 to 360), saturation and value (0 to 1), and returns it as RGB.",
    params: [self],
    returns: "Color",
    cost: 100,
    run: (_, color) => COLOR.wrap(hsvToRgb(color)),
  }),
  api("Color:rgbToHSV", {
    doc: "Returns this colour as hue (0 to 360), saturation and value (0 to 1).",
    params: [self],
    returns: "Color",
    cost: 100,
    run: (_, color) => COLOR.wrap(rgbToHsv(color)),
  }),
  api("Color:toHex", {
    doc: "Writes the colour as six hexadecimal digits, or eight with `alpha`.",
    params: [self, t.truthy("alpha")],
    returns: "string",
    cost: 100,
    run: (_, color, alpha) =>
      color
        .slice(0, alpha ? 4 : 3)
        .map((part) => (part >>> 0).toString(16).padStart(2, "0"))
        .join(""),
  }),
];
