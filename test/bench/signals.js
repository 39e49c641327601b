// What the page spends in script on each frame of 10,000 gates that all switch, and their wires.

import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { build } from "vite";
import { best, printTable, viteConfig } from "./harness.js";

const FOLDER = resolve("node_modules/.cache/wirefall-bench-signals");

export async function signals() {
  const overrides = () => ({ build: { ssr: "test/bench/signals-child.js", outDir: FOLDER } });
  await build(await viteConfig("cli", overrides));
  const [{ values, view, labels, seconds }] = await best(() =>
    JSON.parse(execFileSync(process.execPath, [resolve(FOLDER, "signals-child.js")])),
  );
  printTable("The page's script in a frame (ms)", {
    "10,000 switching gates": {
      values: 1000 * values,
      view: 1000 * view,
      labels: 1000 * labels,
      measured: 1000 * seconds,
      target: "8",
    },
  });
}
