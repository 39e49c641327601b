import { expect } from "vitest";
import { flatTest, test } from "./fixtures";

const PHYSICS = /\.wasm$/;

/** Holds back the files that match, until the result is called. */
async function withhold(page, pattern) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.context().route(pattern, (route) => released.then(() => route.continue()));
  return release;
}

flatTest("a Run before the physics has come is carried out after it", async ({ driver, page }) => {
  const asked = [];
  page.on("request", (request) => asked.push(request.url()));
  const release = await withhold(page, PHYSICS);
  // No chip has this file, so only the key can run it.
  await driver.openSaved({ files: { "new.txt": "-- nothing yet" }, entities: [] });
  await driver.code.getByText("nothing yet").waitFor();
  await driver.pasteAndRun(`print("typed early")`);

  const bar = page.getByRole("progressbar", { name: "Loading the world" });
  const share = () => bar.evaluate(({ position }) => position);
  await expect.poll(share).toBeGreaterThan(0.2);
  expect(await share()).toBeLessThan(0.5);
  release();
  await driver.waitForLine("typed early");
  await bar.waitFor({ state: "detached" });
  expect(asked.filter((url) => url.includes("world-3d"))).toEqual([]);
});

flatTest("a script that fails says so, and Reload keeps the work", async ({ driver, page }) => {
  let broken = /\/index-[\w-]+\.js$/;
  await page.context().route(
    ({ href }) => broken?.test(href),
    (route) => route.abort(),
  );
  const alert = page.getByRole("alert").filter({ hasText: "Part of Wirefall did not load" });
  const reload = async (nextBroken) => {
    await alert.waitFor();
    broken = nextBroken;
    await Promise.all([page.waitForEvent("load"), driver.press("Reload")]);
  };
  await page.goto(driver.url);
  await reload(PHYSICS);
  await driver.waitForLine("The simulation did not load");
  await driver.paste(`print("kept")`);
  await reload(/schematic-panel/);
  await driver.waitForLine("kept");
  expect(await alert.count()).toBe(0);
  await driver.showPanel("Schematic");
  await alert.waitFor();
});

test("what is drawn into a render target before the view comes is kept", async ({
  driver,
  page,
}) => {
  const release = await withhold(page, /world-3d/);
  const code = `--@client
    render.createRenderTarget("once")
    local isDrawn
    hook.add("render", "", function()
      if not isDrawn then
        isDrawn = true
        render.selectRenderTarget("once")
        render.clear(Color(0, 200, 0))
        render.selectRenderTarget()
        print("drawn")
      end
      render.setRenderTargetTexture("once")
      render.drawTexturedRect(0, 0, 512, 512)
    end)`;
  const screen = {
    id: "screen",
    type: "screen",
    main: "main.txt",
    pos: [0, 0, 60],
    ang: [90, 0, 0],
  };
  await driver.openWorld(code, [screen]);
  await driver.waitForLine("drawn");
  expect(await driver.view.count()).toBe(0);
  release();
  await expect
    .poll(async () => (await driver.screenPixels(screen))(256, 256))
    .toSatisfy(([red, green]) => red < 40 && green > 160);
});
