import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { worldText } from "../../src/files/world-file";
import { flatTest } from "./fixtures";

flatTest("code and world survive an immediate reload", async ({ app, page }) => {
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

flatTest("work stored in version 1 opens", async ({ driver }) => {
  const app = await driver.openWithStored(
    "wirefall.work",
    readFileSync(new URL("../files/samples/browser-version-1.json", import.meta.url), "utf8"),
  );
  await app.waitForLine("kept");
  expect(await app.code.textContent()).toBe("print('kept')");
});

flatTest("work that cannot be opened is explained and handed back", async ({ driver, page }) => {
  const stored = '{ "version": 99, "world": "precious" }';
  const app = await driver.openWithStored("wirefall.work", stored);
  await page.getByText("saved by a newer Wirefall").waitFor();
  const [download] = await Promise.all([page.waitForEvent("download"), app.press("Download it")]);
  expect(readFileSync(await download.path(), "utf8")).toBe(stored);
});

flatTest(
  "an opened file is decoded, and goes beside one of the same name",
  async ({ app, page }) => {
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
  },
);

flatTest("an opened world goes beside the user's", async ({ app, page }) => {
  const entities = [{ id: "chip", type: "processor", main: "main.txt" }];
  const buffer = Buffer.from(worldText({ files: { "main.txt": "print('sent')" }, entities }));
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "w.wirefall", mimeType: "text/plain", buffer });
  await app.waitForLine("sent");
  expect((await app.entity("chip")).foreign).toBe(true);
  await app.click(page.getByRole("link", { name: "Sandbox" }));
  await app.waitForLine("The lamp is off.");
});
