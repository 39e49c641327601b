import type { Fog, GuiClaims, MovedEye, Picture } from "../api";
import type { Entity } from "../world/entity";
import type { Rgba } from "../world/ports";
import type { Frame } from "./messages";

/** What one player sees of the chips in one tick. Each replaces the one before. */
export interface Sights {
  /** By screen, HUD or emitter. Any other is blank. A HUD may have a second, drawn in the world. */
  pictures: (Picture & { display: number; isInWorld?: boolean })[];
  halos: { entity: number; color: Rgba }[];
  gui: GuiClaims[];
  /** Entities that this player alone sees. One with the id of a shared entity replaces it. */
  locals: Entity[];
  /** What a chip has made of the camera, the fog and the crosshair. */
  eye?: MovedEye;
  fog?: Fog;
  hidesCrosshair?: boolean;
}

export function emptySights(): Sights {
  return { pictures: [], halos: [], gui: [], locals: [] };
}

/** Where chips did not draw, their pictures stay. */
export function sightsAfter(before: Sights, { sights, isUndrawn }: Frame): Sights {
  return isUndrawn ? { ...before, locals: sights.locals } : sights;
}
