import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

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

/** Flags that keep the browser from using the network by itself. */
export const QUIET = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--no-first-run",
];

function onPath(command) {
  return (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, command));
}

/** The path of a Chrome or Chromium, if there is one. */
export function findBrowser() {
  const candidates = [process.env.CHROME_PATH ?? "", ...COMMANDS.flatMap(onPath), ...USUAL_PLACES];
  return [...candidates, chromium.executablePath()].find(existsSync);
}
