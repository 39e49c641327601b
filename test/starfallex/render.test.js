import { loadImage } from "@napi-rs/canvas";
import { describe, expect, test } from "vitest";
import { renderLibraries } from "../../src/api/starfallex/render";
import { headlessContext } from "../../src/cli/png";
import { printedBy, runChip } from "../sandbox";

const [BLACK, WHITE, RED, GREEN, BLUE] = ["0,0,0", "255,255,255", "255,0,0", "0,255,0", "0,0,255"];

/** The target "tile" has four pixels: red and green above blue and white. */
const SETUP = `--@client
  render.createRenderTarget("main") render.createRenderTarget("tile")
  local function makeTile()
    render.selectRenderTarget("tile")
    render.drawPixelsRGB(2, 2, { 255, 0, 0, 255 }, { 0, 255, 0, 255 }, { 0, 0, 255, 255 })
    render.selectRenderTarget("main")
  end
  local TWO = 2 / 1024
  local function useTile() render.setRenderTargetTexture("tile") render.setFilterMag(TEXFILTER.POINT) end
  local function moved(x, y) return Matrix(Angle(), Vector(x, y, 0)) end
  local function camera() render.pushViewMatrix({ type = "3D", origin = Vector(-50, 0, 0), angles = Angle(), fov = 90, w = 100, h = 100 }) end
  local function mask(compare, pass)
    render.resetStencil() render.setStencilEnable(true) render.setStencilReferenceValue(1)
    render.setStencilCompareFunction(compare) render.setStencilPassOperation(pass or STENCIL.KEEP)
  end`;

/** Draws into a render target, and expects the colours that the chip then reads, by "x,y". */
async function expectPixels(body, expected) {
  const reads = Object.keys(expected).map((spot) => `show(render.readPixel(${spot}))`);
  const printed = await printedBy(
    `${SETUP}
    local function show(color) print(color.r .. "," .. color.g .. "," .. color.b) end
    hook.add("RenderOffscreen", "", function()
      makeTile() ${body}
      render.capturePixels() ${reads.join(" ")}
    end)`,
    { ticks: 1 },
  );
  expect(printed).toEqual(Object.values(expected));
}

describe("flat drawing", () => {
  test.each([
    ["render.clear(Color(255, 0, 0))", { "1023,1023": RED }],
    ["render.clearRGBA(0, 0, 255, 255)", { "5,5": BLUE }],
    [
      "render.setRGBA(nil, 0, 0) render.drawRectFast(1.9, 1.9, 2.9, 2.9)",
      { "1,1": RED, "3,3": BLACK },
    ],
    [
      "render.setColor({ 0, 255, 0 }) render.drawRect(0, 0, 2, 2) render.setColor(render.getColor()) render.drawRect(9, 9, 1, 1)",
      { "9,9": GREEN },
    ],
    ["render.setRGBA(255, 0, 0, 128) render.drawRect(0, 0, 9, 9)", { "4,4": "128,0,0" }],
    ["render.drawRectRotatedFast(50, 50, 60, 4, 45)", { "60,40": WHITE, "60,60": BLACK }],
    [
      "render.drawRoundedBoxEx(20, 0, 0, 50, 50, true, false, false, false)",
      { "1,1": BLACK, "48,1": WHITE },
    ],
    [
      "render.pushMatrix(moved(10, 0)) render.pushMatrix(moved(0, 10)) render.drawRect(0, 0, 1, 1) render.popMatrix() render.drawRect(0, 0, 1, 1)",
      { "0,10": WHITE, "10,0": WHITE },
    ],
    [
      "render.pushMatrix(moved(10, 0)) render.pushMatrix(render.getMatrix(), false) render.drawRect(0, 0, 1, 1)",
      { "20,0": WHITE },
    ],
    [
      "render.enableScissorRect(2, 2, 4, 4) render.drawRect(0, 0, 9, 9) render.disableScissorRect() render.drawRect(8, 8, 1, 1)",
      { "3,3": WHITE, "4,3": BLACK, "8,8": WHITE },
    ],
    [
      "render.clear(Color(100, 0, 9)) render.overrideBlend(true, BLEND.ONE, BLEND.ONE, BLENDFUNC.ADD) render.setRGBA(50, 7, 0) render.drawRect(0, 0, 1, 1)",
      { "0,0": "150,7,9" },
    ],
    [
      "render.clear(Color(100, 9, 9)) render.overrideBlend(true, BLEND.ONE, BLEND.ONE, BLENDFUNC.MIN) render.setRGBA(50, 70, 0) render.drawRect(0, 0, 1, 1)",
      { "0,0": "50,9,0" },
    ],
    [
      "render.setFont(render.createFont('Default', 200)) render.drawText(0, 0, 'I')",
      { "25,100": WHITE, "60,100": BLACK },
    ],
    [
      "render.parseMarkup('<font=GModToolName><color=255,0,0>I</color></font>'):draw(0, 0)",
      { "9,40": RED },
    ],
    [
      "render.drawPixelsSubrectRGBA(5, 5, 1, 0, 2, 1, 1, 1, { 0, 255 }, { 9, 0 }, { 9, 0 }, { 9, 255 })",
      { "5,5": RED },
    ],
    [
      "render.drawRect(0, 0, 50, 99) render.drawBlurEffect(4, 0, 1)",
      { "30,50": WHITE, "49,50": "141,141,141" },
    ],
  ])("%s", expectPixels);
});

describe("textures", () => {
  const PAINT = `local paint = material.create("UnlitGeneric") render.setMaterial(paint) render.setFilterMin(TEXFILTER.POINT)`;
  const TILED = `${PAINT} paint:setTextureRenderTarget("$basetexture", "tile")`;
  test.each([
    ["useTile() render.drawTexturedRect(10, 10, 1024, 1024)", { "10,10": RED, "11,11": WHITE }],
    [
      "useTile() render.setRGBA(0, 255, 0) render.drawTexturedRectFast(10.7, 10, 1024, 1024)",
      { "11,11": GREEN },
    ],
    [
      "useTile() render.drawTexturedRectUV(0, 0, 20, 20, 0, 0, TWO, TWO)",
      { "9,9": RED, "10,9": GREEN, "9,10": BLUE },
    ],
    [
      "useTile() render.setFilterMag(TEXFILTER.LINEAR) render.drawTexturedRectUVFast(0, 0, 3, 2, 0, 0, TWO, TWO)",
      { "1,0": expect.stringMatching(/^12[78],12[78],0$/) },
    ],
    [
      "useTile() render.drawTexturedRectRotated(0, 1000, 1024, 1024, 90)",
      { "511,488": RED, "511,489": GREEN },
    ],
    [
      "useTile() render.drawTexturedRectRotatedFast(1000, 0, 1024, 1024, 90)",
      { "488,511": RED, "488,510": GREEN },
    ],
    [
      "useTile() render.drawPoly({ { x = 0, y = 0 }, { x = 40, y = 0, u = TWO }, { x = 0, y = 40, v = TWO } })",
      { "5,5": RED, "25,5": GREEN },
    ],
    [
      "useTile() render.drawTexturedTriangleUV({ x = 0, y = 0 }, { x = 40, y = 0, u = TWO }, { x = 0, y = 40, v = TWO })",
      { "5,25": BLUE },
    ],
    [
      "useTile() render.setRenderTargetTexture() render.drawTexturedRect(0, 0, 9, 9)",
      { "5,5": WHITE },
    ],
    [
      "render.drawRect(0, 0, 1, 1) render.selectRenderTarget('tile') render.selectRenderTarget('main') render.setRenderTargetTexture('main') render.drawTexturedRect(5, 0, 1024, 1024)",
      { "5,0": WHITE, "10,0": BLACK },
    ],
    [
      `${TILED} render.drawTexturedRect(0, 0, 1024, 1024) paint:setUndefined("$basetexture") render.drawTexturedRect(9, 9, 1, 1)`,
      { "1,0": GREEN, "9,9": WHITE },
    ],
    [
      `${TILED} paint:setMatrix("$basetexturetransform", moved(TWO / 2, 0)) render.drawTexturedRect(0, 0, 1024, 1024)`,
      { "0,0": GREEN },
    ],
    [
      `${TILED} local other = render.createMaterial(paint:getTexture("$basetexture")) render.setMaterial(other) render.drawTexturedRect(0, 0, 1024, 1024)`,
      { "0,1": BLUE },
    ],
    [
      `${PAINT} paint:setVector("$color", Vector(1, 0, 0)) paint:setFloat("$alpha", 0.4) render.drawTexturedRect(0, 0, 9, 9)`,
      { "5,5": "102,0,0" },
    ],
    [
      `${PAINT} paint:setInt("$flags", 0) render.setRGBA(9, 9, 9) render.drawTexturedRect(0, 0, 9, 9)`,
      { "5,5": WHITE },
    ],
    [
      `${PAINT} paint:setTexture("$basetexture", "vgui/gradient-r") render.drawTexturedRect(0, 0, 64, 9)`,
      { "0,5": "2,2,2", "63,5": "253,253,253" },
    ],
    [
      "render.setMaterial(material.createFromImage('gui/circle.png', 'smooth')) render.drawTexturedRect(0, 0, 64, 64)",
      { "1,1": BLACK, "32,32": WHITE },
    ],
    [
      "render.setMaterialEffectColorModify('tile', { colour = 0 }) render.drawTexturedRect(0, 0, 1024, 1024)",
      { "0,0": "76,76,76" },
    ],
    [
      "render.clear(Color(0, 0, 255)) render.setMaterialEffectAdd('tile') render.drawTexturedRect(0, 0, 1024, 1024)",
      { "0,0": "255,0,255" },
    ],
    [
      "render.clear(Color(255, 0, 255)) render.setMaterialEffectSub('tile') render.drawTexturedRect(0, 0, 1024, 1024)",
      { "0,0": BLUE },
    ],
  ])("%s", expectPixels);
});

describe("the stencil", () => {
  const THEN_RED =
    "render.setStencilCompareFunction(STENCIL.EQUAL) render.clearBuffersObeyStencil(255, 0, 0, 255)";
  test.each([
    [
      `mask(STENCIL.ALWAYS, STENCIL.REPLACE) render.drawRect(0, 0, 5, 5) ${THEN_RED}`,
      { "2,2": RED, "7,7": BLACK },
    ],
    [
      `mask(STENCIL.NEVER) render.setStencilFailOperation(STENCIL.INCR) render.drawRect(0, 0, 5, 5) render.drawRect(0, 0, 2, 2) ${THEN_RED}`,
      { "1,1": BLACK, "3,3": RED },
    ],
    [
      "mask(STENCIL.LESS) render.clearStencilBufferRectangle(2, 2, 4, 4, 7) render.drawRect(0, 0, 9, 9)",
      { "3,3": WHITE, "4,4": BLACK },
    ],
    [
      `mask(STENCIL.ALWAYS) render.clearStencilBufferRectangle(0, 0, 4, 4, 1) render.clearStencil() ${THEN_RED}`,
      { "3,3": BLACK },
    ],
    [
      `mask(STENCIL.ALWAYS) render.clearStencilBufferRectangle(0, 0, 4, 4, 3) render.setStencilTestMask(1) ${THEN_RED}`,
      { "3,3": RED },
    ],
    [
      `mask(STENCIL.ALWAYS, STENCIL.INVERT) render.setStencilWriteMask(1) render.drawRect(0, 0, 4, 4) ${THEN_RED}`,
      { "3,3": RED },
    ],
    [
      `camera() render.enableDepth(true) render.draw3DSphere(Vector(), 10, 9, 9) mask(STENCIL.ALWAYS) render.setStencilZFailOperation(STENCIL.REPLACE)
      render.draw3DSphere(Vector(50, 0, 0), 40, 9, 9) ${THEN_RED}`,
      { "50,50": RED, "65,50": WHITE },
    ],
  ])("%s", expectPixels);
});

describe("3D drawing", () => {
  const BOX = "Vector(), Angle(), Vector(-10), Vector(10)";
  const FAR_RED = "render.setRGBA(255, 0, 0) render.draw3DSphere(Vector(50, 0, 0), 40, 20, 20)";
  const CORNERS =
    "{ pos = Vector(0, 0, 0) }, { pos = Vector(0, 0, 20) }, { pos = Vector(0, -20, 0) }";
  test.each([
    [
      `camera() render.draw3DBox(${BOX}) render.popViewMatrix() render.drawRect(0, 0, 1, 1)`,
      { "61,50": WHITE, "64,50": BLACK, "0,0": WHITE },
    ],
    [
      `camera() render.setRGBA(255, 0, 0, 128) render.draw3DBox(Vector(), Angle(30, 40, 0), Vector(-10), Vector(10))`,
      { "50,50": "128,0,0" },
    ],
    [
      `camera() render.draw3DBox(Vector(), Angle(), Vector(-60), Vector(60)) render.draw3DSphere(Vector(), 90, 9, 9)`,
      { "50,50": BLACK },
    ],
    [
      `camera() render.setCullMode(1) render.draw3DSphere(Vector(), 90, 9, 9)`,
      { "50,50": WHITE, "150,50": BLACK },
    ],
    [
      `camera() render.draw3DWireframeBox(Vector(), Angle(), Vector(0, -10.5, -10.5), Vector(1, 10.5, 10.5))`,
      { "60,50": WHITE, "50,50": BLACK },
    ],
    [`camera() render.draw3DBox(${BOX}) ${FAR_RED}`, { "50,50": RED }],
    [
      `camera() render.enableDepth(true) render.draw3DBox(${BOX}) ${FAR_RED}`,
      { "50,50": WHITE, "67,50": RED },
    ],
    [
      `camera() render.enableDepth(true) render.draw3DBox(${BOX}) render.clearDepth() ${FAR_RED}`,
      { "50,50": RED },
    ],
    [
      "camera() render.draw3DLine(Vector(0, 20, 9.5), Vector(0, -20, 9.5))",
      { "35,40": WHITE, "35,41": BLACK },
    ],
    [
      "camera() render.draw3DBeam(Vector(0, 20, 0), Vector(0, -20, 0), 10, 0, 1)",
      { "35,54": WHITE, "35,56": BLACK },
    ],
    [
      "camera() render.start3DBeam(2) render.add3DBeam(Vector(0, 9, 0), 4, 0, Color(255, 0, 0)) render.add3DBeam(Vector(0, -9, 0), 4, 1, Color(255, 0, 0)) render.end3DBeam()",
      { "50,50": RED },
    ],
    [
      "camera() render.draw3DSprite(Vector(0, 20, 20), 10, 4, Color(0, 255, 0))",
      { "34,30": GREEN, "30,34": BLACK },
    ],
    [
      "camera() render.draw3DQuadEasy(Vector(), Vector(-1, 0, 0), 20, 4)",
      { "58,50": WHITE, "50,58": BLACK },
    ],
    [
      "camera() render.draw3DQuad(Vector(), Vector(0, 0, 9), Vector(0, 9, 9), Vector(0, 9, 0))",
      { "45,45": WHITE, "55,45": BLACK },
    ],
    [
      `camera() render.enableClipping(true) render.pushCustomClipPlane(Vector(0, 0, 1), 0) render.draw3DBox(${BOX})
      render.popCustomClipPlane() render.draw3DSphere(Vector(0, 0, -30), 5, 9, 9)`,
      { "50,45": WHITE, "50,55": BLACK, "50,80": WHITE },
    ],
    [
      `camera() render.pushMatrix(moved(0, 20)) mesh.createFromTable({ ${CORNERS} }):draw()`,
      { "35,45": WHITE, "25,45": BLACK },
    ],
  ])("%s", expectPixels);
});

test("what the functions return", async () => {
  const cases = [
    [
      "render.renderTargetExists('main'), render.destroyRenderTarget('main'), render.renderTargetExists('main')",
      "true\tnil\tfalse",
    ],
    [
      "render.isInRenderTarget(), render.isInRenderView(), render.isHUDActive()",
      "false\tfalse\tfalse",
    ],
    ["render.getResolution()", "512\t512"],
    ["render.getGameResolution()", "1280\t720"],
    [
      "render.getScreenEntity():getClass(), render.getScreenInfo(render.getScreenEntity()).RatioX",
      "starfall_screen\t1",
    ],
    [
      "render.getEyePos() == player():getEyePos(), (render.getAngles():getForward() - player():getAimVector()):getLength() < 1e-6",
      "true\ttrue",
    ],
    ["render.enableClipping(true), render.enableClipping(false)", "false\ttrue"],
    [
      "render.traceSurfaceColor(Vector(0, 0, 9), Vector(0, 0, -9)).g, render.traceSurfaceColor(Vector(0, 0, 9), Vector(0, 0, 8)).g",
      "150\t0",
    ],
    [
      "render.setFont(render.getDefaultFont()), select(2, render.drawSimpleText(0, 0, true))",
      "nil\t16",
    ],
    ["words:getWidth() <= 60, words:getHeight(), select(2, words:getSize())", "true\t39\t39"],
    [
      "paint:getName(), paint:getShader(), paint:getWidth(), paint:getHeight()",
      "sf_material_unlitgeneric_1\tUnlitGeneric\t1024\t1024",
    ],
    [
      "paint:getString('$Word'), paint:getInt('$flags'), paint:getFloat('$none'), paint:getVector('$color')",
      "hi\t32816\tnil\t1 1 1",
    ],
    [
      "paint:getMatrix('$basetexturetransform'):isIdentity(), paint:getKeyValues()['$alpha']",
      "true\t1",
    ],
    [
      "material.getTexture('Brick/Wall', '$basetexture'), material.load('color/white'):getColor(1, 1).r",
      "brick/wall\t255",
    ],
    [
      "paint:destroy(), (pcall(render.setMaterial, paint)), material.create('UnlitGeneric'):getName()",
      "nil\tfalse\tsf_material_unlitgeneric_1",
    ],
  ];
  const code = `${SETUP}
    local words = render.parseMarkup("one <color=red>two</color> three\\nfour &lt;", 60)
    local paint = material.create("UnlitGeneric")
    paint:setTextureRenderTarget("$basetexture", "tile") paint:setString("$word", "hi")
    hook.add("Render", "", function() ${cases.map(([list]) => `print(${list})`).join("\n")} end)`;
  expect(await printedBy(code, { ticks: 1 })).toEqual(cases.map(([, expected]) => expected));
});

test.each([
  ["render.setStencilEnable(true)", "Stencil operations must be used inside RenderTarget or HUD"],
  ["render.capturePixels()", "Not in rendertarget context."],
  ["render.renderView({})", "outside of renderscene hook"],
  ["render.createRenderTarget('main')", "already exists"],
  ["render.selectRenderTarget('other')", "Invalid Rendertarget"],
  ["for i = 1, 19 do render.createRenderTarget('' .. i) end", "a player may have 20"],
  ["for i = 1, 41 do material.create('Wireframe') end", "a player may have 40"],
  ["for i = 1, 9 do render.pushMatrix(Matrix()) end", "Pushed too many matrices"],
  [
    "for i = 1, 1e5 do render.enableScissorRect(0, 0, i, i) render.drawRect(0, 0, 1, 1) end",
    "16384 times",
  ],
  [
    "render.pushViewMatrix({ type = '3D', colour = 1 })",
    "Invalid key found in view matrix: colour",
  ],
])("%s fails on a screen", async (body, message) => {
  const world = await runChip(`${SETUP} hook.add("Render", "", function() ${body} end)`);
  expect(world.errors).toEqual([expect.stringContaining(message)]);
});

test("a render target keeps its picture, and the screen's own drawing goes on after it", async () => {
  const world = await runChip(`${SETUP} local x = 0
    hook.add("Render", "", function()
      render.pushMatrix(moved(0, 100))
      render.selectRenderTarget("main") render.drawRect(x, 0, 4, 4) x = x + 8 render.selectRenderTarget()
      render.setRenderTargetTexture("main") render.drawTexturedRect(0, 0, 1024, 1024)
    end)`);
  const at = world.pixels();
  expect([2, 6, 10, 18, 26].map((x) => at(x, 102))).toEqual([WHITE, BLACK, WHITE, WHITE, BLACK]);
});

test("one frame can fill a render target pixel by pixel", async () => {
  const code = `${SETUP} hook.add("RenderOffscreen", "", function()
    render.selectRenderTarget("main")
    for i = 0, 2 ^ 20 - 1 do render.setRGBA(i % 256) render.drawRectFast(i % 1024, i / 1024, 1, 1) end
  end)`;
  const { session } = await runChip(code, { ticks: 0 });
  const { targets, log } = session.step();
  const numbers = targets.reduce((sum, { list }) => sum + list.commands.length, 0);
  expect([log, numbers >= 10 * 2 ** 20]).toEqual([[], true]);
});

test("no arguments upset a function inside a render hook, or the painter after it", async () => {
  const calls = renderLibraries
    .filter(
      ({ kind, name }) =>
        kind === "function" &&
        name.startsWith("render.") &&
        !/capture|Blur|destroy|select/.test(name),
    )
    .map(
      ({ name, params }) =>
        `try(${name}, ${params
          .map(({ type }) => `"${type}"`)
          .concat("nil")
          .join(", ")})`,
    );
  const world = await runChip(
    `${SETUP}
    local function try(fn, ...)
      for _, n in ipairs({ 0 / 0, math.huge, -1e300, -1, 0, 3.5 }) do
        local options = { n, n, n, n, n, x = n, y = n, z = n, u = n, w = n, fov = n, origin = Vector(n), ortho = { left = n } }
        local values = { number = n, Vector = Vector(n, 1, n), Angle = Angle(n, n, 0), Color = Color(n, n, n, n), string = "tile",
          boolean = true, table = options, VMatrix = moved(n, n), any = n }
        local args = {}
        for i, kind in ipairs({ ... }) do args[i] = values[kind] end
        pcall(fn, unpack(args, 1, select("#", ...)))
      end
    end
    hook.add("RenderScene", "", function()
      render.selectRenderTarget("main") render.enableScissorRect(0, 0, 9, 9)
      for _, n in ipairs({ 0 / 0, math.huge, 0 }) do
        render.pushViewMatrix({ type = "3D", fov = n, w = n, aspect = n, znear = n, origin = Vector(n) })
        render.draw3DLine(Vector(), Vector(n)) render.popViewMatrix()
      end
      ${calls.join("\n")}
      render.capturePixels() print("done")
    end)`,
    { ticks: 1 },
  );
  expect([world.errors, world.printed]).toEqual([[], ["done"]]);
});

test("a captured image is a PNG", async () => {
  const [hex] = await printedBy(
    `${SETUP} hook.add("RenderOffscreen", "", function()
      makeTile() render.selectRenderTarget("tile")
      local file = render.captureImage({ format = "png", x = 1, y = 0, w = 1, h = 2 })
      print((file:gsub(".", function(byte) return ("%02x"):format(byte:byte()) end)))
    end)`,
    { ticks: 1 },
  );
  const context = headlessContext(1, 2);
  context.drawImage(await loadImage(Buffer.from(hex, "hex")), 0, 0);
  expect([...context.getImageData(0, 0, 1, 2).data]).toEqual([0, 255, 0, 255, 255, 255, 255, 255]);
});
