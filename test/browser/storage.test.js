import { readFileSync } from "node:fs";
import { expect, inject } from "vitest";
import { Driver } from "./driver";
import { test } from "./fixtures";

const openWithStored = (page, text) =>
  new Driver(page).openWithStored("wirefall.work", text, inject("appUrl"));

test("code and world survive an immediate reload", async ({ app, page }) => {
  await app.press("Spawn a constant");
  await app.fill("Value 1", "42");
  await expect.poll(() => app.field("1").inputValue()).toBe("42");
  const { wires } = await app.world();
  await app.paste("print('typed just now')");
  await page.reload();
  await app.waitForLine("typed just now");
  expect((await app.entity("constant1")).values).toEqual([42]);
  expect((await app.world()).wires).toEqual(expect.arrayContaining(wires));
});

test("work stored in version 1 opens", async ({ page }) => {
  const app = await openWithStored(
    page,
    readFileSync(new URL("../files/samples/browser-version-1.json", import.meta.url), "utf8"),
  );
  await app.waitForLine("kept");
  expect(await app.code.textContent()).toBe("print('kept')");
});

test("work that cannot be opened is explained and handed back", async ({ page }) => {
  const stored = '{ "version": 99, "world": "precious" }';
  const app = await openWithStored(page, stored);
  await page.getByText("saved by a newer Wirefall").waitFor();
  const [download] = await Promise.all([page.waitForEvent("download"), app.press("Download it")]);
  expect(readFileSync(await download.path(), "utf8")).toBe(stored);
});

test("an opened file is decoded, and goes beside one of the same name", async ({ app, page }) => {
  await page.locator("input[type=file]").setInputFiles([
    { name: "photo.txt", mimeType: "text/plain", buffer: Buffer.from("\x89PNG\0", "latin1") },
    {
      name: "main.txt",
      mimeType: "text/plain",
      buffer: Buffer.from("\ufeffprint('grüß')", "utf16le"),
    },
  ]);
  await app.waitForLine("photo.txt is a PNG image");
  await page.getByLabel("Code of main2.txt").waitFor();
  await app.press("Run");
  await app.waitForLine("grüß");
});
