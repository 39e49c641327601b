import { expect } from "vitest";
import { flatTest } from "./fixtures";

flatTest("a chip is written with completion and help, and run", async ({ app, page }) => {
  const { keyboard } = page;
  const offers = page.getByRole("listbox", { name: "Completions" });
  const selected = offers.getByRole("option", { selected: true });
  const line = page.locator(".cm-activeLine");
  const take = async (typed, label) => {
    await keyboard.type(typed);
    await expect.poll(() => selected.allInnerTexts()).toEqual([expect.stringContaining(label)]);
    await keyboard.press("Enter");
  };

  await app.code.focus();
  await page.locator(".api-name").first().waitFor();
  await app.paste("--@server\n");
  await take('hook.add("thi', "Think");
  await keyboard.type('", "id", ');
  await expect
    .poll(() => page.locator(".help-card mark").allInnerTexts())
    .toEqual(["handler: function"]);

  await keyboard.type("function()\n");
  await take("print(Vector(3, 4, 0):getLengthS", "getLengthSqr");
  await keyboard.type("() + 1000)");
  expect(await line.textContent()).toBe("    print(Vector(3, 4, 0):getLengthSqr() + 1000))");

  await keyboard.press("Enter");
  await take("end", "end");
  expect(await page.locator(".cm-line").allTextContents()).toEqual([
    "--@server",
    'hook.add("Think", "id", function()',
    "    print(Vector(3, 4, 0):getLengthSqr() + 1000)",
    "end",
    ")",
  ]);
  await keyboard.press("Control+Enter");
  await app.waitForLine("1025");

  await page.locator(".api-name", { hasText: "getLengthSqr" }).hover();
  const card = page.locator(".cm-tooltip-hover");
  await expect
    .poll(() => card.allInnerTexts())
    .toEqual([expect.stringContaining("Vector:getLengthSqr()")]);
  await app.press("Open in the reference");
  const reference = page.getByRole("region", { name: "Reference" });
  await reference.getByText("Vector:getLengthSqr(").first().waitFor();
});
