// Text with <font=...> and <color=...> tags.

import type { Instance } from "../../../chip/instance";
import { layOut, type Font } from "../../../draw/fonts";
import type { Rgba } from "../../../draw/recorder";
import { shiftFor } from "../../../draw/text";
import { charge, Handle, reserve, t } from "../../../lua";
import { api, label, onlyOn } from "../../core/declare";
import { ObjectType } from "../../core/types";
import { canvasOf } from "./state";
import { findFont, paintText } from "./text";

const COST_PER_CHARACTER = 200;
const BYTES_PER_CHARACTER = 32;
const RUN_COST = 1000;

const TAG = /(<\/?(?:colou?r|font|face)(?:=[^<>]{0,200})?>)/i;
const WORD = /[^ \n]+[ \n]?|[ \n]/g;
const ENTITIES: Record<string, string> = { "&lt;": "<", "&gt;": ">", "&amp;": "&" };
const FIRST_FONT: Font = { face: "roboto", size: 13 };

const NAMED_COLORS = new Map([
  ["black", "0,0,0"],
  ["white", "255,255,255"],
  ["grey", "128,128,128"],
  ["gray", "128,128,128"],
  ["red", "255,0,0"],
  ["green", "0,255,0"],
  ["blue", "0,0,255"],
  ["yellow", "255,255,0"],
  ["purple", "255,0,255"],
  ["cyan", "0,255,255"],
]);

interface Run {
  text: string;
  x: number;
  font: Font;
  color: Rgba;
}

interface Line {
  runs: Run[];
  width: number;
  height: number;
}

interface Markup {
  lines: Line[];
  width: number;
  height: number;
}

const MARKUP = new ObjectType("Markup");
const self = MARKUP.handleParam<Markup>()("self");

function colorFrom(text: string): Rgba {
  const parts = (NAMED_COLORS.get(text.toLowerCase()) ?? text).match(/[\d.]+/g) ?? [];
  const [r = 255, g = 255, b = 255, a = 255] = parts.map(Number);
  return [r, g, b, a];
}

function parse(chip: Instance, source: string, maxWidth: number): Markup {
  const lines: Line[] = [{ runs: [], width: 0, height: 0 }];
  const fonts = [FIRST_FONT];
  const colors = [colorFrom("white")];
  const breakLine = (): number => lines.push({ runs: [], width: 0, height: 0 });
  const write = (text: string): void => {
    const [font, color] = [fonts[fonts.length - 1], colors[colors.length - 1]];
    const { width } = lines[lines.length - 1];
    if (width > 0 && width + layOut(font, text.trimEnd()) > maxWidth) breakLine();
    const line = lines[lines.length - 1];
    const last = line.runs.at(-1);
    const shown = text.replace("\n", "");
    if (last?.font === font && last.color === color) last.text += shown;
    else line.runs.push({ text: shown, x: line.width, font, color });
    line.width += layOut(font, shown);
    line.height = Math.max(line.height, font.size);
    if (shown !== text) breakLine();
  };

  source.split(TAG).forEach((piece, index) => {
    if (index % 2 === 0) {
      const text = piece.replace(/&(?:lt|gt|amp);/g, (entity) => ENTITIES[entity]);
      for (const word of text.match(WORD) ?? []) {
        const isTooWide = layOut(fonts[fonts.length - 1], word) > maxWidth;
        (isTooWide ? [...word] : [word]).forEach(write);
      }
      return;
    }
    const isColor = /^<\/?c/i.test(piece);
    const stack = isColor ? colors : fonts;
    const value = piece.slice(piece.indexOf("=") + 1, -1);
    if (piece[1] === "/") stack.length = Math.max(stack.length - 1, 1);
    else if (isColor) colors.push(colorFrom(value));
    else fonts.push(findFont(chip, value) ?? FIRST_FONT);
  });
  const width = Math.ceil(lines.reduce((widest, line) => Math.max(widest, line.width), 0));
  return { lines, width, height: lines.reduce((sum, { height }) => sum + height, 0) };
}

const optionalNumber = (name: string): t.Param<number | undefined> => t.optional(t.numeric(name));

export const markupLibrary = onlyOn("client", [
  api("render.parseMarkup", {
    doc: "Lays out text with `<font=Name>` and `<color=r,g,b>` tags, in lines no wider than `maxWidth`.",
    params: [label("text"), t.optional(t.numeric("maxWidth"), Infinity)],
    returns: "Markup",
    cost: RUN_COST,
    run(chip, text, maxWidth) {
      charge(COST_PER_CHARACTER * text.length);
      reserve(BYTES_PER_CHARACTER * text.length);
      return MARKUP.adopt(new Handle(parse(chip, text, maxWidth)));
    },
  }),
  api("Markup:draw", {
    doc: "Draws the text. `alignX` and `alignY` place the whole, and `alignLines` each line within it.",
    params: [
      self,
      t.numeric("x"),
      t.numeric("y"),
      optionalNumber("alignX"),
      optionalNumber("alignY"),
      optionalNumber("alpha"),
      optionalNumber("alignLines"),
    ],
    run(chip, { lines, width, height }, x, y, alignX, alignY, alpha, alignLines) {
      const canvas = canvasOf(chip);
      let top = y - shiftFor(alignY, height);
      for (const line of lines) {
        const left = x - shiftFor(alignX, width) + shiftFor(alignLines, width - line.width);
        for (const { text, x: offset, font, color } of line.runs) {
          charge(RUN_COST);
          canvas.withColor([color[0], color[1], color[2], alpha ?? color[3]], () =>
            paintText(chip, left + offset, top + line.height - font.size, text, { font }),
          );
        }
        top += line.height;
      }
    },
  }),
  api("Markup:getWidth", {
    doc: "Returns the width, in pixels.",
    params: [self],
    returns: "number",
    run: (_, { width }) => width,
  }),
  api("Markup:getHeight", {
    doc: "Returns the height, in pixels.",
    params: [self],
    returns: "number",
    run: (_, { height }) => height,
  }),
  api("Markup:getSize", {
    doc: "Returns the width and height, in pixels.",
    params: [self],
    returns: "number, number",
    run: (_, { width, height }) => [width, height],
  }),
]);
