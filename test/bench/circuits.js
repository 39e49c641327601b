// Big worlds against the clock: many gates, and many chips among many props.

import { best, bundleScript, inFreshProcess, printTable } from "./harness.js";

const SHAPES = {
  chain: "One long chain",
  fan: "All on one clock",
  mesh: "Layers of two-input gates",
};
const REAL_TIME = "15";

const CHILD = "test/bench/circuits-child.js";

export async function gates() {
  const child = await bundleScript(CHILD);
  const [times, growth] = [{}, {}];
  for (const [shape, name] of Object.entries(SHAPES)) {
    const [small, large] = await best(
      () => inFreshProcess(child, shape, "1000"),
      () => inFreshProcess(child, shape, "10000"),
    );
    times[name] = {
      opening: 1000 * large.opening,
      tick: 1000 * large.tick,
      "target for a tick": REAL_TIME,
    };
    growth[name] = {
      opening: large.opening / small.opening,
      tick: large.tick / small.tick,
      deleting: large.deleting / small.deleting,
      target: "12",
    };
  }
  printTable("10,000 gates that all switch in each tick (ms)", times);
  printTable("10,000 gates over 1,000", growth);
}

export async function crowd() {
  const child = await bundleScript(CHILD);
  const [{ opening, tick }] = await best(() => inFreshProcess(child, "crowd", "200"));
  printTable("200 thinking chips and 300 moving props (ms)", {
    "Server and client": {
      opening: 1000 * opening,
      tick: 1000 * tick,
      "target for a tick": REAL_TIME,
    },
  });
}
