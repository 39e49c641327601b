import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { flatTest } from "./fixtures";

flatTest("a half adder is built, worked and saved in the schematic", async ({ driver, page }) => {
  await driver.openSaved({
    files: {},
    entities: [{ id: "word", type: "constant", values: ["hello"] }],
    wires: [],
  });
  await driver.showPanel("Schematic");
  const panel = page.getByRole("region", { name: "Schematic" });
  const item = (name) => panel.getByRole("button", { name: new RegExp(`^${name}`) });
  const spot = (name) => item(name).locator(".reach, .outline");
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const shows = (name) => item(name).waitFor();
  const drag = async (from, to) => {
    await spot(from).hover();
    await page.mouse.down();
    await spot(to).hover();
    await page.mouse.up();
  };

  const parts = {
    A: "Button",
    B: "Button",
    xor1: "Xor",
    and1: "And",
    Q: "Indicator",
    R: "Indicator",
  };
  for (const [name, kind] of Object.entries(parts)) {
    await item(`Add ${kind}`).click();
    await shows(`${name}: ${kind}`);
  }

  await drag("word output 1", "xor1 input A");
  expect(await panel.getByRole("status").textContent()).toBe(
    "word.1 gives string values, but xor1.A takes number values.",
  );
  await spot("word: Constant").click();
  await press("Delete");
  await item("word: Constant").waitFor({ state: "detached" });

  for (const [from, to] of [
    ["B output Out", "xor1 input A"],
    // This one replaces the first.
    ["A output Out", "xor1 input A"],
    ["B output Out", "xor1 input B"],
    ["A output Out", "and1 input A"],
    ["B output Out", "and1 input B"],
    ["xor1 output Out", "Q input A"],
  ]) {
    await drag(from, to);
    await shows(`${to}: number 0, from ${from}`);
  }
  await item("and1: And").focus();
  await press("ArrowRight", "Enter", "ArrowRight");
  await press("Enter");
  await shows("R input A: number 0, from and1 output Out");
  await press("ArrowRight", "F2");
  await page.getByRole("textbox", { name: "Name" }).last().fill("Carry");
  await press("Enter");
  await shows("Carry: Indicator");

  await spot("A: Button").click();
  await shows("Q input A: number 1");
  await item("B: Button").press("Space");
  await shows("Q input A: number 0");
  await shows("Carry input A: number 1");

  await item("Carry input A").press("Delete");
  await shows("Carry input A: number 0$");
  await press("Control+z");
  await shows("Carry input A: number 1, from and1");

  const [download] = await Promise.all([
    page.waitForEvent("download"),
    item("Save as SVG").click(),
  ]);
  expect(readFileSync(await download.path(), "utf8")).toMatch(/^<svg xmlns=.*>Carry<\/text>/);
});
