// Screens and colours.

import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { LuaTable, t } from "../../../lua";
import { DEFAULT_VIEW_SIZE, eyePosition, type Entity } from "../../../world/entity";
import { basisOf } from "../../../world/geometry";
import { pixelHit, SCREEN_PIXELS, SCREEN_UNITS } from "../../../world/screen-space";
import { api, onlyOn } from "../../core/declare";
import { entity, liveEntity, localPlayerId, player, wrapEntity } from "../../core/entities";
import { COLOR } from "../../core/tuples";
import { passOf, renderState } from "./state";

function screenOr(chip: Instance, given: Entity | undefined): Entity {
  const screen = given ?? renderState(chip).pass?.display ?? chip.entity;
  if (screen.type !== "screen") throw libraryError("Invalid screen");
  return screen;
}

export const renderLibrary = onlyOn("client", [
  api("render.setColor", {
    doc: "Sets the colour of what is drawn next.",
    params: [COLOR.param("color")],
    cost: 40,
    run: (chip, color) => renderState(chip).recorder.setColor(...color),
  }),
  api("render.setRGBA", {
    doc: "Sets the colour of what is drawn next, from numbers from 0 to 255.",
    params: [t.numeric("r"), t.numeric("g"), t.numeric("b"), t.optional(t.numeric("a"), 255)],
    cost: 40,
    run: (chip, r, g, b, a) => renderState(chip).recorder.setColor(r, g, b, a),
  }),
  api("render.getColor", {
    doc: "Returns the drawing colour.",
    params: [],
    returns: "Color",
    run: (chip) => COLOR.wrap(renderState(chip).recorder.color),
  }),
  api("render.clear", {
    doc: "Fills the selected render target. It leaves a screen alone, as each frame starts blank.",
    params: [t.optional(COLOR.param("color"))],
    run: (chip) => void passOf(chip),
  }),
  api("render.setBackgroundColor", {
    doc: "Sets the colour from which a screen's frames start.",
    params: [COLOR.param("color"), t.optional(entity("screen"))],
    run(chip, color, screen) {
      renderState(chip).backgrounds.set(screenOr(chip, screen).id, color);
    },
  }),
  api("render.getResolution", {
    doc: "Returns the width and height of what is being drawn on, in pixels.",
    params: [],
    returns: "number, number",
    run(chip) {
      const { viewSize = DEFAULT_VIEW_SIZE } = liveEntity(chip, localPlayerId(chip));
      const own = chip.entity.type === "hud" ? viewSize : [SCREEN_PIXELS, SCREEN_PIXELS];
      return [...(renderState(chip).pass?.size ?? own)];
    },
  }),
  api("render.getScreenInfo", {
    doc: "Returns a screen's shape: `RS` is units a pixel, and `RatioX` its height over its width.",
    differs: "It has only these two fields and `Name`.",
    params: [],
    returns: "table",
    run: () => LuaTable.record({ Name: "Panel 2x2", RS: SCREEN_UNITS / SCREEN_PIXELS, RatioX: 1 }),
  }),
  api("render.getScreenEntity", {
    doc: "Returns the screen that is being drawn, or nil.",
    params: [],
    returns: "Entity?",
    run(chip) {
      const screen = renderState(chip).pass?.display;
      return screen && wrapEntity(screen.id);
    },
  }),
  api("render.cursorPos", {
    doc: "Returns the pixel at which a player aims, or nil if it is off the screen.",
    params: [t.optional(player("player")), t.optional(entity("screen"))],
    returns: "number?, number?",
    cost: 300,
    run(chip, viewer = liveEntity(chip, localPlayerId(chip)), given) {
      const screen = screenOr(chip, given);
      const { pointer } = viewer;
      if (pointer) return pointer.screen === screen.id ? [pointer.x, pointer.y] : undefined;
      return pixelHit(screen, eyePosition(viewer), basisOf(viewer.ang).forward);
    },
  }),
]);
