import axe from "axe-core";
import { expect } from "vitest";
import { flatTest } from "./fixtures";
import { tour } from "./tour";

/** Runs in the page. Only contrast depends on the theme. */
async function findGraveFaults(element) {
  const { axe, document } = globalThis;
  const faults = [];
  for (const [theme, runOnly] of [["dark", ["color-contrast"]], ["light"]]) {
    document.documentElement.dataset.theme = theme;
    const { violations } = await axe.run(element, { runOnly, resultTypes: ["violations"] });
    for (const { id, impact, nodes } of violations)
      if (impact === "serious" || impact === "critical")
        faults.push(...nodes.map(({ html }) => `${theme}, ${id}: ${html}`));
  }
  return faults;
}

flatTest(
  "axe finds nothing serious in any panel or dialog, light or dark",
  async ({ driver, page }) => {
    const faults = [];
    await tour(driver, async (name, element) => {
      // A script element would be against the page's policy.
      if (!(await page.evaluate("'axe' in window"))) await page.evaluate(axe.source);
      const found = await element.evaluate(findGraveFaults);
      faults.push(...found.map((fault) => `${name}, ${fault}`));
    });
    expect(faults).toEqual([]);
  },
  300_000,
);

flatTest(
  "a theme is the system's until one is chosen, and keys alone work the world",
  async ({ app, page }) => {
    const isDark = async () => (await app.pixels())(2, 2)[0] < 128;
    expect(await isDark()).toBe(false);
    await page.emulateMedia({ colorScheme: "dark" });
    expect(await isDark()).toBe(true);
    await app.press("Light theme");
    await page.reload();
    await app.waitForLine("The lamp is off.");
    expect(await isDark()).toBe(false);

    await page.keyboard.press("Control+k");
    await page.keyboard.type("butt");
    await page.keyboard.press("Enter");
    await expect.poll(() => app.field("Position").inputValue()).toBe("108 -30 18");
    await page.keyboard.press("Control+ArrowRight");
    await expect.poll(() => app.field("Position").inputValue()).toBe("108 -20 18");
    await app.inspector.getByRole("button", { name: "Press" }).press("Enter");
    await app.waitForLine("The lamp is on.");

    for (const name of ["Constraints", "Weld to…"])
      await app.inspector.getByRole("button", { name }).press("Enter");
    await page.keyboard.type("lamp");
    await page.keyboard.press("Enter");
    await app.inspector.getByRole("button", { name: /^Remove weld to Lamp/ }).waitFor();
  },
);
