// What 200 moving holograms cost in script on each frame: the tick, and the update of their models.

import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { build } from "vite";
import { best, printTable, viteConfig } from "./harness.js";

const FOLDER = resolve("node_modules/.cache/wirefall-bench-holograms");

export async function holograms() {
  const overrides = () => ({ build: { ssr: "test/bench/holograms-child.js", outDir: FOLDER } });
  await build(await viteConfig("cli", overrides));
  const inRealm = (realm) => () =>
    JSON.parse(execFileSync(process.execPath, [resolve(FOLDER, "holograms-child.js"), realm]));
  const [server, client] = await best(inRealm("server"), inRealm("client"));
  const row = ({ tick, view, seconds }) => ({
    tick: 1000 * tick,
    view: 1000 * view,
    measured: 1000 * seconds,
    target: "2",
  });
  printTable("A frame of 200 moving holograms (ms)", {
    "Moved by the server": row(server),
    "Moved by a client": row(client),
  });
}
