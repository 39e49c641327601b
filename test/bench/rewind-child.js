// One measurement for `rewind.js`, in a fresh process.

import { readFileSync } from "node:fs";
import { commandsToOpen } from "../../src/files/open-world";
import { parseWorld } from "../../src/files/world-file";
import { Digest } from "../../src/sim/replay/digest";
import { Timeline } from "../../src/sim/replay/timeline";
import { secondsFor } from "./world";

const TICKS = 20_000;

const world = parseWorld(readFileSync(process.argv[2], "utf8"));
const timeline = await Timeline.start({ realClock: () => performance.now() });
for (const command of commandsToOpen(world)) timeline.submit(command);
while (timeline.tick < TICKS) timeline.step();

// One tick back is the longest way.
const seconds = secondsFor(() => {
  const digest = new Digest();
  timeline.restart();
  while (timeline.tick < TICKS - 1) for (const frame of timeline.step()) digest.add(frame);
});
console.log(JSON.stringify({ seconds }));
