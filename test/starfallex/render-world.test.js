import { PerspectiveCamera, Vector3 } from "three";
import { expect, test } from "vitest";
import { takeView } from "../../src/view/painter/world-camera";
import { standInFor } from "../../src/world/models";
import { runChip } from "../sandbox";

/** Runs a chip whose owner is linked to its HUD. */
async function onHud(code, options) {
  const world = await runChip(`--@client\nhook.add("DrawHUD", "link", function() end) ${code}`, {
    ticks: 1,
    ...options,
  });
  expect(world.errors).toEqual([]);
  return world;
}

const inWorld = (world) => world.frame.sights.pictures.find(({ isInWorld }) => isInWorld);

const LOOK_DOWN = `hook.add("CalcView", "", function(pos, ang, fov)
  return { origin = Vector(0, 0, 100), angles = Angle(90, 90, 0), fov = 90, drawviewer = true }
end)`;

test("a frame's hooks run in order, each from a fresh state", async () => {
  const names = [
    "RenderOffscreen",
    "RenderScene",
    "SetupSkyboxFog",
    "SetupWorldFog",
    "PreDrawOpaqueRenderables",
    "PostDrawOpaqueRenderables",
    "PreDrawTranslucentRenderables",
    "PostDrawTranslucentRenderables",
    "PreDrawHUD",
    "DrawHUD",
    "PostDrawHUD",
  ];
  const hooks = names
    .toReversed()
    .map(
      (name) =>
        `hook.add("${name}", "", function() print("${name}", render.getColor().r) render.setRGBA(1) end)`,
    );
  expect((await onHud(hooks.join("\n"))).printed).toEqual(names.map((name) => `${name}\t255`));
});

test("without a HUD, only the hooks for render targets run", async () => {
  const names = ["RenderOffscreen", "PostDrawOpaqueRenderables", "CalcView"];
  // The brackets hide the names from the detection that would link a HUD.
  const hooks = names.map((name) => `hook.add(("${name}"), "", function() print("${name}") end)`);
  const world = await runChip(`--@client\n${hooks.join("\n")}`, { ticks: 1 });
  expect(world.printed).toEqual(["RenderOffscreen"]);
});

test("CalcView moves the camera, for drawing in the world and for toScreen alike", async () => {
  const world = await onHud(`${LOOK_DOWN}
    hook.add("PostDrawTranslucentRenderables", "", function()
      local plane = Matrix(Angle(), Vector(50, 25, 0)) plane:setScale(Vector(0.5, -0.5, 1))
      render.pushMatrix(plane) render.setRGBA(255, 0, 0) render.drawRect(0, 0, 20, 20)
      local spot = Vector(50, 25, 0):toScreen()
      print(math.round(spot.x), math.round(spot.y), spot.visible, Vector(0, 0, 200):toScreen().visible)
      print(render.getEyePos(), render.isHUDActive())
    end)`);
  const { view, showsViewer } = world.frame.sights.eye;
  expect([world.printed, showsViewer]).toEqual([["880\t240\ttrue\tfalse", "0 0 100\ttrue"], true]);
  const picture = world.painter.picture(inWorld(world).list, 1280, 720, view);
  const redAt = (x, y) => picture.getImageData(x, y, 1, 1).data[0];
  expect([redAt(882, 242), redAt(878, 242), redAt(882, 238), redAt(926, 286)]).toEqual([
    255, 0, 0, 255,
  ]);
});

test("CalcView can take away the perspective", async () => {
  const world = await onHud(`hook.add("CalcView", "", function()
      local ortho = { left = -64, top = -36, right = 64, bottom = 36 }
      return { origin = Vector(0, 0, 100), angles = Angle(90, 90, 0), ortho = ortho }
    end)
    hook.add("DrawHUD", "", function()
      for _, z in ipairs({ 0, 50 }) do
        local spot = Vector(10, 20, z):toScreen()
        print(math.round(spot.x), math.round(spot.y))
      end
    end)`);
  expect(world.printed).toEqual(["740\t160", "740\t160"]);
  const camera = new PerspectiveCamera();
  takeView(camera, world.frame.sights.eye.view);
  expect(new Vector3(32, 0, 50).project(camera).x).toBeCloseTo(0.5);
});

test("a prop is drawn by a chip just where the world shows it", async () => {
  const world = await onHud(`hook.add("PostDrawOpaqueRenderables", "", function()
    for _, found in ipairs(find.byClass("prop_physics")) do found:draw() end
  end)`);
  const model = "models/props_c17/oildrum001.mdl";
  world.build([{ id: "drum", type: "prop", model, pos: [0, 200, 100], frozen: true }]).ticks(2);
  const [shown] = inWorld(world).list.scenes.flatMap(({ models }) => models);
  expect(shown.pos[2] + standInFor(model).lift).toBeCloseTo(100);
});

test("only a prop with no parent can be drawn", async () => {
  const world = await runChip(
    `if SERVER then
      local function crate() return prop.create(Vector(), Angle(), "models/a.mdl", true) end
      crate():setParent(crate())
    else timer.simple(0.1, function()
      for _, it in ipairs(find.byClass("prop_physics")) do print(isValid(it:getParent()), it:canDraw()) end
      print(chip():canDraw(), owner():canDraw())
    end) end`,
    { ticks: 12, dialect: "starfallex" },
  );
  expect(world.printed).toEqual(["true\tfalse", "false\ttrue", "false\tfalse"]);
});

test.each([
  ["render.drawRect(0, 0, 1024, 1024)", true],
  ["render.drawRectFast(-5, -5, 2000, 2000)", true],
  ["render.drawTexturedRect(0, 0, 1024, 1024)", true],
  [`render.setMaterial(material.load("wood/a")) render.drawTexturedRect(0, 0, 1024, 1024)`, true],
  [`render.setMaterial(material.load("circle")) render.drawTexturedRect(0, 0, 1024, 1024)`, false],
  [`render.setRenderTargetTexture("a") render.drawTexturedRect(0, 0, 1024, 1024)`, false],
  ["render.drawRect(1, 0, 1024, 1024)", false],
  ["render.drawRect(0, 0, 1024, 1023)", false],
  ["render.drawRect(0, 0, math.huge, 1024)", false],
  ["render.setRGBA(0, 0, 0, 254) render.drawRect(0, 0, 1024, 1024)", false],
  ["render.enableScissorRect(0, 0, 9, 9) render.drawRect(0, 0, 1024, 1024)", false],
  ["render.setStencilEnable(true) render.drawRect(0, 0, 1024, 1024)", false],
  [
    "render.pushMatrix(Matrix(Angle(0, 9, 0))) render.drawRect(0, 0, 1024, 1024) render.popMatrix()",
    false,
  ],
])("after %s, a render target's earlier drawing may be skipped: %s", async (code, covers) => {
  const world = await onHud(
    `render.createRenderTarget("a") hook.add("RenderOffscreen", "", function()
      render.selectRenderTarget("a") ${code} render.drawRect(0, 0, 1, 1)
    end)`,
  );
  expect(world.frame.targets.at(-1).covers).toBe(covers);
});

test("the fog and the crosshair follow their hooks", async () => {
  const world = await onHud(`
    hook.add("SetupWorldFog", "", function()
      render.setFogMode(MATERIAL_FOG.LINEAR) render.setFogColor(Color(1, 2, 3)) render.setFogDensity(0.5)
      render.setFogStart(10) render.setFogEnd(90) print(render.getFogDistances())
    end)
    hook.add("HUDShouldDraw", "", function(part) return part ~= "CHudCrosshair" end)`);
  expect(world.printed).toEqual(["10\t90\t0"]);
  expect(world.frame.sights).toMatchObject({
    fog: { mode: 1, color: [1, 2, 3], density: 0.5, start: 10, end: 90 },
    hidesCrosshair: true,
  });
});

test("renderView asks the page for the world, twice a frame at most", async () => {
  const world = await onHud(`render.createRenderTarget("camera")
    hook.add("RenderScene", "", function()
      render.selectRenderTarget("camera")
      for view = 1, 3 do print((pcall(render.renderView, { origin = Vector(view, 0, 0), fov = 30 }))) end
    end)`);
  const [{ list, covers }] = world.frame.targets;
  expect([world.printed, covers]).toEqual([["true", "true", "false"], true]);
  expect(list.scenes[1]).toMatchObject({
    showsWorld: true,
    view: { pos: [2, 0, 0], fov: 30, area: [0, 0, 1024, 1024] },
  });
});

test("a copy of the player's view is taken on request, or by itself for the game's live one", async () => {
  const world = await onHud(
    `local live = render.createMaterial("_rt_PowerOfTwoFB")
    hook.add("DrawHUD", "", function() render.updateScreenEffectTexture() print(live:getWidth()) end)`,
    { ticks: 2 },
  );
  const scenes = world.frame.targets.flatMap(({ list }) => list.scenes);
  expect([world.printed[0], scenes]).toEqual([
    "1024",
    Array(2).fill({ models: [], showsWorld: true }),
  ]);
});

test("render.setHUDActive unlinks the player", async () => {
  const world = await onHud(
    `timer.simple(0.05, function() render.setHUDActive(false) end)
    timer.create("", 0.03, 0, function() print(render.isHUDActive()) end)`,
    { ticks: 12 },
  );
  expect([world.printed[0], world.printed.at(-1)]).toEqual(["true", "false"]);
});

test("an image from a URL is laid out in the material's render target", async () => {
  const world = await runChip(`--@client
    local picture = render.createMaterial("https://pictures.test/two.png", function(_, url, width, height, layout)
      print(url, width, height) layout(0, 0, 1024, 512, true)
    end, function() print("done") end)
    material.create("UnlitGeneric"):setTextureURL("$basetexture", "https://pictures.test/none.png", function(...) print(select("#", ...)) end)
    hook.add("Render", "", function() render.setMaterial(picture) render.drawTexturedRect(0, 0, 512, 512) end)`);
  const image = { width: 2, height: 1, rgba: Uint8Array.of(255, 0, 0, 255, 0, 200, 0, 128) };
  const at = world
    .answer(({ url }) => (url.includes("two") ? image : { error: "refused" }))
    .ticks(1)
    .pixels();
  expect(world.printed).toEqual(["https://pictures.test/two.png\t2\t1", "done", "0"]);
  expect([at(250, 9), at(260, 9), at(250, 300)]).toEqual(["255,0,0", "0,100,0", "0,0,0"]);
});

test("entities are drawn with their tint and the lighting mode", async () => {
  const world = await onHud(`
    local ball = hologram.create(Vector(1, 2, 3), Angle(), "models/holograms/sphere.mdl")
    ball:setColor(Color(255, 0, 0))
    hook.add("PostDrawOpaqueRenderables", "", function()
      ball:draw() render.setLightingMode(1) render.setTint(Color(0, 255, 0)) chip():draw()
    end)`);
  const [ball, chip] = inWorld(world).list.scenes.flatMap(({ models }) => models);
  expect(ball).toMatchObject({ pos: [1, 2, 3], tint: [1, 0, 0, 1] });
  expect([chip.tint, ball.light[5][0] < 1, chip.light[5][0]]).toEqual([[0, 1, 0, 1], true, 1]);
});
