// How long it takes to go one tick back from the end of a five-minute run.

import { best, bundleScript, inFreshProcess, printTable } from "./harness.js";

export async function rewind() {
  const child = await bundleScript("test/bench/rewind-child.js");
  const [{ seconds }] = await best(() => inFreshProcess(child));
  printTable("Rewinding 20,000 ticks (s)", { "4-bit counter": { measured: seconds, target: "2" } });
}
