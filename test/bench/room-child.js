// One load run for `room.js`, against a `wirefall serve` of its own on loopback.

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { TICK_SECONDS } from "../../src/world/clock";
import { loadPhysics } from "../../src/world/physics";
import { gatherClass, PLAYERS, PROPS } from "./room-class";

const WARM_UP_SECONDS = 15;
const SECONDS = 20;

const load = JSON.parse(process.argv[2]);
const data = mkdtempSync(join(tmpdir(), "wirefall-bench-"));
const isPinned = spawnSync("taskset", ["-pc", "1", String(process.pid)]).status === 0;
const [program, ...args] = [
  ...(isPinned ? ["taskset", "-c", "0"] : []),
  ...[process.execPath, "--import", "./test/bench/room-probe.js", "dist/cli/wirefall.js"],
  ...["serve", "--port", "0", "--data", data],
];
const server = spawn(program, args, { stdio: ["ignore", "pipe", "inherit", "ipc"] });
const base = new URL(/http\S+/.exec(await once(server.stdout, "data"))[0]);

async function usage() {
  server.send("report");
  const [report] = await once(server, "message");
  return { ...report, seconds: performance.now() / 1000 };
}

function checkLoad({ teacher, problems }) {
  if (problems.length > 0) throw new Error(problems[0]);
  const entities = [...teacher.client.entities.values()];
  const count = (isCounted) => entities.filter(isCounted).length;
  const isMoving = (type) => (entity) => entity.type === type && entity.vel.some(Boolean);
  const running = count(({ key, chip }) => key.startsWith("gauge") && chip?.failed === false);
  if (running < PLAYERS) throw new Error(`Only ${running} chips run.`);
  if (count(isMoving("player")) < load.walkers) throw new Error("Some players stand still.");
  if (load.propsMove && count(isMoving("prop")) < PROPS) throw new Error("Some props lie still.");
}

await loadPhysics();
const empty = await usage();
const classes = [];
while (classes.length < load.rooms) classes.push(await gatherClass(base, load));
await sleep(WARM_UP_SECONDS * 1000);

const meters = classes.flatMap(({ traffic }) => traffic);
for (const meter of meters) Object.assign(meter, { bytes: 0, longestGap: 0 });
const firstTicks = classes.map(({ teacher }) => teacher.client.tick);
const before = await usage();
await sleep(SECONDS * 1000);
const after = await usage();
classes.forEach(checkLoad);

const seconds = after.seconds - before.seconds;
const ticks = Math.min(...classes.map(({ teacher }, at) => teacher.client.tick - firstTicks[at]));
console.log(
  JSON.stringify({
    isPinned,
    pace: (ticks * TICK_SECONDS) / seconds,
    core: (after.cpuSeconds - before.cpuSeconds) / seconds,
    relay: (after.relaySeconds - before.relaySeconds) / seconds,
    longestGap: Math.max(...meters.map(({ longestGap }) => longestGap)),
    bytesPerSecond: Math.max(...meters.map(({ bytes }) => bytes)) / seconds,
    bytesPerRoom: (after.bytes - empty.bytes) / load.rooms,
  }),
);
server.kill("SIGKILL");
await once(server, "exit");
rmSync(data, { recursive: true });
process.exit();
