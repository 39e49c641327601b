// The simulation's part of `leaks.js`, in a fresh process. It runs as in the page's worker.

import { bundleChip } from "../../src/chip/bundler";
import { memorySource } from "../../src/chip/file-source";
import { commandsToOpen } from "../../src/files/open-world";
import { Timeline } from "../../src/sim/replay/timeline";
import { demoWorld } from "../../src/ui/demo";
import hoarder from "./hoarder.txt?raw";

const TICKS_PER_RUN = 5;

let physics;
const { instantiate } = WebAssembly;
WebAssembly.instantiate = async (...args) => {
  const result = await instantiate(...args);
  physics = result.instance.exports.memory;
  return result;
};

const timeline = await Timeline.start({ realClock: () => performance.now() });
for (const command of commandsToOpen(demoWorld())) timeline.submit(command);

function step() {
  const failed = timeline.step()[0].log.find(({ kind }) => kind === "error" || kind === "refusal");
  if (failed) throw new Error(JSON.stringify(failed));
}

/** After an edit, so that nothing compiled earlier will do. */
function rerun(count) {
  const source = memorySource({ "main.txt": `${hoarder}\nlocal edit${count} = ${count}` });
  const run = { type: "run", key: "waves", bundle: bundleChip(source, "main.txt") };
  timeline.submit({ type: "edit", commands: [run] });
  for (let tick = 0; tick < TICKS_PER_RUN; tick++) step();
}

async function measure() {
  // Finalizers run between collections.
  for (let round = 0; round < 3; round++) {
    globalThis.gc();
    await new Promise((resolve) => setTimeout(resolve));
  }
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return {
    "Node: heap (MB)": (heapUsed + arrayBuffers) / 1e6,
    "Node: rapier's memory (MB)": physics.buffer.byteLength / 1e6,
  };
}

const [job, ...stops] = process.argv.slice(2);
const samples = [];
let done = 0;
for (const stop of stops.map(Number)) {
  for (; done < stop; done++) ({ ticks: step, runs: rerun })[job](done);
  samples.push(await measure());
}
console.log(JSON.stringify(samples));
