// How long the built command takes over a short run, from its start to its exit.

import { execFileSync } from "node:child_process";
import { best, buildProduct, printTable } from "./harness.js";

const COMMAND = ["dist/cli/wirefall.js", "run"];

const RUNS = {
  "An empty Node": { args: ["--eval", ""] },
  "A small chip": { args: [...COMMAND, "chips/examples/timers.txt"], target: "0.5" },
  "A chip that draws": { args: [...COMMAND, "chips/demo/screen.txt"] },
  "A world of gates": { args: [...COMMAND, "chips/circuits/half-adder.wirefall"] },
};

function timeNode(args) {
  const begun = performance.now();
  execFileSync(process.execPath, args);
  return { seconds: (performance.now() - begun) / 1000 };
}

export async function start() {
  buildProduct();
  const runs = Object.entries(RUNS);
  const times = await best(...runs.map(([, { args }]) => timeNode.bind(null, args)));
  const rows = runs.map(([name, { target }], at) => [
    name,
    { measured: times[at].seconds, target },
  ]);
  printTable("wirefall run, for 200 ticks (s)", Object.fromEntries(rows));
}
