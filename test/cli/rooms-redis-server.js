import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { onTestFinished } from "vitest";
import { folderWith } from "./command";
import { argv0, findRedis } from "./find-redis";

const program = findRedis();
export const hasRedis = program !== undefined;
if (!hasRedis && process.env.CI) throw new Error("redis-server could not be installed.");
if (!hasRedis) console.warn("The tests with Redis are skipped: install redis-server.");

async function freePort() {
  const probe = createServer();
  await once(probe.listen(0, "127.0.0.1"), "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

/** An empty Redis on loopback, for one test. Gives its URL. */
export async function startRedis() {
  const port = await freePort();
  const options = ["--bind", "127.0.0.1", "--port", String(port), "--save", ""];
  const child = spawn(program, options, { argv0, cwd: folderWith({}).cwd });
  onTestFinished(() => child.kill("SIGKILL"));
  let output = "";
  await new Promise((resolve, reject) => {
    child.stdout.on("data", (text) => /Ready to accept/.test((output += text)) && resolve());
    child.on("exit", () => reject(new Error(`redis-server did not start:\n${output}`)));
  });
  return `redis://127.0.0.1:${port}`;
}
