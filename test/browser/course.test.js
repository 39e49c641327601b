import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { flatTest } from "./fixtures";

const SOLUTION = readFileSync("chips/lessons/09-render-targets/solution/main.txt", "utf8");

flatTest(
  "a lesson has its own address and world, marks the work, and keeps it",
  async ({ app, page }) => {
    const lessons = page.getByRole("region", { name: "Lessons" }).last();
    await app.paste("print('my sandbox')");
    await page.getByRole("link", { name: "Lessons" }).click();
    await page.getByRole("link", { name: "Render targets" }).click();
    await app.code.getByText("--@name Stamp pad").waitFor();
    expect(new URL(page.url()).hash).toBe("#/lessons/render-targets");

    await app.paste(SOLUTION.replace("x - 20", "x"));
    await app.press("Check");
    await lessons.getByText("1 of 2 done").waitFor();
    await lessons
      .getByText("Expected: the pixel at 285, 185 has the colour 255, 255, 255")
      .waitFor();
    await lessons.getByText("Instead: it has 0, 0, 160").waitFor();

    await app.paste(`print("mine") ${SOLUTION}`);
    await app.press("Check");
    await lessons.getByText("2 of 2 done").waitFor();

    await page.reload();
    await lessons.getByText("2 of 2 done").waitFor();
    await app.waitForLine("mine");
    await page.getByRole("link", { name: "Sandbox" }).click();
    await app.waitForLine("my sandbox");
  },
);

flatTest("progress stored in version 1 opens", async ({ driver, page }) => {
  const stored = JSON.parse(readFileSync("test/files/samples/progress-version-1.json", "utf8"));
  await driver.openWithStored("wirefall.progress", stored, "#/lessons");
  await page.getByRole("link", { name: /First steps in Lua.*3 of 3/ }).waitFor();
  await page.getByRole("link", { name: /Wire inputs and outputs.*1 of 3/ }).waitFor();
});
