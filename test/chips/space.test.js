import { describe, expect, test } from "vitest";
import { basisOf } from "../../src/world/geometry";
import { printedBy, runChip, sandbox } from "../sandbox";

const near = (vector) => vector.map((part) => expect.closeTo(part, 5));
const onScreen = (setup, body, options) =>
  runChip(`${setup}\nhook("render", "", function() ${body} end)`, options);

describe("emitters", () => {
  test("three turns leave text upright in a ring, whichever way that faces", async () => {
    const world = (await sandbox()).build([
      { id: "ring", type: "stargate", pos: [0, 0, 135], ang: [0, 90, 0] },
    ]);
    world.run(`local ring = find.byClass("stargate_*")[1]
      hook("render", "", function()
        local angles = ring:ang()
        for _, turn in ipairs({ { ring:right(), 90 }, { ring:forward(), 90 }, { ring:up(), 180 } }) do
          angles:RotateAroundAxis(turn[1], turn[2])
        end
        render.start3D2D(ring:pos(), angles, 0.5) render.drawText("Default", 0, 0, "in the ring") render.end3D2D()
      end)`);
    const [plane] = world.ticks(1).list.planes;
    expect([world.entity().type, world.texts, plane.pos, plane.scale]).toEqual([
      "emitter",
      ["in the ring"],
      [0, 0, 135],
      0.5,
    ]);
    expect(basisOf(plane.ang)).toEqual({
      forward: near([-1, 0, 0]),
      left: near([0, 0, 1]),
      up: near([0, 1, 0]),
    });
  });

  test("a ring opens when used, and closes through a wirelink", async () => {
    const world = (await sandbox()).build([{ id: "ring", type: "stargate" }]).use("ring");
    world.run(`local ring = wire.getWirelink(find.byClass("stargate_ring")[1])
      print(ring.Active) ring.Close = 1 print(ring.Active)`);
    expect(world.printed).toEqual(["1", "0"]);
  });
});

describe("3D cameras", () => {
  const MODEL = "local model = render.createClientModel(ents.owner():model())";
  const CAMERA = "render.start3D(Vector(-100, 0, 0), Angle(), 70, 10, 20, 300, 200, 1, 500)";

  test("a model is recorded with its place, animation, tint and light", async () => {
    const world = await onScreen(
      `${MODEL} model:setPos(Vector(1, 2, 3)) model:setAnim("run_all", 1, 2) model:setColor(Color(255, 0, 255))`,
      `render.clearDepth() ${CAMERA}
       render.suppressEngineLighting(true) render.resetModelLighting(0, 0, 0) render.setModelLighting(4, 1, 1, 0)
       render.setColorModulation(0.5, 1, 1) render.setBlend(0.25) model:drawModel() render.end3D()`,
    );
    const [{ view, models }] = world.list.scenes;
    expect(view.area).toEqual([10, 20, 300, 200]);
    expect(models).toMatchObject([
      {
        pos: [1, 2, 3],
        tint: [0.5, 0, 1, 0.25],
        animation: { name: "run", seconds: expect.closeTo(1.09) },
      },
    ]);
    expect(models[0].light.map(String)).toEqual([
      "0,0,0",
      "0,0,0",
      "0,0,0",
      "0,0,0",
      "1,1,0",
      "0,0,0",
    ]);
  });

  test("without clearDepth nothing is drawn, and the chip is told why, once", async () => {
    const world = await onScreen(MODEL, `${CAMERA} model:drawModel() render.end3D()`);
    expect([world.list.scenes, world.hints]).toEqual([
      [],
      [expect.stringContaining("render.clearDepth()")],
    ]);
  });

  test("a removed model cannot be drawn", async () => {
    const world = await onScreen(`${MODEL} model:remove()`, "model:drawModel()");
    expect(world.errors).toEqual([expect.stringContaining("The model has been removed")]);
  });
});

describe("render targets", () => {
  const TARGET = "local target = rendertarget.createWithSize(64, 64)";

  test("drawing waits for the next frame, and piles up", async () => {
    const setup = `${TARGET} local step = 0
      local function stripe() render.drawRect(step * 8, 0, 4, 64) step = step + 1 target:drawToTexture(stripe) end
      target:drawToTexture(stripe) print(step)`;
    const world = await onScreen(setup, "target:draw(0, 0, 512, 512)", { ticks: 3 });
    const at = world.pixels();
    expect(world.printed).toEqual(["0"]);
    expect([16, 48, 80, 144, 208].map((x) => parseInt(at(x, 100)))).toEqual([255, 0, 255, 255, 0]);
  });

  test("a target is a texture: tinted, tiled and turned", async () => {
    const setup = `${TARGET} target:drawToTexture(function() render.drawRect(0, 0, 32, 64) end)`;
    const body = `render.setTexture(target) render.setColor(255, 0, 0)
      render.drawTexturedRectUV(0, 0, 400, 100, 0, 0, 2, 1) render.drawTexturedRectRotated(256, 300, 100, 100, 90)`;
    const at = (await onScreen(setup, body)).pixels();
    const spots = [at(50, 50), at(150, 50), at(250, 50), at(256, 270), at(256, 330)];
    expect(spots).toEqual(["255,0,0", "0,0,0", "255,0,0", "255,0,0", "0,0,0"]);
  });

  test("targets are freed when the chip runs again", async () => {
    const world = await runChip(`${TARGET} target:drawToTexture(render.clear)`, { as: "screen" });
    expect(world.run("").frame.targets).toEqual([
      { id: expect.any(Number), width: 64, height: 64 },
    ]);
  });
});

test("matrices move, turn and scale what is drawn, until popped", async () => {
  const setup =
    "local m = Matrix() m:Translate(Vector(100, 100, 0)) m:Rotate(Angle(0, 90, 0)) m:Scale(Vector(2))";
  const at = (
    await onScreen(
      setup,
      "render.pushMatrix(m) render.drawRect(0, 0, 50, 5) render.popMatrix() render.drawRect(0, 0, 9, 9)",
    )
  ).pixels();
  expect([at(95, 190), at(190, 105), at(5, 5)].map((color) => parseInt(color))).toEqual([
    255, 0, 255,
  ]);
  expect(
    await printedBy(`${setup} local p = m * Vector(1, 0, 0) p:round() print(p, m:getScale())`),
  ).toEqual(["100 102 0\t2 2 2"]);
});
