import { expect, test } from "vitest";

import { printedBy, runChip } from "../sandbox";

const [BLACK, WHITE, RED] = ["0,0,0", "255,255,255", "255,0,0"];

async function draw(body, dialect = "tutorial") {
  const world = await runChip(`hook.add("render", "", function() ${body} end)`, { dialect });
  expect(world.errors).toEqual([]);
  const at = world.pixels();
  const lit = [...Array(512 * 512).keys()].filter(
    (pixel) => parseInt(at(pixel % 512, pixel >> 9)) > 100,
  );
  const extent = (values) => [
    values.reduce((a, b) => Math.min(a, b), 512),
    values.reduce((a, b) => Math.max(a, b), 0),
  ];
  return {
    world,
    at,
    across: extent(lit.map((pixel) => pixel % 512)),
    down: extent(lit.map((pixel) => pixel >> 9)),
  };
}

test.each([
  ["render.drawRect(10, 20, 30, 40)", [10, 20], [40, 20]],
  ["render.drawRectOutline(10, 10, 30, 30, 2)", [11, 20], [12, 20]],
  ["render.drawRectRotated(100, 100, 100, 4, 45)", [130, 130], [130, 70]],
  ["render.drawRoundedBox(20, 0, 0, 100, 100)", [50, 1], [1, 1]],
  ["render.drawLine(5, 7, 50, 7)", [20, 7], [20, 8]],
  ["render.drawFilledCircle(100, 100, 50)", [130, 130], [140, 140]],
  ["render.drawTriangle(0, 0, 100, 0, 0, 100)", [20, 20], [60, 60]],
  [
    "render.drawPoly({ { x = 0, y = 0 }, { x = 90, y = 0 }, { x = 90, y = 90 }, render.vertex(60, 90) })",
    [80, 80],
    [10, 80],
  ],
])("%s", async (call, inside, outside) => {
  const { at } = await draw(call);
  expect([at(...inside), at(...outside)]).toEqual([WHITE, BLACK]);
});

test("a circle is only its outline", async () => {
  const { at, across } = await draw("render.drawCircle(100, 100, 50)");
  expect([at(100, 100), across]).toEqual([BLACK, [50, 150]]);
});

test("colours blend, and each frame starts white on black", async () => {
  const { at } = await draw(
    "render.drawRect(0, 0, 5, 5) render.setColor(255, 0, 0, 128) render.drawRect(0, 0, 9, 9)",
  );
  expect([at(1, 1), at(7, 7)]).toEqual(["255,127,127", "128,0,0"]);
});

test("clear fills a screen in the tutorial, and leaves it alone in StarfallEx", async () => {
  expect((await draw("render.clear(255, 0, 0)")).at(0, 0)).toBe(RED);
  expect((await draw("render.clear(Color(255, 0, 0))", "starfallex")).at(0, 0)).toBe(BLACK);
  expect((await draw("render.setBackgroundColor(Color(255, 0, 0))", "starfallex")).at(0, 0)).toBe(
    RED,
  );
});

test("text is aligned and has the size that is measured", async () => {
  const body = `render.setFont(render.createFont("Arial", 100, 700))
    print(render.drawSimpleText(400, 300, "HH", TEXT_ALIGN.RIGHT, TEXT_ALIGN.BOTTOM))`;
  const { world, across, down } = await draw(body, "starfallex");
  const [width, height] = world.printed[0].split("\t").map(Number);
  expect([height, world.texts]).toEqual([100, ["HH"]]);
  expect(across[0] - (400 - width)).toSatisfy((gap) => gap >= 0 && gap < 10);
  expect(400 - across[1]).toSatisfy((gap) => gap >= 0 && gap < 10);
  expect(down).toSatisfy(([top, bottom]) => top > 200 && bottom < 300 && bottom - top > 50);
});

test("several lines measure as the widest, stacked", async () => {
  const code = `--@client
    render.setFont(render.createFont("Courier New", 20))
    local wide, tall = render.getTextSize("ab\\nabcd")
    print(wide == render.getTextSize("WWWW"), tall)`;
  expect(await printedBy(code)).toEqual(["true\t40"]);
});

test("the cursor is where the player points or aims", async () => {
  const world = await runChip(
    `hook("starfall_used", "", function(who) print(render.cursorPos(who)) end)`,
  );
  world
    .use()
    .send({ type: "point", at: { key: "chip", x: 10, y: 20 } })
    .use();
  const lineUp = { type: "place", key: "chip", pose: { pos: [0, 60 - 23.25, 64] } };
  world.send({ type: "point" }, lineUp).use();
  expect(world.printed).toEqual(["nil", "10\t20", "384\t256"]);
});

test.each([
  ["render.drawRect(0, 0, 1, 1)", "Not in rendering hook."],
  ["render.setFont('Comic')", "Font does not exist: 'Comic'"],
])("%s fails, and the screen shows it", async (code, message) => {
  const world = await runChip(code);
  expect(world.errors).toEqual([expect.stringContaining(message)]);
  expect(world.list.strings).toContain("main.txt, line 1");
});
