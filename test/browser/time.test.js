import { fileURLToPath } from "node:url";
import { build, loadConfigFromFile } from "vite";
import { expect } from "vitest";
import { runThrough } from "../replay/busy-world";
import { flatTest as test } from "./fixtures";

const COUNTER = `--@server
local count = 0
hook.add("think", "", function()
  count = count + 1
  print("count " .. count .. " luck " .. math.random(1e6))
end)`;

test("the time bar pauses, steps, rewinds and branches", async ({ driver, page }) => {
  await driver.openWorld(COUNTER, [{ id: "chip", type: "processor", main: "main.txt" }]);
  const bar = page.getByRole("group", { name: "Time" });
  const slider = bar.getByRole("slider");
  const lastLine = () => driver.log.locator(".line").last().textContent();
  const reach = (count) => expect.poll(lastLine, { timeout: 20_000 }).toMatch(`count ${count} `);
  await driver.waitForLine("count 60 ");
  await driver.press("Pause");
  const original = await driver.log.getByText("count 21 ").textContent();

  await slider.fill("20");
  await reach(20);
  await bar.getByText("In the past").waitFor();
  expect(await bar.getByRole("timer").textContent()).toBe("0:00.30tick 20");
  await driver.press("One tick forward");
  await expect.poll(lastLine).toBe(original);
  await page.keyboard.press("Alt+Comma");
  await page.keyboard.press("Alt+Comma");
  await reach(19);

  // Run branches at once, and adds a screen for the chip to draw on.
  await driver.pasteAndRun(`--@client\nprint("new") hook.add("render", "", function() end)`);
  await driver.waitForLine("new");
  await bar.getByText("Paused").waitFor();
  expect(await slider.getAttribute("max")).toBe("19");
  const built = await driver.world();
  expect(built.entities.length).toBeGreaterThan(1);

  // Looking at the past takes nothing from what is saved, or from the editor.
  await slider.fill("5");
  await reach(5);
  expect(await driver.world()).toEqual(built);

  await bar.getByRole("combobox").selectOption("64");
  await page.keyboard.press("Alt+p");
  await driver.waitForLine("new");
  await expect.poll(async () => Number(await slider.inputValue())).toBeGreaterThan(500);
});

test("Chromium and Node agree on every bit of a busy world", async ({ page }) => {
  const { config } = await loadConfigFromFile({ mode: "production", command: "build" });
  const options = config.worker.rolldownOptions;
  const entry = fileURLToPath(new URL("../replay/busy-world.js", import.meta.url));
  const [{ output }] = await build({
    configFile: false,
    logLevel: "error",
    build: {
      write: false,
      minify: false,
      lib: { entry, formats: ["es"] },
      rolldownOptions: { ...options, output: { ...options.output, codeSplitting: false } },
    },
  });
  const inChromium = await page.evaluate(async (code) => {
    const url = URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
    return (await new Function("url", "return import(url)")(url)).runThrough();
  }, output[0].code);
  const inNode = await runThrough();
  expect(inChromium).toHaveLength(240);
  for (const [tick, frames] of inNode.entries()) expect(inChromium[tick]).toBe(frames);
});
