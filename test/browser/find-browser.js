import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { aptInstallers } from "../apt.js";

const COMMANDS = [
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "chrome",
];
const USUAL_PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  ...["PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA"].map((name) =>
    join(process.env[name] ?? "", "Google/Chrome/Application/chrome.exe"),
  ),
];

function onPath(command) {
  return (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, command));
}

function find() {
  const candidates = [process.env.CHROME_PATH ?? "", ...COMMANDS.flatMap(onPath), ...USUAL_PLACES];
  return [...candidates, chromium.executablePath()].find(existsSync);
}

/** The path of a Chrome or Chromium, which is installed first if there is none. */
export function findOrInstallBrowser() {
  const installers = [...aptInstallers("chromium"), "npx playwright-core install chromium"];
  for (const installer of installers) {
    if (find()) break;
    console.log(`No Chrome or Chromium was found. Installing one with: ${installer}`);
    spawnSync(installer, { shell: true, stdio: "inherit" });
  }
  return find();
}
