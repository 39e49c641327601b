// Runs each program in Wirefall and in its peers, and compares their times.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { withWorkers } from "./chromium.js";
import { best, geometricMean, inChild, printTable } from "./harness.js";

const FOLDER = "test/bench/programs";
const PRELUDE = readFileSync("test/bench/prelude.lua", "utf8");
/** fengari's interpreter is slow enough to be given this share of each program's repeats. */
const FENGARI_SHARE = 0.1;
const REPEATS = 20;

function inLuajit(source, ...flags) {
  const input = `${PRELUDE} local start = os.clock() do ${source} end print(os.clock() - start)`;
  const output = execFileSync("luajit", [...flags, "-"], { input, encoding: "utf8" });
  const [result, seconds] = output.split("\n");
  return { result, seconds: Number(seconds) };
}

/** `measure` gives one program's row of ratios. `names` picks programs; none means all. */
async function compare(title, names, measure) {
  const rows = {};
  for (const file of readdirSync(FOLDER)) {
    const name = basename(file, ".lua");
    if (names.length > 0 && !names.includes(name)) continue;
    rows[name] = await measure(readFileSync(join(FOLDER, file), "utf8"), name);
  }
  const all = Object.values(rows);
  const means = Object.keys(all[0]).map((key) => [key, geometricMean(all.map((row) => row[key]))]);
  printTable(title, { ...rows, "geometric mean": Object.fromEntries(means) });
}

function checkAgreement(name, ours, ...peers) {
  const other = peers.find(({ result }) => result !== ours.result);
  if (other) throw new Error(`${name} gave ${ours.result} here, and ${other.result} in a peer`);
}

export function lua(names) {
  return compare("Wirefall's time over each peer's, in Node", names, async (source, name) => {
    const [ours, interpreter, jit, wasmoon] = await best(
      () => inChild("wirefall", source),
      () => inLuajit(source, "-joff"),
      () => inLuajit(source),
      () => inChild("wasmoon", source),
    );
    const fengari = inChild("fengari", `REPS = ${REPEATS * FENGARI_SHARE} ${source}`);
    checkAgreement(name, ours, interpreter, jit, wasmoon);
    return {
      "luajit -joff": ours.seconds / interpreter.seconds,
      luajit: ours.seconds / jit.seconds,
      wasmoon: ours.seconds / wasmoon.seconds,
      fengari: ours.seconds / (fengari.seconds / FENGARI_SHARE),
      "simulated CPU over luajit -joff": ours.simulated / interpreter.seconds,
    };
  });
}

export function worker(names) {
  return withWorkers((inWorker) =>
    compare("Wirefall's time over wasmoon's, in a Chromium worker", names, async (source, name) => {
      const [ours, wasmoon] = await best(
        () => inWorker("wirefall", source),
        () => inWorker("wasmoon", source),
      );
      checkAgreement(name, ours, wasmoon);
      return { wasmoon: ours.seconds / wasmoon.seconds };
    }),
  );
}
