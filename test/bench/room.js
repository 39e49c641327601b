// Classes of 30 on a real server: whether it keeps time, and what that takes.

import { buildProduct, bundleScript, inFreshProcess, printTable } from "./harness.js";

const LOADS = {
  busy: { rooms: 1, walkers: 30, propsMove: true },
  lesson: { rooms: 1, walkers: 5, propsMove: false },
  lessons: { rooms: 5, walkers: 5, propsMove: false },
};

export async function room(names) {
  buildProduct();
  const child = await bundleScript("test/bench/room-child.js");

  const rows = {};
  for (const name of names.length > 0 ? names : Object.keys(LOADS)) {
    const result = inFreshProcess(child, JSON.stringify(LOADS[name]));
    rows[name] = {
      rooms: String(LOADS[name].rooms),
      "on one core": result.isPinned ? "yes" : "no",
      "of real time": result.pace,
      cores: result.core,
      "main thread": result.relay,
      "longest gap, ms": result.longestGap,
      "kB/s a player": result.bytesPerSecond / 1000,
      "MB a room": result.bytesPerRoom / 1e6,
    };
  }
  rows.target = { "of real time": "1", cores: "1", "kB/s a player": "30" };
  printTable("Rooms of 30 players, 30 shared chips and 200 props", rows);
}
