import { createCanvas } from "@napi-rs/canvas";
import { expect, test } from "vitest";
import { registerFonts } from "../../src/cli/png";
import { cssFont, FACES } from "../../src/draw/faces";

const EM = 1000;

// ASCII, Latin, Greek and Cyrillic, punctuation, the euro sign, arrows, and blocks and shapes.
const RANGES = [
  [0x20, 0x7e],
  [0xa0, 0x17f],
  [0x391, 0x3a1],
  [0x3a3, 0x3c9],
  [0x400, 0x45f],
  [0x2010, 0x2026],
  [0x20ac, 0x20ac],
  [0x2190, 0x2195],
  [0x2500, 0x25ff],
];

// `npx vitest run font-metrics --update` writes the table again.
test("the metrics table matches the bundled fonts", async () => {
  registerFonts();
  const context = createCanvas(1, 1).getContext("2d");
  const characters = RANGES.flatMap(([from, to]) =>
    Array.from({ length: to - from + 1 }, (_, offset) => String.fromCodePoint(from + offset)),
  );
  const faces = {};
  for (const { id } of FACES) {
    context.font = cssFont(id, EM);
    const { fontBoundingBoxAscent, fontBoundingBoxDescent } = context.measureText("x");
    faces[id] = {
      ascent: Math.round(fontBoundingBoxAscent),
      descent: Math.round(fontBoundingBoxDescent),
      advances: characters.map((character) => Math.round(context.measureText(character).width)),
    };
  }
  const table = `${JSON.stringify({ ranges: RANGES, faces })}\n`;
  await expect(table).toMatchFileSnapshot("../../src/draw/font-metrics.json");
});

test("the rough glyphs match the bundled font", async () => {
  registerFonts();
  const shape = { em: 20, side: 24, left: 2, above: 18 };
  const { em, side, left, above } = shape;
  const context = createCanvas(side, side).getContext("2d");
  context.font = cssFont("sans", em);
  const upTo = (length) => [...Array(length).keys()];
  const glyphs = upTo(94).map((offset) => {
    context.clearRect(0, 0, side, side);
    context.fillText(String.fromCharCode(33 + offset), left, above);
    const { data } = context.getImageData(0, 0, side, side);
    const bit = (x, y) => Number(data[4 * (y * side + x) + 3] > 110) << x;
    const row = (y) => upTo(side).reduce((bits, x) => bits | bit(x, y), 0);
    return upTo(side)
      .map((y) => row(y).toString(36))
      .join(" ");
  });
  const table = `${JSON.stringify({ ...shape, glyphs }, undefined, 2)}\n`;
  await expect(table).toMatchFileSnapshot("../../src/draw/rough-glyphs.json");
});
