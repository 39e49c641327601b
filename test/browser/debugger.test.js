import { expect } from "vitest";
import { flatTest } from "./fixtures";

const CODE = `--@server
local function grow(plant)
  plant.height = plant.height + 1
  return plant.height
end
local fern = { height = 4, roots = { deep = true } }
print("planted")
print("grown to " .. grow(fern))`;

flatTest("a chip is stopped, looked at, stepped and let go", async ({ app, page }) => {
  const panel = page.getByRole("region", { name: "Debugger" });
  const stoppedAt = (text) => page.locator(".stopped-line", { hasText: text }).waitFor();
  await app.paste(CODE);
  await page.keyboard.press("F9");
  await page.keyboard.press("ControlOrMeta+Home");
  await page.keyboard.press("Enter");
  await page.keyboard.press("Control+Enter");
  await stoppedAt("grown to");
  await panel.getByText("Last printed: planted").waitFor();

  await page.keyboard.press("F11");
  await stoppedAt("plant.height + 1");
  await app.click(panel.getByText("plant", { exact: true }));
  await panel.locator(".entries").getByText("height = 4").waitFor();
  await panel.getByLabel("Expression", { exact: true }).fill("plant.height * 10");
  await page.keyboard.press("Enter");
  await panel.getByText("plant.height * 10 = 40").waitFor();
  await app.press("Step over");
  await panel.getByText("plant.height * 10 = 50").waitFor();

  await page.keyboard.press("F5");
  await app.showPanel("Console");
  await app.waitForLine("grown to 5");
  expect(await app.log.getByText("planted").count()).toBe(1);
  await page.getByRole("button", { name: "Pause", exact: true }).waitFor();
  expect(await page.locator(".stopped-line").count()).toBe(0);
});
