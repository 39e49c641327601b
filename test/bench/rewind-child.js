// One measurement for `rewind.js`, in a fresh process.

import { readFileSync } from "node:fs";
import { commandsToOpen } from "../../src/files/open-world";
import { parseWorld } from "../../src/files/world-file";
import { Digest } from "../../src/sim/replay/digest";
import { Timeline } from "../../src/sim/replay/timeline";
import { secondsFor } from "./world";

const TICKS = 20_000;

const world = parseWorld(readFileSync("chips/circuits/counter.wirefall", "utf8"));
const timeline = await Timeline.start({ realClock: () => performance.now() });
for (const command of commandsToOpen(world)) timeline.submit(command);
timeline.submit({ type: "use", key: "run", isPressed: true });
let changes = 0;
while (timeline.tick < TICKS) if (timeline.step()[0].changes.ports) changes++;
if (changes < TICKS / 100) throw new Error("The counter is not running");

// One tick back is the longest way.
const seconds = secondsFor(() => {
  const digest = new Digest();
  timeline.restart();
  while (timeline.tick < TICKS - 1) for (const frame of timeline.step()) digest.add(frame);
});
console.log(JSON.stringify({ seconds }));
