import { execFile, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { onTestFinished } from "vitest";

const BUILT = fileURLToPath(new URL("../../dist/cli/wirefall.js", import.meta.url));

/** A folder that holds `files` for one test, and the built command run inside it. */
export function folderWith(files) {
  const cwd = mkdtempSync(join(tmpdir(), "wirefall-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), content);
  }
  const wirefall = (...args) =>
    spawnSync(process.execPath, [BUILT, ...args], { cwd, encoding: "utf8", timeout: 50_000 });
  /** For a test whose own server must answer meanwhile. It rejects unless the status is 0. */
  const wirefallLater = (...args) =>
    promisify(execFile)(process.execPath, [BUILT, ...args], { cwd });
  return { cwd, wirefall, wirefallLater };
}

/**
 * Starts `wirefall serve` on a free port. Unless it is told where, it saves rooms in a folder that
 * goes with it. `stop` gives its exit status, and `log` what it has written to standard error.
 */
export async function startServer(...options) {
  const hasStore = options.includes("--data") || options.includes("--redis");
  const data = hasStore ? undefined : mkdtempSync(join(tmpdir(), "wirefall-rooms-"));
  const store = data ? ["--data", data] : [];
  const child = spawn(process.execPath, [BUILT, "serve", "--port", "0", ...store, ...options], {
    stdio: ["ignore", "pipe", "pipe"],
  });
  let log = "";
  child.stderr.on("data", (text) => (log += text)).pipe(process.stderr);
  const exited = once(child, "close").then(([status]) => {
    if (data) rmSync(data, { recursive: true, force: true });
    return status;
  });
  const output = await Promise.race([once(child.stdout, "data"), exited]);
  const url = /http\S+/.exec(output)?.[0];
  if (!url) throw new Error("wirefall serve did not start. Run `npm run build` first.");
  const signal = (name) => {
    child.kill(name);
    return exited;
  };
  return { url, pid: child.pid, log: () => log, signal, stop: () => signal("SIGTERM") };
}
