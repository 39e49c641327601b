import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { build, loadConfigFromFile, mergeConfig } from "vite";

const FOLDER = resolve("node_modules/.cache/wirefall-bench");
const RUNS = Number(process.env.BENCH_RUNS ?? 3);

/** The project's own settings for `mode`, with `overrides` laid over them. */
export async function viteConfig(mode, overrides) {
  const { config } = await loadConfigFromFile({ mode, command: "build" });
  return mergeConfig(config, { configFile: false, logLevel: "error", ...overrides(config) });
}

/** Bundles `child.js` as the command line is bundled. */
export async function buildChild() {
  const config = await viteConfig("cli", () => ({
    ssr: { external: ["wasmoon"] },
    build: { ssr: "test/bench/child.js", outDir: FOLDER },
  }));
  await build(config);
}

export function inChild(...args) {
  const command = ["--expose-gc", resolve(FOLDER, "child.js"), ...args.map(String)];
  return JSON.parse(execFileSync(process.execPath, command, { encoding: "utf8" }));
}

/** The quickest of a few runs of each. They take turns, so that a busy spell hits them all. */
export async function best(...measures) {
  const runs = measures.map(() => []);
  for (let round = 0; round < RUNS; round++) {
    for (const [index, measure] of measures.entries()) runs[index].push(await measure());
  }
  return runs.map((own) => own.sort((a, b) => a.seconds - b.seconds)[0]);
}

export function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** Prints `{ row: { column: value } }`, with numbers to two places. */
export function printTable(title, rows) {
  const columns = [...new Set(Object.values(rows).flatMap(Object.keys))];
  const cell = (value = "") => (typeof value === "number" ? value.toFixed(2) : value);
  const lines = [
    ["", ...columns],
    ...Object.entries(rows).map(([name, row]) => [name, ...columns.map((key) => cell(row[key]))]),
  ];
  const widths = lines[0].map((_, at) => Math.max(...lines.map((line) => line[at].length)));
  const pad = (text, at) => (at === 0 ? text.padEnd(widths[0]) : text.padStart(widths[at]));
  console.log(`\n${title}\n${lines.map((line) => line.map(pad).join("   ")).join("\n")}`);
}
