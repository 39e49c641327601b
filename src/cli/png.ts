import { createRequire } from "node:module";
import { createCanvas, GlobalFonts, type Canvas } from "@napi-rs/canvas";
import { paintCanvas } from "../draw/canvas-painter";
import { FACES, familyOf } from "../draw/faces";
import type { DrawList } from "../draw/list";
import { SCREEN_PIXELS } from "../world/screen-space";
import { writeBytes } from "./disk";

export function registerFonts(): void {
  const require = createRequire(import.meta.url);
  for (const { id, file } of FACES) {
    if (!GlobalFonts.has(familyOf(id)))
      GlobalFonts.registerFromPath(require.resolve(file), familyOf(id));
  }
}

/** A screen as it looks from the front. With no list it is blank. */
export function paintScreen(list: DrawList | undefined): Canvas {
  registerFonts();
  const canvas = createCanvas(SCREEN_PIXELS, SCREEN_PIXELS);
  const context = canvas.getContext("2d");
  if (list) paintCanvas(context, list, SCREEN_PIXELS, SCREEN_PIXELS);
  context.globalCompositeOperation = "destination-over";
  context.fillStyle = "black";
  context.fillRect(0, 0, SCREEN_PIXELS, SCREEN_PIXELS);
  return canvas;
}

export function savePng(path: string, list: DrawList | undefined): void {
  writeBytes(path, paintScreen(list).encodeSync("png"));
}
