import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { redirectTo, wavOf, webServer } from "../web-server";
import { flatTest } from "./fixtures";

const SAMPLE = new URL("../files/samples/chip-files-version-1.json", import.meta.url);

flatTest(
  "a chip reads stored files, and reaches the web and the speakers only as allowed",
  async ({ driver, page }) => {
    const other = await webServer({ "/": "elsewhere" });
    const { url, host, seen } = await webServer({
      "/a": "from the web",
      "/a.wav": wavOf(440, 2),
      "/private": "secret",
      "/away": redirectTo(other.url),
    });
    await page.context().addCookies([{ name: "session", value: "1", url }]);
    await page.addInitScript(() => {
      const { start } = AudioBufferSourceNode.prototype;
      window.played = [];
      AudioBufferSourceNode.prototype.start = function (...times) {
        window.played.push(this.buffer.duration);
        start.apply(this, times);
      };
    });
    const stored = JSON.parse(readFileSync(SAMPLE, "utf8"));
    const app = await driver.openWithStored("wirefall.chip-files", stored);
    await app.waitForLine("The lamp is off.");

    await app.pasteAndRun(`--@name Radio\n--@client
    print("best: " .. file.read("scores/best.txt")) file.append("scores/best.txt", "!")
    setupPermissionRequest({ "notification" }, "To tell you things") hook.add("drawhud", "", function() end)
    hook.add("permissionrequest", "", function() print("satisfied: " .. tostring(permissionRequestSatisfied())) end)
    for _, path in ipairs({ "/a", "/private", "/away" }) do http.get("${url}" .. path, function(body) print(body) end) end
    bass.loadURL("${url}/a.wav", "3d", function(sound) if sound then chip():emitSound("buttons/blip1.wav") sendPermissionRequest() end end)`);
    await page
      .getByRole("dialog", { name: `Allow ${host}?` })
      .getByText("Radio")
      .waitFor();
    expect(seen).toEqual([]);
    await app.press("Allow");
    for (const line of ["best: grüß", "from the web", "(CORS)", "redirects"])
      await app.waitForLine(line);
    await expect.poll(() => page.evaluate(() => window.played)).toEqual([2, 0.15]);
    expect(seen.filter(({ headers }) => headers.cookie ?? headers.referer)).toEqual([]);
    expect(other.seen).toEqual([]);
    await app.press("Grant");
    await app.waitForLine("satisfied: true");

    await app.showPanel("Permissions");
    await page.getByRole("checkbox", { name: host }).uncheck();
    await app.press("Run");
    await app.showPanel("Console");
    await app.waitForLine(`you have not allowed ${host}`);
    expect(seen).toHaveLength(4);

    await page.reload();
    await app.press("Don’t allow");
    await app.waitForLine("best: grüß!!");
  },
);
