// Runs each program in Wirefall and in LuaJIT's interpreter, and compares their times.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const PROGRAMS = "test/bench/programs";
const RUNS = 3;

const folder = mkdtempSync(join(tmpdir(), "wirefall-bench-"));
const chip = join(folder, "chip.lua");

/** The best of a few runs. Each prints its result, and then what `os.clock` says it took. */
function measure(source, command, ...args) {
  writeFileSync(chip, `${source}\nprint(os.clock())`);
  const runs = Array.from({ length: RUNS }, () => {
    const start = performance.now();
    const lines = execFileSync(command, [...args, chip], { encoding: "utf8" })
      .trim()
      .split("\n");
    return {
      seconds: (performance.now() - start) / 1000,
      clock: Number(lines.pop()),
      result: lines.join(),
    };
  });
  return runs.sort((a, b) => a.seconds - b.seconds)[0];
}

const inWirefall = (source) =>
  measure(source, process.execPath, "dist/cli/wirefall.js", "run", "--no-quota", "--ticks=0");
const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

const startUp = inWirefall("").seconds;
const rows = {};
for (const file of readdirSync(PROGRAMS)) {
  const source = readFileSync(join(PROGRAMS, file), "utf8");
  const [ours, peer] = [inWirefall(source), measure(source, "luajit", "-joff")];
  if (ours.result !== peer.result)
    throw new Error(`${file} gave ${ours.result}, and LuaJIT ${peer.result}`);
  rows[file] = { real: (ours.seconds - startUp) / peer.clock, simulated: ours.clock / peer.clock };
}
rmSync(folder, { recursive: true });

const meanOf = (column) => geometricMean(Object.values(rows).map((row) => row[column]));
rows["geometric mean"] = { real: meanOf("real"), simulated: meanOf("simulated") };
console.log(`Time as a ratio to luajit -joff, less ${startUp.toFixed(2)} s of start-up`);
for (const [name, { real, simulated }] of Object.entries(rows)) {
  console.log(`${name.padEnd(16)} real ${real.toFixed(2)}   simulated CPU ${simulated.toFixed(2)}`);
}
