// Big worlds against the clock: many gates, and many chips among many props.

import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { build } from "vite";
import { best, printTable, viteConfig } from "./harness.js";

const FOLDER = resolve("node_modules/.cache/wirefall-bench-circuits");
const SHAPES = {
  chain: "One long chain",
  fan: "All on one clock",
  mesh: "Layers of two-input gates",
};
const REAL_TIME = "15";

async function buildChild() {
  const overrides = () => ({ build: { ssr: "test/bench/circuits-child.js", outDir: FOLDER } });
  await build(await viteConfig("cli", overrides));
}

const measure =
  (...args) =>
  () =>
    JSON.parse(execFileSync(process.execPath, [resolve(FOLDER, "circuits-child.js"), ...args]));

export async function gates() {
  await buildChild();
  const [times, growth] = [{}, {}];
  for (const [shape, name] of Object.entries(SHAPES)) {
    const [small, large] = await best(measure(shape, "1000"), measure(shape, "10000"));
    times[name] = {
      opening: 1000 * large.opening,
      tick: 1000 * large.tick,
      "target for a tick": REAL_TIME,
    };
    growth[name] = {
      opening: large.opening / small.opening,
      tick: large.tick / small.tick,
      deleting: large.deleting / small.deleting,
      target: "12",
    };
  }
  printTable("10,000 gates that all switch in each tick (ms)", times);
  printTable("10,000 gates over 1,000", growth);
}

export async function crowd() {
  await buildChild();
  const [{ opening, tick }] = await best(measure("crowd", "200"));
  printTable("200 thinking chips and 300 moving props (ms)", {
    "Server and client": {
      opening: 1000 * opening,
      tick: 1000 * tick,
      "target for a tick": REAL_TIME,
    },
  });
}
