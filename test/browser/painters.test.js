import { fileURLToPath } from "node:url";
import { createServer } from "vite";
import { expect, onTestFinished } from "vitest";
import { runChip } from "../sandbox";
import { test } from "./fixtures";

const SAMPLER = `local target = rendertarget.createWithSize(128, 64)
target:drawToTexture(function()
  render.setColor(0, 120, 255, 200) render.drawRect(0, 0, 64, 32)
  render.setColor(255, 255, 255) render.drawFilledCircle(96, 40, 20)
end)
hook("render", "", function()
  render.clear(10, 30, 60)
  render.setColor(255, 80, 0) render.drawRect(20, 20, 200, 120)
  render.setColor(0, 255, 120, 128) render.drawFilledCircle(200, 130, 90)
  render.setColor(255, 255, 255) render.drawCircle(380, 110, 80) render.drawLine(0, 511, 511, 250)
  render.drawRoundedBox(18, 300, 300, 150, 80) render.drawRectRotated(100, 420, 120, 30, 30)
  render.setColor(255, 220, 0)
  render.drawText("Default", 20, 240, "Small text, with\\ttabs and Ünïcode")
  render.drawText(render.createFont("Roboto", 64, 700, true, false, true), 256, 440, "Large", render.TEXT_ALIGN_CENTER)
  render.drawText(render.createFont("Courier", 30), 20, 280, "two\\nlines")
  local turn = Matrix() turn:translate(Vector(330, 170, 0)) turn:rotate(Angle(0, 20, 0))
  render.pushMatrix(turn)
  render.setColor(255, 128, 255) target:draw(0, 0, 128, 64)
  render.popMatrix()
end)`;

const SHAPES = `--@client
render.createRenderTarget("main") render.createRenderTarget("tile")
local fade, checks = material.load("gui/gradient"), material.load("brick/wall")
hook.add("RenderOffscreen", "", function()
  render.selectRenderTarget("tile")
  render.setRGBA(255, 0, 0) render.drawRect(0, 0, 2, 2) render.setRGBA(0, 0, 255) render.drawRect(2, 2, 2, 2)
  render.selectRenderTarget("main") render.clear(Color(10, 30, 60), true, true)
  render.setRGBA() render.setRenderTargetTexture("tile") render.setFilterMag(TEXFILTER.POINT)
  render.drawTexturedRectUV(40, 40, 200, 200, 0, 0, 1 / 256, 1 / 256)
  render.setFilterMag(TEXFILTER.LINEAR) render.setMaterial(fade) render.drawTexturedRectRotated(400, 140, 200, 100, 30)
  render.resetStencil() render.setStencilEnable(true) render.setStencilReferenceValue(1)
  render.setStencilCompareFunction(STENCIL.NEVER) render.setStencilFailOperation(STENCIL.REPLACE)
  render.drawFilledCircle(700, 140, 110)
  render.setStencilCompareFunction(STENCIL.EQUAL) render.setStencilFailOperation(STENCIL.KEEP)
  render.clearBuffersObeyStencil(0, 120, 0, 255) render.drawRect(700, 0, 300, 140) render.setStencilEnable(false)
  render.overrideBlend(true, BLEND.ONE_MINUS_DST_COLOR, BLEND.ZERO, BLENDFUNC.ADD, BLEND.ZERO, BLEND.ONE, BLENDFUNC.ADD)
  render.enableScissorRect(100, 180, 900, 300) render.drawRect(0, 0, 1024, 1024)
  render.disableScissorRect() render.overrideBlend(false)
  render.pushViewMatrix({ type = "3D", origin = Vector(-100, 0, 40), angles = Angle(20, 0, 0), y = 320, h = 700 })
  render.enableDepth(true) render.setMaterial(checks) render.draw3DBox(Vector(), Angle(0, 30, 0), Vector(-25), Vector(25))
  render.enableClipping(true) render.pushCustomClipPlane(Vector(0, 0, -1), -20)
  render.setMaterial() render.setRGBA(255, 160, 0) render.draw3DSphere(Vector(0, 40, 0), 30, 16, 16)
  render.popCustomClipPlane() render.draw3DBeam(Vector(0, -90, 0), Vector(50, 0, 60), 6, 0, 1)
  render.draw3DWireframeBox(Vector(), Angle(), Vector(-40), Vector(40))
  render.setMaterial(material.load("sprites/glow")) render.draw3DSprite(Vector(-30, -50, 0), 40, 40, Color(0, 255, 255))
  render.popViewMatrix() render.enableDepth(false) render.drawBlurEffect(1, 1, 1)
end)
hook.add("Render", "", function()
  render.setMaterialEffectColorModify("main", { colour = 0.5 }) render.drawTexturedRect(0, 0, 512, 512)
  render.setRenderTargetTexture("main") render.drawTexturedRectUV(0, 0, 256, 512, 0, 0, 0.5, 1)
end)`;

test("the WebGL and canvas painters give the same picture", async ({ page }) => {
  const server = await createServer({
    configFile: false,
    root: fileURLToPath(new URL("../..", import.meta.url)),
    cacheDir: "node_modules/.vite-painters",
    optimizeDeps: { noDiscovery: true },
    server: { host: "127.0.0.1", port: 0, hmr: false, watch: null },
  });
  onTestFinished(() => server.close());
  const [url] = (await server.listen()).resolvedUrls.local;
  await page.route(url, (route) =>
    route.fulfill({ contentType: "text/html", body: "<!doctype html>" }),
  );
  await page.goto(url);

  for (const code of [SAMPLER, SHAPES]) {
    const world = await runChip(code, { ticks: 0 });
    const targets = [...world.frame.targets, ...world.ticks(1).frame.targets];
    expect(world.errors).toEqual([]);
    const json = JSON.stringify({ list: world.list, targets }, (_, value) =>
      ArrayBuffer.isView(value) ? [...value] : value,
    );
    const [gl, canvas] = await page.evaluate(
      `import("/test/browser/painters-page.js").then((page) => page.paintBoth(${json}))`,
    );
    const differences = gl.map((mean, index) => Math.abs(mean - canvas[index]));
    expect(gl.slice(3 * 130, 3 * 131)).toEqual(
      [10, 30, 60].map((level) => expect.closeTo(level, -0.5)),
    );
    expect(differences.reduce((a, b) => Math.max(a, b))).toBeLessThan(40);
    expect(differences.reduce((a, b) => a + b) / differences.length).toBeLessThan(0.5);
  }
});
