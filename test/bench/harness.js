import { execFileSync, execSync } from "node:child_process";
import { basename, resolve } from "node:path";
import { build, loadConfigFromFile, mergeConfig } from "vite";

const FOLDER = resolve("node_modules/.cache/wirefall-bench");
const RUNS = Number(process.env.BENCH_RUNS ?? 3);

/** The project's own settings for `mode`, with `overrides` laid over them. */
export async function viteConfig(mode, overrides) {
  const { config } = await loadConfigFromFile({ mode, command: "build" });
  return mergeConfig(config, { configFile: false, logLevel: "error", ...overrides(config) });
}

/** Bundles a script as the command line is bundled, and gives the path of the result. */
export async function bundleScript(path, settings = {}) {
  const name = basename(path, ".js");
  const outDir = resolve(FOLDER, name);
  await build(await viteConfig("cli", () => ({ ...settings, build: { ssr: path, outDir } })));
  return resolve(outDir, `${name}.js`);
}

export const buildProduct = () => execSync("npm run build -- --logLevel warn");

/** Runs Node in a fresh process, and gives what it prints as JSON. */
export function inFreshProcess(...args) {
  return JSON.parse(execFileSync(process.execPath, args.map(String), { encoding: "utf8" }));
}

let child;

export async function buildChild() {
  child = await bundleScript("test/bench/child.js", { ssr: { external: ["wasmoon"] } });
}

export const inChild = (...args) => inFreshProcess("--expose-gc", child, ...args);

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
