import { readFileSync } from "node:fs";
import { strToU8, zipSync } from "fflate";
import { expect } from "vitest";
import { worldText } from "../../src/files/world-file";
import { COUNTER, infoJson } from "../chat/scripts";
import { webServer } from "../web-server";
import { flatTest } from "./fixtures";

async function say({ page }, text) {
  await page.getByLabel("Chat", { exact: true }).fill(text);
  await page.keyboard.press("Enter");
}

flatTest(
  "stored cells and plugins open, and the bot asks before it uses the network",
  async ({ driver, page }) => {
    const server = await webServer({ "/s.lua": "return 7 // 2 .. ' from afar'", "/private": "x" });
    const world = worldText({ files: { "count.bot.lua": COUNTER }, entities: [] });
    await driver.openWithRecords({
      ...JSON.parse(readFileSync("test/files/samples/chat-version-1.json", "utf8")),
      "wirefall.work": JSON.stringify({ version: 1, world }),
    });
    await driver.waitForLine("café is kept");
    await driver.press("Run");
    await driver.waitForLine("42/100");

    await say(driver, `!luaimport ${server.url}/s.lua`);
    await page.getByText(`The bot wants to contact ${server.host}`).waitFor();
    expect(server.seen).toEqual([]);
    await driver.press("Allow");
    await driver.waitForLine("3 from afar");
    await say(driver, `!lua net_get("${server.url}/private").code`);
    await driver.waitForLine("does not let other sites read its answers (CORS)");

    await page.reload();
    await driver.waitForLine("café is kept");
    await driver.press("Run");
    await driver.waitForLine("43/101");
  },
);

flatTest(
  "plugins are installed, completed, switched off, written and removed",
  async ({ app, page }) => {
    const files = {
      "z/info.json": infoJson("Zipped", "Network"),
      "z/init.lua": 'print("started") error("no")',
    };
    const buffer = Buffer.from(
      zipSync(
        Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)])),
      ),
    );
    await page
      .locator("body > header input[type=file]")
      .setInputFiles({ name: "z.zip", mimeType: "application/zip", buffer });
    await page
      .getByRole("dialog", { name: "Install Zipped?" })
      .getByText("Contact any host")
      .waitFor();
    await page.getByRole("dialog").getByRole("button", { name: "Install" }).press("Enter");
    const zipped = page.getByRole("article", { name: "Zipped" });
    await zipped.getByText("Failed").waitFor();
    expect(await zipped.getByLabel("Log").innerText()).toMatch(/started[^]*z\/init\.lua:1: no/);
    await app.click(zipped.getByLabel("Remove"));
    await page.getByRole("dialog").getByRole("button", { name: "Remove" }).press("Enter");
    await zipped.waitFor({ state: "detached" });

    await app.press("Install Notes");
    await page.getByRole("dialog").getByRole("button", { name: "Install" }).press("Enter");
    await page.getByRole("article", { name: "Notes" }).getByText("Running").waitFor();
    await say(app, "/note greeting Good morning");
    await app.waitForLine("Saved.");
    await page.reload();
    await app.waitForLine("The lamp is off.");
    await app.showPanel("Plugins");
    await page.getByRole("article", { name: "Notes" }).getByText("Running").waitFor();
    const box = page.getByLabel("Chat", { exact: true });
    for (const [typed, completed] of [
      ["/rec", "/recall "],
      ["g", "/recall greeting "],
    ]) {
      await box.pressSequentially(typed);
      await box.press("Tab");
      await expect.poll(() => box.inputValue()).toBe(completed);
    }
    await box.press("Enter");
    await app.waitForLine("Player 1: Good morning");
    await app.click(page.getByLabel("Enable Notes"));
    await say(app, "/recall greeting");
    await app.waitForLine("Player 1: /recall greeting");

    await app.press("Write one");
    await app.press("Run");
    await say(app, "/hello you");
    await app.waitForLine("Player 1: Hello, you!");
  },
);
