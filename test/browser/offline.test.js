import { readdirSync, readFileSync } from "node:fs";
import { extname } from "node:path";
import { expect, onTestFinished } from "vitest";
import { folderWith, startServer } from "../cli/command";
import { redirectTo, webServer } from "../web-server";
import { Driver } from "./driver";
import { flatTest } from "./fixtures";

const test = flatTest.extend({ serviceWorkers: "allow" });

const PATH = "/school/wirefall/";
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};
const SCRIPT_HASH = /(-[\w-]{8})(?=\.js\b)/g;
const SOLUTION = readFileSync("chips/lessons/09-render-targets/solution/main.txt", "utf8");

/**
 * Makes `routes` a static host with the build as `version`, in which every script has a new name.
 * The last version's scripts go, and the browser's own cache is no help.
 */
function publish(routes, version) {
  const renamed = (text) =>
    text.replace(SCRIPT_HASH, `$1${version}`).replace(/revision":"/g, `$&${version}`);
  for (const path of Object.keys(routes)) delete routes[path];
  const files = readdirSync("dist/app", { recursive: true }).filter((file) => extname(file));
  for (const file of files) {
    const type = TYPES[extname(file)];
    routes[PATH + renamed(file.replace("\\", "/"))] = (response) => {
      const bytes = readFileSync(`dist/app/${file}`);
      response.writeHead(200, {
        "Cache-Control": "no-store",
        ...(type && { "Content-Type": type }),
      });
      response.end(type ? renamed(String(bytes)) : bytes);
    };
  }
  routes[PATH] = routes[`${PATH}index.html`];
  routes[`${PATH}index.html`] = redirectTo(PATH);
}

function unplug(routes) {
  for (const path of Object.keys(routes)) routes[path] = (response) => response.destroy();
}

const waitUntilStored = (page) =>
  expect
    .poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state))
    .toBe("activated");
const countVersions = (page) => page.evaluate(async () => (await caches.keys()).length);

test("on a static host, the app updates tab by tab, and works offline", async ({
  driver,
  page,
}) => {
  const routes = {};
  publish(routes, "one");
  const host = await webServer(routes);
  const url = host.url + PATH;
  const asked = [];
  page.context().on("request", (request) => asked.push(request.url()));
  // Chromium looks for no update until each new tab has been idle, or has had a minute.
  driver.url = url;
  await driver.openSaved({
    files: { "main.txt": "" },
    entities: [{ id: "a", type: "processor", main: "main.txt" }],
  });
  await waitUntilStored(page);
  const other = new Driver(await page.context().newPage(), url);
  await other.page.goto(url);
  await other.page.locator(".panel-tab").first().waitFor();

  publish(routes, "two");
  await page.bringToFront();
  const notice = "A new version of Wirefall is ready.";
  expect(await page.getByText(notice).count()).toBe(0);
  await page.evaluate(() => dispatchEvent(new Event("online")));
  await page.getByText(notice).waitFor({ timeout: 80_000 });
  unplug(routes);
  await other.page.goto(`${url}#/circuits/half-adder`);
  await driver.paste(`print("my work")`);
  await driver.press("Save and update");
  await driver.waitForLine("my work");
  expect(await page.locator("script").last().getAttribute("src")).toMatch(/two\.js$/);

  await other.page.getByText(notice).waitFor();
  await other.showPanel("Schematic");
  await other.page.getByRole("region", { name: "Schematic" }).locator(".outline").first().waitFor();
  expect(await countVersions(page)).toBe(2);
  await other.page.close();

  await page.getByLabel("Chat", { exact: true }).fill("!lua 6 * 7 .. ' offline'");
  await page.keyboard.press("Enter");
  await driver.waitForLine("42 offline");
  await driver.press("Share");
  const snippet = await page.getByLabel("Embed code").inputValue();
  await page.goto(/src="(.*?)"/.exec(snippet)[1]);
  await driver.waitForLine("my work");
  await expect.poll(() => countVersions(page)).toBe(1);

  await page.goto(`${url}?from=class#/lessons/render-targets`);
  await driver.code.getByText("--@name Stamp pad").waitFor();
  await driver.paste(SOLUTION);
  await driver.press("Check");
  await page.getByText("2 of 2 done").first().waitFor();
  const fonts = () => Promise.all([...document.fonts].map((font) => font.load()));
  expect((await page.evaluate(fonts)).length).toBeGreaterThanOrEqual(6);
  expect(asked.filter((address) => !address.startsWith(url))).toEqual([]);
});

test("a stored app leaves a watched folder's tag and feed alone", async ({ driver, page }) => {
  const plain = await startServer();
  await page.goto(plain.url);
  await waitUntilStored(page).finally(plain.stop);

  const { cwd } = folderWith({ "main.txt": `print("from the folder")` });
  const watching = await startServer("--watch", cwd, "--port", new URL(plain.url).port);
  onTestFinished(watching.stop);
  await page.goto("about:blank");
  await page.goto(watching.url);
  await driver.code.getByText("from the folder").waitFor();
});
