// What is still held after a long run, and after many runs. `BENCH_SHARE=0.1` does a tenth of each.

import { buildProduct, bundleScript, inFreshProcess, printTable } from "./harness.js";
import { samplePage } from "./leaks-page.js";

const SHARE = Number(process.env.BENCH_SHARE ?? 1);
const STAGES = [0.25, 0.5, 0.75, 1];

const JOBS = {
  ticks: { title: "An hour in the demo world, by ticks", total: 240_000 },
  runs: { title: "Running a chip again and again, by runs", total: 1000 },
};

/** `names` may choose `ticks` or `runs`, and `node` or `page`. */
export async function leaks(names) {
  const among = (all) => {
    const chosen = Object.entries(all).filter(([name]) => names.includes(name));
    return chosen.length > 0 ? chosen : Object.entries(all);
  };
  buildProduct();
  const child = await bundleScript("test/bench/leaks-child.js");
  const node = (job, stops) => inFreshProcess("--expose-gc", child, job, ...stops);
  for (const [job, { title, total }] of among(JOBS)) {
    const stops = STAGES.map((stage) => Math.ceil(stage * total * SHARE));
    const rows = {};
    for (const [, sample] of among({ node, page: samplePage })) {
      for (const [index, figures] of (await sample(job, stops)).entries()) {
        for (const [name, figure] of Object.entries(figures))
          (rows[name] ??= {})[stops[index]] = figure;
      }
    }
    printTable(title, rows);
  }
}
