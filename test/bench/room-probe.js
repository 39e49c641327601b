// Loaded into the server that `room-child.js` starts, to tell what the whole process has used.

import { isMainThread } from "node:worker_threads";

if (isMainThread) {
  process.on("message", () => {
    const { user, system } = process.cpuUsage();
    process.send({
      cpuSeconds: (user + system) / 1e6,
      relaySeconds: performance.eventLoopUtilization().active / 1000,
      bytes: process.memoryUsage.rss(),
    });
  });
  process.on("disconnect", () => process.exit());
}
