import { expect } from "vitest";

import { DEPTHS } from "../chips/depths";
import { printedBy, runChip } from "../sandbox";
import { flatTest, test } from "./fixtures";

const signChip = (initial) => `--@shared
if SERVER then
\u00a0\u00a0wire.createInputs({ "Message" }, { "string" })
  hook("input", "tell", function(_, message)
    if net.start() then net.writeString(message) net.broadcast() end
  end)
else
  local font, message = render.createFont("Default", 150, 700), "${initial}"
  hook("net", "hear", function() message = net.readString() end)
  hook("render", "show", function()
    render.drawText(font, 256, 180, message, render.TEXT_ALIGN_CENTER)
  end)
end`;

const GRID = Array.from({ length: 64 * 64 }, (_, cell) => [
  (cell % 64) * 8 + 4,
  Math.floor(cell / 64) * 8 + 4,
]);

/** Which points of the grid are lit when the chip shows `text`. */
async function expectedShape(text) {
  const at = (await runChip(signChip(text))).pixels();
  return GRID.map(([x, y]) => parseInt(at(x, y)) > 128);
}

/** How much of what is lit on a screen in the 3D view, or in `shape`, is lit in both. */
async function likeness(app, screen, shape) {
  const pixel = await app.screenPixels(screen);
  const seen = GRID.map(([x, y]) => pixel(x, y)[0] > 128);
  const count = (isCounted) => GRID.filter((_, cell) => isCounted(seen[cell], shape[cell])).length;
  return count((a, b) => a && b) / count((a, b) => a || b);
}

test("a pasted wire-to-net-to-screen chip shows its new input in the 3D world", async ({ app }) => {
  const [before, after] = [await expectedShape("wait"), await expectedShape("HELO")];
  const screen = await app.entity("waves");
  await app.openFile("screen.txt");
  await app.pasteAndRun(signChip("wait"));
  await expect.poll(() => likeness(app, screen, before)).toBeGreaterThan(0.75);
  expect(await likeness(app, screen, after)).toBeLessThan(0.5);

  await app.fill("Message", "HELO");
  await expect.poll(() => likeness(app, screen, after)).toBeGreaterThan(0.75);
  await app.page.getByRole("img", { name: "Screen: HELO" }).waitFor();
});

test("the demo's button lights the lamp, and a new run keeps the wires", async ({ app }) => {
  await app.pasteAndRun(`wire.createInputs({ "Button" }, { "normal" })
    wire.createOutputs({ "On", "RGB" }, { "normal", "vector" })
    wire.ports.RGB = Vector(255, 0, 0)
    hook("input", "", function(_, value) wire.ports.On = value print("now " .. value) end)`);
  await app.waitForLine("now 0");
  const redness = async () => app.colorAt([-70, -88, 72]).then(([r, g]) => r - g);
  expect(await redness()).toBeLessThan(20);
  await app.clickAt([108, -30, 33]);
  await expect.poll(redness).toBeGreaterThan(100);
  await app.page.getByRole("img", { name: "Power is on" }).waitFor();
});

flatTest("an endless loop stops its chip, and the page carries on", async ({ app }) => {
  await app.pasteAndRun("while true do end");
  await app.waitForLine("CPU usage exceeded!");
  await app.pasteAndRun(`chat.listen(function(text) print("<b>" .. text .. "</b>") end)`);
  await app.page.getByLabel("Chat").fill("still here");
  await app.page.keyboard.press("Enter");
  await app.waitForLine("<b>still here</b>");
});

flatTest("an error jumps to its line in another file", async ({ app, page }) => {
  await app.press("New file");
  await page.getByRole("textbox", { name: "New file" }).fill("lib/faulty.txt");
  await page.keyboard.press("Enter");
  await page.getByLabel("Code of lib/faulty.txt").waitFor();
  await app.paste("local fine = 1\n\nlocal broken = nil + 1\nreturn fine");
  await app.openFile("main.txt");
  await app.pasteAndRun("--@require lib/faulty.txt");
  await app.log.getByRole("button", { name: "lib/faulty.txt:3" }).first().click();
  expect(await page.locator(".cm-activeLine").textContent()).toBe("local broken = nil + 1");
});

flatTest("drawing code pasted into a processor turns it into a screen", async ({ app }) => {
  await app.pasteAndRun(
    `hook("render", "", function() render.drawText("Default", 0, 0, "converted") end)`,
  );
  await app.waitForLine("main.txt needs a screen");
  await app.page.getByRole("img", { name: "Screen: converted" }).waitFor();
});

flatTest(
  "a chip with no quota that never ends is restarted, and nothing is lost",
  async ({ driver: app, page }) => {
    await page.clock.install();
    await page.goto(app.url);
    await app.waitForLine("The lamp is off.");
    await app.pasteAndRun("print('ready')");
    await app.waitForLine("ready");
    await app.inspector.getByRole("combobox", { name: "CPU quota" }).selectOption("none");
    const before = await app.world();
    await app.pasteAndRun("while true do end");
    await app.waitForLine("A chip is holding up the world");
    await app.press("Spawn a lamp");
    await page.clock.runFor(16_000);
    await app.waitForLine("The world was started again");
    await app.waitForLine("CPU usage exceeded!");
    await page.waitForTimeout(500);
    const after = await app.world();
    expect(after.files["main.txt"]).toBe("while true do end");
    expect(after.wires).toEqual(before.wires);
    expect(after.entities.map(({ type }) => type)).toEqual([
      ...before.entities.map(({ type }) => type),
      "lamp",
    ]);
  },
);

flatTest("the stack overflows at the same depth as in Node", async ({ app }) => {
  const [expected] = await printedBy(DEPTHS);
  await app.pasteAndRun(DEPTHS);
  await app.waitForLine("depths");
  expect(await app.log.getByText("depths").textContent()).toContain(expected);
});
