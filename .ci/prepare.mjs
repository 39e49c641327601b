// Builds the package for whoever packs it, links it or installs it from git.

import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

const { env } = process;

// npm also runs this after installing the checkout's own dependencies. `npm start` and `npm test`
// build for themselves, and an install from git runs it a second time, to pack the clone.
const isOwnInstall =
  ["ci", "install"].includes(env.npm_command) &&
  env.npm_config_global !== "true" &&
  env.INIT_CWD === process.cwd();

// Before version 11, npm runs it even when told not to.
if (!isOwnInstall && env.npm_config_ignore_scripts !== "true") {
  if (!existsSync("node_modules/vite")) await import("./install.mjs");
  execSync("npm run --silent build -- --logLevel warn", { stdio: "inherit" });
}
