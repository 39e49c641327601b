// The page's part of `leaks.js`: the built app in Chromium, worked by its keys.

import { readFileSync } from "node:fs";
import { chromium } from "playwright-core";
import { findBrowser } from "../browser/find-browser.js";
import { startServer } from "../cli/command.js";

const STEPS_TO_TOP_SPEED = 4;
/** In fast forward, a few frames a second leave the processor to the simulation. */
const FRAME_MILLISECONDS = { ticks: 250, runs: 0 };

/** Runs in the page. Everything is sent to the GPU, but no triangle is filled. */
function spy(frameMilliseconds) {
  const seen = (window.seen = { tick: 0, runs: 0, errors: [] });
  window.__THREE_DEVTOOLS__ = new EventTarget();
  window.__THREE_DEVTOOLS__.addEventListener("observe", ({ detail }) => {
    if (detail.isWebGLRenderer) seen.info = detail.info;
  });
  const gl = WebGL2RenderingContext.prototype;
  for (const name of Object.keys(gl))
    if (/^(draw(Arrays|Elements)|clear$|generateMipmap|blitFramebuffer)/.test(name))
      gl[name] = () => {};
  const { requestAnimationFrame } = window;
  window.requestAnimationFrame = (paint) =>
    setTimeout(() => requestAnimationFrame(paint), frameMilliseconds);
  window.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      this.addEventListener("message", ({ data }) => {
        for (const { tick, log } of data.frames ?? []) {
          seen.tick = tick;
          seen.runs += log.filter(({ spans }) => spans?.[0].text === "Ready").length;
          seen.errors.push(...log.filter(({ kind }) => kind === "error"));
        }
      });
    }
  };
}

async function waitFor(page, field, least) {
  const isThere = ([field, least]) => window.seen[field] >= least || window.seen.errors.length > 0;
  await page.waitForFunction(isThere, [field, least], { polling: 20, timeout: 20 * 60_000 });
  const errors = await page.evaluate(() => window.seen.errors);
  if (errors.length > 0) throw new Error(JSON.stringify(errors));
}

/** Resolves once the world, as it is now, has been drawn. */
function drawn(page) {
  return page.evaluate(async () => {
    const { render } = window.seen.info;
    for (const { frame } = render; render.frame === frame;)
      await new Promise(requestAnimationFrame);
  });
}

/** Each prepares the page, and gives a function that goes on to a count of ticks or of runs. */
const JOBS = {
  async ticks(page) {
    for (let step = 0; step < STEPS_TO_TOP_SPEED; step++) await page.keyboard.press("Alt+]");
    return (stop) => waitFor(page, "tick", stop);
  },
  async runs(page) {
    await page.getByRole("tab", { name: "screen.txt" }).click({ force: true });
    await page.locator(".cm-content").focus();
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.insertText(readFileSync("test/bench/hoarder.txt", "utf8"));
    let done = 0;
    return async (stop) => {
      while (done < stop) {
        await page.keyboard.press("Control+Enter");
        await waitFor(page, "runs", ++done);
        await drawn(page);
      }
    };
  },
};

async function measure(page, devtools) {
  await page.keyboard.press("Alt+p");
  await page.waitForTimeout(2000);
  for (let round = 0; round < 3; round++) await devtools.send("HeapProfiler.collectGarbage");
  const { usedSize, backingStorageSize } = await devtools.send("Runtime.getHeapUsage");
  const { nodes, jsEventListeners } = await devtools.send("Memory.getDOMCounters");
  const { geometries, textures, programs } = await page.evaluate(() => {
    const { memory, programs } = window.seen.info;
    return { ...memory, programs: programs.length };
  });
  await page.keyboard.press("Alt+p");
  return {
    "Page: heap (MB)": (usedSize + backingStorageSize) / 1e6,
    "Page: DOM nodes": String(nodes),
    "Page: listeners": String(jsEventListeners),
    "three.js: geometries": String(geometries),
    "three.js: textures": String(textures),
    "three.js: programs": String(programs),
  };
}

/** What the page holds at each of `stops`. */
export async function samplePage(job, stops) {
  const server = await startServer("--no-rooms");
  const browser = await chromium.launch({ executablePath: findBrowser() });
  try {
    const viewport = { width: 1280, height: 720 };
    const page = await browser.newPage({ viewport, deviceScaleFactor: 0.25 });
    await page.addInitScript(spy, FRAME_MILLISECONDS[job]);
    await page.goto(server.url);
    await waitFor(page, "tick", 100);
    const devtools = await page.context().newCDPSession(page);
    const goOnTo = await JOBS[job](page);
    const samples = [];
    for (const stop of stops) {
      await goOnTo(stop);
      samples.push(await measure(page, devtools));
    }
    return samples;
  } finally {
    await browser.close();
    await server.stop();
  }
}
