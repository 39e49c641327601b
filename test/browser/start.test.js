import { expect } from "vitest";
import { flatTest } from "./fixtures";

const firstVisit = flatTest.extend({ isFirstVisit: true });

firstVisit(
  "the first screen is calm, and other panels come when they are wanted",
  async ({ app, page }) => {
    const tabs = () => page.locator(".panel-tab:visible").allTextContents();
    const tab = (name) => page.locator(".dv-tab", { hasText: name });
    expect(await tabs()).toEqual(["World", "Console", "Code", "Inspector", "Start"]);
    await app.click(page.getByRole("button", { name: "Open a half adder" }));
    await tab("Schematic").waitFor();
    expect(await tabs()).toEqual([
      "World",
      "Schematic",
      "Console",
      "Timing",
      "Code",
      "Marking",
      "Inspector",
    ]);

    for (const name of ["World", "Marking"]) await tab(name).press("Delete");
    await app.click(page.getByTitle("Close Timing"));
    expect(await tabs()).toEqual(["World", "Schematic", "Console", "Code", "Inspector"]);

    await page.setViewportSize({ width: 820, height: 1180 });
    await page.goto(app.url);
    await page.reload();
    await tab("Screen").waitFor();
    expect(await tabs()).toEqual(["World", "Code", "Screen", "Console", "Inspector"]);
    const [world, code] = await Promise.all(
      ["World", "Code"].map((name) => tab(name).boundingBox()),
    );
    expect([code.x - world.x, code.y - world.y > 400]).toEqual([0, true]);
  },
);
