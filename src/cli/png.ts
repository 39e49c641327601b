import { createRequire } from "node:module";
import { createCanvas, GlobalFonts, type Canvas } from "@napi-rs/canvas";
import { CanvasPainter, type Context2D } from "../draw/canvas-painter";
import { FACES, familyOf } from "../draw/faces";
import { EMPTY_LIST } from "../draw/list";
import type { Frame } from "../sim/messages";
import { DEFAULT_VIEW_SIZE, type Entities, type Entity } from "../world/entity";
import { SCREEN_PIXELS } from "../world/screen-space";
import { writeBytes } from "./disk";

export function registerFonts(): void {
  const require = createRequire(import.meta.url);
  for (const { id, file } of FACES) {
    if (!GlobalFonts.has(familyOf(id)))
      GlobalFonts.registerFromPath(require.resolve(file), familyOf(id));
  }
}

/** A canvas that needs no browser. */
export function headlessContext(width: number, height: number): Context2D {
  registerFonts();
  return createCanvas(width, height).getContext("2d") as unknown as Context2D;
}

/** Saves the last frame of a run. It must follow every frame, for the render targets. */
export class Camera {
  private readonly painter = new CanvasPainter(headlessContext);

  private hasSceneInTarget = false;

  constructor(private readonly path: string) {}

  follow({ targets }: Frame): void {
    for (const update of targets) this.painter.update(update);
    this.hasSceneInTarget ||= targets.some(({ list }) => list?.scenes.length);
  }

  /** Saves the first screen, or else the first HUD. Returns whether there was either. */
  save({ sights }: Frame, entities: Entities): boolean {
    const firstOf = (wanted: string): Entity | undefined =>
      [...entities.values()].find(({ type }) => type === wanted);
    const shown = firstOf("screen") ?? firstOf("hud");
    if (!shown) return false;
    const list = sights.pictures.find(({ display }) => display === shown.id)?.list ?? EMPTY_LIST;
    if (list.scenes.length > 0 || this.hasSceneInTarget)
      console.error(`wirefall: ${this.path} lacks the 3D models, which only the page can draw`);
    if (shown.type === "hud" && sights.pictures.some(({ isInWorld }) => isInWorld))
      console.error(
        `wirefall: ${this.path} lacks what is drawn in the world, which only the page shows`,
      );
    const [width, height] =
      shown.type === "hud" ? DEFAULT_VIEW_SIZE : [SCREEN_PIXELS, SCREEN_PIXELS];
    const canvas = this.painter.picture(list, width, height).canvas as unknown as Canvas;
    writeBytes(this.path, canvas.encodeSync("png"));
    return true;
  }
}
