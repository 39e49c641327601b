// How long it takes to go one tick back from the end of a five-minute run.

import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { build } from "vite";
import { best, printTable, viteConfig } from "./harness.js";

const FOLDER = resolve("node_modules/.cache/wirefall-bench-rewind");

export async function rewind() {
  const overrides = () => ({ build: { ssr: "test/bench/rewind-child.js", outDir: FOLDER } });
  await build(await viteConfig("cli", overrides));
  const child = resolve(FOLDER, "rewind-child.js");
  const [{ seconds }] = await best(() => JSON.parse(execFileSync(process.execPath, [child])));
  printTable("Rewinding 20,000 ticks (s)", { "4-bit counter": { measured: seconds, target: "2" } });
}
