import { chromium } from "playwright-core";
import { test as base, expect, inject } from "vitest";
import { Driver } from "./driver";

const QUIET = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--no-first-run",
];

/** `page` is a blank tab with storage of its own. `app` drives the app in it, already open. */
export const test = base.extend({
  page: async ({ skip }, use) => {
    const executablePath = inject("browserPath");
    if (!executablePath) skip("no browser");
    const browser = await chromium.launch({ executablePath, args: QUIET });
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    const crashes = [];
    page.on("pageerror", (error) => crashes.push(error.stack));
    await use(page);
    await browser.close();
    expect(crashes).toEqual([]);
  },

  app: async ({ page }, use) => {
    const app = new Driver(page);
    await page.goto(inject("appUrl"));
    await app.waitForLine("The lamp is off.");
    await use(app);
  },
});
