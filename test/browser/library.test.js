import { expect } from "vitest";
import { Driver } from "./driver";
import { flatTest } from "./fixtures";

const CHIP = { id: "chip", type: "processor", main: "main.txt" };
const worldOf = (code) => ({ files: { "main.txt": code }, entities: [CHIP] });

async function anotherTab({ page, url }) {
  const tab = new Driver(await page.context().newPage(), url);
  await tab.page.goto(url);
  return tab;
}

const waitForCode = ({ code }, text) => code.filter({ hasText: text }).waitFor();

/** While `isFull` is set, IndexedDB and localStorage take nothing. */
function fillable() {
  for (const [{ prototype }, name] of [
    [IDBObjectStore, "put"],
    [Storage, "setItem"],
  ]) {
    const write = prototype[name];
    prototype[name] = function (...values) {
      if (globalThis.isFull) throw new DOMException("", "QuotaExceededError");
      return write.apply(this, values);
    };
  }
}

flatTest(
  "two tabs keep each other's work, through full storage and a closing",
  async ({ driver, page }) => {
    await page.addInitScript(fillable);
    const first = await driver.openSaved(worldOf("print('start')"));
    const second = await anotherTab(first);
    await second.waitForLine("start");
    await second.paste("print('followed')");
    await first.waitForLine("followed");

    await page.evaluate(() => (globalThis.isFull = true));
    await first.pasteAndRun("print('first')");
    const warning = page.getByRole("alert").filter({ hasText: "storage is full" });
    await warning.getByRole("button", { name: "Download this world" }).waitFor();
    await first.waitForLine("first");
    await second.paste("print('second')");
    await second.page.close();

    const third = await anotherTab(first);
    await waitForCode(third, "second");
    await page.evaluate(() => (globalThis.isFull = false));
    await page.getByRole("alert").filter({ hasText: "both are kept" }).waitFor();
    await warning.waitFor({ state: "detached" });
    await page.reload();
    await page.getByRole("link", { name: "Sandbox (second version)" }).waitFor();
    await waitForCode(first, "first");
    expect(await third.code.textContent()).toBe("print('second')");
  },
);

/** Stands for whatever a chip may do to a tab: this one hangs when the chip's line reaches it. */
function hangOnTheChipsLine() {
  const { append } = Element.prototype;
  Element.prototype.append = function (...nodes) {
    if (nodes.includes("it ran")) {
      console.log("hanging");
      for (;;);
    }
    append.apply(this, nodes);
  };
}

flatTest("after a hang on loading, the chips are stopped until asked", async ({ driver, page }) => {
  await page.addInitScript(hangOnTheChipsLine);
  const hung = page.waitForEvent("console", (message) => message.text() === "hanging");
  await driver.openSaved(worldOf("print('it' .. ' ran')"));
  await hung;
  await page.close();

  const tab = await anotherTab(driver);
  await tab.page.getByRole("alert").filter({ hasText: "hung or crashed" }).waitFor();
  await tab.press("Spawn a constant");
  await tab.field("Value 1").waitFor();
  expect(await tab.log.textContent()).not.toContain("it ran");
  await tab.press("Start the chips");
  await tab.waitForLine("it ran");
});

flatTest("worlds are made, searched, renamed, deleted and reset", async ({ driver, page }) => {
  const app = await driver.openSaved({ files: { "pid.txt": "local gain = 2" } });
  const answer = async (text) => {
    await page.locator("dialog form input").fill(text);
    await page.keyboard.press("Enter");
  };
  const inRow = (name, action) =>
    app.click(
      page.getByRole("listitem", { name, exact: true }).getByLabel(action, { exact: true }),
    );

  await waitForCode(app, "gain");
  await app.press("New world");
  await answer("Car");
  await waitForCode(app, "Hello");
  await app.press("Worlds");
  await inRow("Car", "Rename");
  await answer("Truck");
  await page.getByLabel("Search worlds and files").fill("gain");
  await inRow("Sandbox", "Copy here");
  await waitForCode(app, "gain");

  await app.press("Reset");
  await app.press("Reset it");
  await waitForCode(app, "Hello");
  await app.press("Worlds");
  await inRow("Truck (before reset)", "Delete");
  await app.press("Take it back");
  await app.click(page.getByRole("link", { name: "Truck (before reset)" }));
  await waitForCode(app, "gain");
  expect(Object.keys((await app.world()).files)).toEqual(["main.txt", "pid.txt"]);
});
