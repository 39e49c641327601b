import { renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { folderWith, startServer } from "../cli/command";
import { flatTest } from "./fixtures";

flatTest(
  "F1 opens a name's page, and its example runs beside the user's files",
  async ({ app }) => {
    const { page } = app;
    const reference = page.getByRole("region", { name: "Reference" });
    await app.paste("--@server\ntimer.create");
    await page.keyboard.press("F1");
    await reference.getByText("timer.create(name: string").waitFor();

    await reference.getByRole("combobox", { name: "Search the reference" }).fill("json.");
    await page.keyboard.press("ArrowDown");
    await reference.getByRole("heading", { name: "json.encode" }).waitFor();
    await app.press("Run the example JSON");
    await app.waitForLine("Hangar is 128 high");
    const { files } = await app.world();
    expect(files["main.txt"]).toBe("--@server\ntimer.create");
    expect(Object.keys(files)).toContain("examples/json.txt");

    const requests = [];
    page.on("request", (request) => requests.push(request.resourceType()));
    await page.goto(`${app.url}#/watch`);
    await app.waitForLine("no folder is watched");
    expect(requests).not.toContain("eventsource");
  },
);

flatTest(
  "a watched chip runs again when its files change, across a restart",
  async ({ driver }) => {
    const { cwd } = folderWith({
      "main.txt": '--@include lib/word.txt\nprint("It is " .. require("lib/word.txt"))',
      "lib/word.txt": 'return "first"',
      "spare.txt": "",
    });
    const save = (word) => {
      writeFileSync(join(cwd, "saving"), `return "${word}"`);
      renameSync(join(cwd, "saving"), join(cwd, "lib/word.txt"));
    };
    let server = await startServer("--watch", cwd);
    onTestFinished(() => server.stop());
    await driver.page.goto(server.url);
    await driver.waitForLine("It is first");
    await driver.page.getByText(/From disk: .*main.txt/).waitFor();
    save("second");
    await driver.waitForLine("It is second");

    server.stop();
    await driver.waitForLine("The server has stopped");
    save("third");
    rmSync(join(cwd, "spare.txt"));
    server = await startServer("--watch", cwd, "--port", new URL(server.url).port);
    await driver.waitForLine("It is third");
    expect(Object.keys((await driver.world()).files)).toEqual(["main.txt", "lib/word.txt"]);

    await driver.page.goto(server.url.replace("#/watch", "#/"));
    await driver.waitForLine("The lamp is off.");
  },
);
