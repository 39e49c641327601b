import { readFileSync } from "node:fs";
import { unzipSync } from "fflate";
import { expect } from "vitest";
import { zipOf } from "../files/make-zip";
import { flatTest } from "./fixtures";

const CLOCK = Buffer.from(
  '\ufeff--@name Clock\r\n--@client\r\nprint("may read: " .. tostring((pcall(file.read, "a.txt"))))\r\n',
);

async function drop(target, name, bytes) {
  const dataTransfer = await target.evaluateHandle(
    (_, file) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(file.bytes)], file.name));
      return transfer;
    },
    { name, bytes: [...bytes] },
  );
  await target.dispatchEvent("drop", { dataTransfer });
}

flatTest(
  "a dropped zip opens as foreign, and goes on as a zip, a link and an embed",
  async ({ app, page }) => {
    const zip = zipOf({ "data/starfall/a.txt": "print(1)", "data/starfall/toys/clock.txt": CLOCK });
    await drop(app.code, "game.zip", zip.subarray(0, -9));
    await app.waitForLine("game.zip: the zip is truncated");
    await drop(app.code, "game.zip", zip);
    await page.getByRole("dialog").getByLabel("Search").fill("clo");
    await page.keyboard.press("Enter");
    await app.waitForLine("may read: false");

    await page.reload();
    await page.getByText("Foreign code.").waitFor();
    await app.press("Share");
    const [download] = await Promise.all([page.waitForEvent("download"), app.press("Export zip")]);
    const exported = unzipSync(readFileSync(await download.path()));
    expect(exported).toEqual({ "toys/clock.txt": new Uint8Array(CLOCK) });
    const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
    const snippet = await page.getByLabel("Embed code").inputValue();
    await app.press("Close");

    await page.goto(`${link}).`);
    await page.waitForURL(/#\/worlds\//);
    const copy = page.url();
    await page.goto(link);
    await page.waitForURL(copy);
    await app.waitForLine("may read: false");
    await app.press("Trust…");
    await app.press("Trust it");
    await page.getByText("Foreign code.").waitFor({ state: "hidden" });
    await app.press("Run");
    await app.waitForLine("may read: true");

    await page.route("**/forum", (route) =>
      route.fulfill({ contentType: "text/html", body: `<input autofocus>${snippet}` }),
    );
    await page.addInitScript(() => {
      for (const name of ["indexedDB", "localStorage"])
        Object.defineProperty(window, name, {
          get: () => reportError(new Error(`${name} was used`)),
        });
    });
    await page.goto(`${app.url}forum`);
    const embed = page.frameLocator("iframe");
    await embed.getByRole("log").getByText("may read: false").waitFor();
    expect(
      await embed.getByRole("link", { name: "Open in Wirefall" }).evaluate(({ href }) => href),
    ).toBe(link);
    expect(await page.evaluate(() => document.activeElement.tagName)).toBe("INPUT");
  },
);
