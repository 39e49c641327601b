import { resolve } from "node:path";
import { chromium } from "playwright-core";
import { build, preview } from "vite";

import { findBrowser, QUIET } from "../browser/find-browser.js";
import { viteConfig } from "./harness.js";

/** Bundles `worker.js` as the app is bundled, and lends `use` a way to run a fresh one. */
export async function withWorkers(use) {
  const config = await viteConfig("production", (app) => ({
    root: resolve("test/bench"),
    build: {
      outDir: resolve("node_modules/.cache/wirefall-bench-worker"),
      modulePreload: false,
      rolldownOptions: {
        ...app.worker.rolldownOptions,
        output: { entryFileNames: "worker.js" },
      },
    },
    preview: { host: "127.0.0.1", port: 0 },
  }));
  // Merging would keep the app's pages, and the plugins that are for them.
  config.plugins = [];
  config.build.rolldownOptions.input = "test/bench/worker.js";
  await build(config);
  const server = await preview(config);
  const browser = await chromium.launch({ executablePath: findBrowser(), args: QUIET });
  try {
    const page = await browser.newPage();
    await page.goto(`${server.resolvedUrls.local[0]}worker.js`);
    return await use((engine, source) => page.evaluate(runInWorker, { engine, source }));
  } finally {
    await browser.close();
    await server.close();
  }
}

function runInWorker(job) {
  const worker = new Worker("worker.js", { type: "module" });
  worker.postMessage(job);
  return new Promise((resolve, reject) => {
    worker.onerror = ({ message }) => reject(new Error(message));
    worker.onmessage = ({ data }) => (data.error ? reject(new Error(data.error)) : resolve(data));
  }).finally(() => worker.terminate());
}
