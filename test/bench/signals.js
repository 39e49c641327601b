// What the page spends in script on each frame of 10,000 gates that all switch, and their wires.

import { best, bundleScript, inFreshProcess, printTable } from "./harness.js";

export async function signals() {
  const child = await bundleScript("test/bench/signals-child.js");
  const [{ values, view, labels, seconds }] = await best(() => inFreshProcess(child));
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
