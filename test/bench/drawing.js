// What a busy screen costs in script, from the chip's Lua to the triangles that the page uploads.

import { pathToFileURL } from "node:url";
import { best, bundleScript, printTable } from "./harness.js";

/** How each rectangle gets its colour. */
const COLORINGS = {
  "one colour": "",
  "setRGBA for each": "render.setRGBA(x * 2, y * 2, frame % 256, 255)",
  "a new Color for each": "render.setColor(Color(x * 2, y * 2, frame % 256))",
};

export async function drawing() {
  const script = await bundleScript("test/draw/busy-screen.js");
  const { busyScreen } = await import(pathToFileURL(script));
  const rows = {};
  for (const [name, statement] of Object.entries(COLORINGS)) {
    const [{ tick, triangles, seconds }] = await best(() => busyScreen(statement));
    rows[name] = {
      simulation: 1000 * tick,
      triangles: 1000 * triangles,
      both: 1000 * seconds,
      target: "4",
    };
  }
  printTable("A screen of 10,000 rectangles and 200 texts (ms a frame)", rows);
}
