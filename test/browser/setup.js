import { startServer } from "../cli/command";
import { findBrowser } from "./find-browser";

export default async function setup({ provide }) {
  const browserPath = findBrowser();
  if (!browserPath) {
    const problem = "The browser tests cannot run: install Chrome or Chromium, or set CHROME_PATH.";
    if (process.env.CI) throw new Error(problem);
    console.warn(`${problem} They are skipped.`);
  }
  const { url, stop } = await startServer();
  provide("browserPath", browserPath);
  provide("appUrl", url);
  return stop;
}
