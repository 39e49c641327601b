// How much script comes before the editor is usable. It measures `dist`, so build first.

import { chromium } from "playwright-core";
import { findBrowser, QUIET } from "../browser/find-browser.js";
import { startServer } from "../cli/command.js";
import { printTable } from "./harness.js";

const ADDRESSES = {
  sandbox: "",
  "a lesson": "#/lessons/first-steps",
};
const TYPED = "-- typed before the world";

const showsCode = () => Boolean(document.querySelector(".cm-content")?.textContent);

function isSaved(text) {
  return new Promise((resolve) => {
    indexedDB.open("keyval-store").onsuccess = ({ target: { result: database } }) => {
      const records = database.transaction("keyval").objectStore("keyval").getAll();
      records.onsuccess = () => resolve(JSON.stringify(records.result).includes(text));
    };
  });
}

/** Scripts that are asked for once the editor shows code are withheld until typing is saved. */
async function measure(browser, url) {
  const context = await browser.newContext({ serviceWorkers: "block" });
  const page = await context.newPage();
  const [first, later] = [new Map(), new Map()];
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await context.route(/\.(js|wasm)$/, async (route) => {
    const address = route.request().url();
    const isLater = await page.evaluate(showsCode);
    const { headers } = await fetch(address, { method: "HEAD" });
    if (!first.has(address))
      (isLater ? later : first).set(address, Number(headers.get("Content-Length")));
    if (isLater) await released;
    await route.continue();
  });
  await page.goto(url, { waitUntil: "commit" });
  await page.locator(".cm-line", { hasText: /\S/ }).first().click({ force: true });
  await page.keyboard.type(TYPED);
  const deadline = AbortSignal.timeout(30_000);
  while (!(await page.evaluate(isSaved, TYPED))) deadline.throwIfAborted();
  const bar = page.getByRole("progressbar", { name: "Loading the world" });
  await bar.waitFor();
  release();
  await bar.waitFor({ state: "detached", timeout: 120_000 });
  await context.unrouteAll({ behavior: "ignoreErrors" });
  await context.close();
  const kilobytes = (sizes) => [...sizes.values()].reduce((sum, size) => sum + size, 0) / 1000;
  return { "before the editor": kilobytes(first), target: "400", afterwards: kilobytes(later) };
}

export async function load() {
  const server = await startServer();
  const browser = await chromium.launch({ executablePath: findBrowser(), args: QUIET });
  try {
    const rows = {};
    for (const [name, address] of Object.entries(ADDRESSES))
      rows[name] = await measure(browser, server.url + address);
    printTable("Script and WebAssembly on a first visit (kB, gzip)", rows);
  } finally {
    await browser.close();
    await server.stop();
  }
}
