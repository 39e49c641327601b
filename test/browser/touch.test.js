import { expect } from "vitest";
import { fingersOn, middleOf } from "./fingers";
import { flatTest } from "./fixtures";

const spread = ([x, y]) =>
  [-1, 1].map((side) => [
    [x + 30 * side, y],
    [x + 60 * side, y],
  ]);

flatTest("fingers wire, press and zoom a circuit, and zoom its waves", async ({ driver, page }) => {
  const fingers = await fingersOn(page);
  await driver.openSaved({
    files: {},
    entities: [
      { id: "a", type: "button", name: "A", toggle: true, probes: ["Out"] },
      { id: "q", type: "indicator", name: "Q" },
    ],
  });
  await driver.showPanel("Timing");
  await driver.showPanel("Schematic");
  const button = page.locator(".symbol.button .outline");
  await button.waitFor();
  const pin = (side) => middleOf(page.locator(`.pin.${side} .reach`).first());
  await fingers.slide([await pin("output"), await pin("input")]);
  await page.locator(".wire").waitFor({ state: "attached" });
  await expect.poll(() => page.evaluate("document.getAnimations().length")).toBe(0);
  await fingers.tap(await middleOf(button));
  await page.locator(".wire[data-level=high]").waitFor({ state: "attached" });

  const width = async () => (await button.boundingBox()).width;
  const before = await width();
  await fingers.slide(
    ...spread(await middleOf(page.getByRole("application", { name: "Circuit" }))),
  );
  await expect.poll(width).toBeCloseTo(2 * before, -1);

  await driver.press("Pause");
  const chart = page.getByLabel("Timing diagram");
  const picture = () => chart.evaluate((canvas) => canvas.toDataURL());
  await page.getByRole("button", { name: "Play", exact: true }).waitFor();
  const unzoomed = await picture();
  await fingers.slide(...spread(await middleOf(chart)));
  await expect.poll(picture).not.toBe(unzoomed);
  // The first finger of a pinch leaves no cursor behind.
  expect(await page.getByRole("button", { name: "Rewind", exact: true }).isDisabled()).toBe(true);
});
