// Installs the outside programs that the tests use, where they are missing and it can.

import { spawnSync } from "node:child_process";
import { findBrowser } from "./browser/find-browser.js";
import { findRedis } from "./cli/find-redis.js";
import { hasLua54 } from "./lua/lua54.js";
import { hasLuaJit } from "./lua/luajit.js";

const DEBIAN_PACKAGES = {
  chromium: findBrowser,
  "lua5.4": hasLua54,
  luajit: hasLuaJit,
  "redis-tools": findRedis,
};

function run(command) {
  console.log(`Installing what the tests need, with: ${command}`);
  spawnSync(command, { shell: true, stdio: "inherit" });
}

const missing = Object.keys(DEBIAN_PACKAGES).filter((name) => !DEBIAN_PACKAGES[name]());
const canUseApt = process.getuid?.() === 0 && spawnSync("apt-get", ["--version"]).status === 0;
if (missing.length > 0 && canUseApt) {
  const install = "DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends";
  run(`apt-get update -qq && ${install} ${missing.join(" ")}`);
}
if (!findBrowser()) run("npx playwright-core install chromium");
