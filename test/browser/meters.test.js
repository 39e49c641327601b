import { readFileSync } from "node:fs";
import { createCanvas, loadImage } from "@napi-rs/canvas";
import { expect } from "vitest";
import { flatTest } from "./fixtures";

const CHIP = `--@name Beacon
--@shared
local function light() for i = 1, 2000 do end end
local function heavy() for i = 1, 6000 do end end
if SERVER then
  timer.create("beat", 0.1, 0, function() net.start("beat") net.writeString("<b>hi") net.send() end)
else
  hook.add("render", "paint", function()
    light() heavy()
    render.setColor(Color(0, 200, 0))
    render.drawRect(0, 0, 256, 512)
  end)
end`;

/** Runs in the page. Gives the colours of a clip's first frame, on its left and on its right. */
async function colorsOfClip(base64) {
  const video = document.createElement("video");
  const bytes = Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));
  video.muted = true;
  video.src = URL.createObjectURL(new Blob([bytes], { type: "video/webm" }));
  const hasFrame = new Promise((resolve) => video.requestVideoFrameCallback(resolve));
  await Promise.all([video.play(), hasFrame]);
  const context = new OffscreenCanvas(512, 512).getContext("2d");
  context.drawImage(video, 0, 0);
  return [100, 400].map((x) => [...context.getImageData(x, 256, 1, 1).data]);
}

flatTest(
  "a chip is profiled, its messages are read, and it is pictured",
  async ({ driver, page }) => {
    const openTool = async (name) => {
      await driver.showPanel(name);
      return page.getByRole("region", { name, exact: true });
    };
    const saved = async (label) => {
      const [file] = await Promise.all([page.waitForEvent("download"), driver.press(label)]);
      return readFileSync(await file.path());
    };
    await driver.openWorld(CHIP, [{ id: "chip", type: "screen", main: "main.txt" }]);

    const functions = (await openTool("Profiler")).getByRole("table", { name: "Functions" });
    const names = () => functions.locator("tbody th").allTextContents();
    await expect
      .poll(async () => (await names()).slice(0, 2), { timeout: 30_000 })
      .toEqual(["heavy main.txt:4", "light main.txt:3"]);
    await driver.press("Self µs");
    expect((await names()).at(-1)).toBe("heavy main.txt:4");
    await driver.press("main.txt:4");
    await page.locator(".cm-activeLine", { hasText: "function heavy" }).waitFor();

    const net = await openTool("Net");
    await net
      .getByRole("row", { name: `Beacon server → client 1 beat 19 "<b>hi"` })
      .first()
      .waitFor();
    await net.getByLabel("Filter messages").fill("other");
    await net.getByText("No message fits").waitFor();

    await driver.press("Share");
    await page.getByText("no 3D view to picture").waitFor();
    const context = createCanvas(512, 512).getContext("2d");
    context.drawImage(await loadImage(await saved("Save screenshot")), 0, 0);
    expect([100, 400].map((x) => context.getImageData(x, 256, 1, 1).data.join())).toEqual([
      "0,200,0,255",
      "0,0,0,255",
    ]);

    await driver.press("Share");
    await driver.press("Record clip");
    await page.getByText(/Recording: [1-9]/).waitFor();
    const clip = await saved("Stop and save");
    const [left, right] = await page.evaluate(colorsOfClip, clip.toString("base64"));
    expect(left[1]).toBeGreaterThan(150);
    expect(Math.max(left[0], left[2], ...right.slice(0, 3))).toBeLessThan(40);
  },
);
