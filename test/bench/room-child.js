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

const placesIn = ({ teacher }) =>
  new Map([...teacher.client.entities.values()].map(({ id, pos }) => [id, String(pos)]));

function checkLoad({ teacher, problems }, firstPlaces) {
  if (problems.length > 0) throw new Error(problems[0]);
  const entities = [...teacher.client.entities.values()];
  const demand = (wanted, what, isCounted) => {
    const count = entities.filter(isCounted).length;
    if (count < wanted) throw new Error(`Only ${count} of ${wanted} ${what}.`);
  };
  const hasMoved = (kind) => (entity) =>
    entity.type === kind && String(entity.pos) !== firstPlaces.get(entity.id);
  demand(
    PLAYERS,
    "chips run",
    ({ key, chip }) => key.startsWith("gauge") && chip?.failed === false,
  );
  demand(load.walkers, "players walk", hasMoved("player"));
  if (load.propsMove) demand(PROPS, "props move", hasMoved("prop"));
}

await loadPhysics();
const empty = await usage();
const classes = [];
while (classes.length < load.rooms) classes.push(await gatherClass(base, load));
await sleep(WARM_UP_SECONDS * 1000);

const meters = classes.flatMap(({ traffic }) => traffic);
for (const meter of meters) Object.assign(meter, { bytes: 0, longestGap: 0 });
const firstTicks = classes.map(({ teacher }) => teacher.client.tick);
const firstPlaces = classes.map(placesIn);
const before = await usage();
await sleep(SECONDS * 1000);
const after = await usage();
classes.forEach((gathered, at) => checkLoad(gathered, firstPlaces[at]));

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
