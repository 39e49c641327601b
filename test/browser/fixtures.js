import { chromium } from "playwright-core";
import { test as base, expect, inject } from "vitest";
import { Driver } from "./driver";
import { QUIET } from "./find-browser";

/** Software GL spends much of its time on antialiasing, which no test looks at. */
function rationWebGl(isAllowed) {
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (kind, options) {
    if (kind === "2d") return getContext.call(this, kind, options);
    return isAllowed ? getContext.call(this, kind, { ...options, antialias: false }) : null;
  };
}

function skipStartPanel() {
  if (location.protocol === "http:") localStorage.setItem("wirefall.started", "1");
}

function failOnPolicyViolations() {
  addEventListener("securitypolicyviolation", ({ violatedDirective, blockedURI, sourceFile }) =>
    reportError(new Error(`${violatedDirective} refused ${blockedURI} in ${sourceFile}`)),
  );
}

/**
 * `page` is a blank tab with storage of its own, and `driver` works it. `app` is the driver with the
 * demo open, and `openBrowser` gives a driver for another person, who shares no storage.
 * Without a GPU the 3D view is slow, so `flatTest` does without it.
 */
export const test = base.extend({
  hasWebGl: true,
  isFirstVisit: false,
  // Storing the whole app would slow every test.
  serviceWorkers: "block",

  browser: [
    // eslint-disable-next-line no-empty-pattern -- Vitest reads a fixture's needs from this pattern.
    async ({}, use) => {
      const executablePath = inject("browserPath");
      const browser = executablePath && (await chromium.launch({ executablePath, args: QUIET }));
      await use(browser);
      await browser?.close();
    },
    { scope: "worker" },
  ],

  openBrowser: async ({ skip, browser, hasWebGl, serviceWorkers, isFirstVisit }, use) => {
    if (!browser) skip("no browser");
    const [contexts, crashes] = [[], []];
    await use(async () => {
      // Software GL is quicker with fewer pixels to fill.
      const context = await browser.newContext({
        viewport: { width: 1280, height: 720 },
        deviceScaleFactor: hasWebGl ? 0.5 : 1,
        serviceWorkers,
      });
      contexts.push(context);
      await context.addInitScript(rationWebGl, hasWebGl);
      if (!isFirstVisit) await context.addInitScript(skipStartPanel);
      await context.addInitScript(failOnPolicyViolations);
      const page = await context.newPage();
      page.on("pageerror", (error) => crashes.push(error.stack));
      return new Driver(page, inject("appUrl"));
    });
    for (const context of contexts) await context.close();
    expect(crashes).toEqual([]);
  },

  driver: async ({ openBrowser }, use) => use(await openBrowser()),

  page: ({ driver }, use) => use(driver.page),

  app: async ({ driver }, use) => {
    await driver.page.goto(driver.url);
    await driver.waitForLine("The lamp is off.");
    await use(driver);
  },
});

export const flatTest = test.extend({ hasWebGl: false });
