import { expect } from "vitest";
import { test } from "./fixtures";

const HALF_ADDER = {
  entities: [
    { id: "a", type: "button", name: "A", toggle: true, pos: [40, -130, 18] },
    { id: "x", type: "gate", gate: "xor", name: "Xor 1", pos: [20, -30, 3] },
    { id: "s", type: "indicator", name: "Sum", pos: [0, 110, 20] },
  ],
  wires: [
    { from: "a.Out", to: "x.A" },
    { from: "x.Out", to: "s.A" },
  ],
};

test("a teacher inspects a gate, follows a change and presents it", async ({ driver, page }) => {
  const labels = () => page.locator(".signal-labels span").allTextContents();
  const currentHop = () => page.locator(".follow [aria-current]").textContent();
  await driver.openSaved(HALF_ADDER);
  await expect.poll(labels, { timeout: 30_000 }).toContain("Xor 1 = 0");

  await driver.clickAt([20, -30, 17]);
  await driver.inspector.getByText("1 when an odd number of inputs are true.").waitFor();
  await driver.press("Probe Out");
  await driver.inspector.getByRole("button", { name: "Probe Out", pressed: true }).waitFor();

  await driver.press("Follow");
  await page.getByText("Change an input.").waitFor();
  await driver.clickAt([40, -130, 30]);
  await driver.press("Press");
  await expect.poll(currentHop).toBe("A: Out 0 → 1, reaches Xor 1: A");
  expect(await labels()).toContain("Xor 1 = 0");
  await driver.press("Next");
  expect(await currentHop()).toBe("Xor 1: Out 0 → 1, reaches Sum: A");
  await expect.poll(labels).toContain("Xor 1 = 1");

  const measure = () =>
    page.evaluate(() => ({
      text: parseFloat(getComputedStyle(document.querySelector(".follow li")).fontSize),
      view: document.querySelector(".world").clientWidth,
      overflow: document.querySelector("body > header").scrollWidth - innerWidth,
    }));
  const usual = await measure();
  await page.keyboard.press("F9");
  const presented = await measure();
  expect(presented.text).toBeGreaterThan(1.4 * usual.text);
  expect(presented.view).toBeGreaterThan(usual.view);
  expect([usual.overflow, presented.overflow]).toEqual([0, 0]);
  await page.keyboard.press("Escape");
  expect(await measure()).toEqual(usual);
});
