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

test("the WebGL and canvas painters give the same picture", async ({ page }) => {
  const world = await runChip(SAMPLER, { ticks: 1 });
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

  const json = JSON.stringify({ list: world.list, targets: world.frame.targets }, (_, value) =>
    value instanceof Float32Array ? [...value] : value,
  );
  const [gl, canvas] = await page.evaluate(
    `import("/test/browser/painters-page.js").then((page) => page.paintBoth(${json}))`,
  );
  const differences = gl.map((mean, index) => Math.abs(mean - canvas[index]));
  expect(gl.slice(0, 3)).toEqual([10, 30, 60]);
  expect(Math.max(...differences)).toBeLessThan(40);
  expect(differences.reduce((a, b) => a + b) / differences.length).toBeLessThan(0.5);
});
