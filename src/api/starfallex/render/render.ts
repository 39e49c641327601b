// Screens and colours.

import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { coerceToNumber, LuaTable, t, type LuaValue } from "../../../lua";
import { eyePosition, type Entity } from "../../../world/entity";
import { basisOf } from "../../../world/geometry";
import { pixelHit, SCREEN_FACE, SCREEN_PIXELS, SCREEN_UNITS } from "../../../world/screen-space";
import { api, onlyOn } from "../../core/declare";
import { isTutorial } from "../../core/dialect";
import { entity, liveEntity, localPlayerId, player, wrapEntity } from "../../core/entities";
import { isLinkedToHud } from "../../core/permissions";
import { ANGLE, COLOR, VECTOR } from "../../core/tuples";
import { gameSizeOf } from "./eye";
import { renderState } from "./state";

function screenOr(chip: Instance, given: Entity | undefined): Entity {
  const screen = given ?? renderState(chip).pass?.display ?? chip.entity;
  if (screen.type !== "screen") throw libraryError("Invalid screen");
  return screen;
}

const channel = (name: string): t.Param<number> => t.optional(t.numeric(name), 255);

/** The game takes any list for a colour, and fills it up with 255. */
const levelOf = (part: LuaValue): number =>
  typeof part === "number" ? part : (coerceToNumber(part) ?? 255);

export const renderLibrary = onlyOn("client", [
  api("render.setColor", {
    doc: "Sets the colour of what is drawn next.",
    params: [{ ...t.table("color"), type: "Color" }],
    cost: 40,
    run: (chip, { array }) =>
      renderState(chip).recorder.setColor(
        levelOf(array[0]),
        levelOf(array[1]),
        levelOf(array[2]),
        levelOf(array[3]),
      ),
  }),
  api("render.setRGBA", {
    doc: "Sets the colour of what is drawn next, from numbers from 0 to 255.",
    params: [channel("r"), channel("g"), channel("b"), channel("a")],
    cost: 40,
    run: (chip, r, g, b, a) => renderState(chip).recorder.setColor(r, g, b, a),
  }),
  api("render.getColor", {
    doc: "Returns the drawing colour.",
    params: [],
    returns: "Color",
    run: (chip) => COLOR.wrap(renderState(chip).recorder.color),
  }),
  api("render.setBackgroundColor", {
    doc: "Sets the colour from which a screen's frames start.",
    params: [COLOR.param("color"), t.optional(entity("screen"))],
    run(chip, color, screen) {
      if ((screen ?? renderState(chip).pass?.display)?.type === "hud") return;
      renderState(chip).backgrounds.set(screenOr(chip, screen).id, color);
    },
  }),
  api("render.getResolution", {
    doc: "Returns the width and height of what is being drawn on, in pixels.",
    params: [],
    returns: "number, number",
    run(chip) {
      const isScreen = chip.entity.type !== "hud" && isTutorial(chip);
      const own = isScreen ? [SCREEN_PIXELS, SCREEN_PIXELS] : gameSizeOf(chip);
      return [...(renderState(chip).pass?.size ?? own)];
    },
  }),
  api("render.getScreenInfo", {
    doc: "Returns a screen's shape: `RS` is units a pixel, and `RatioX` its height over its width.",
    differs: "Every screen is square, and of one size.",
    params: [t.optional(entity("screen"))],
    returns: "table",
    cost: 1000,
    run(chip, screen) {
      if (screen) screenOr(chip, screen);
      const half = SCREEN_UNITS / 2;
      return LuaTable.record({
        Name: "Panel 2 (1:1)",
        RS: SCREEN_UNITS / SCREEN_PIXELS,
        RatioX: 1,
        offset: VECTOR.wrap([0, 0, SCREEN_FACE]),
        rot: ANGLE.wrap([0, 90, 180]),
        x1: -half,
        x2: half,
        y1: -half,
        y2: half,
        z: 0,
      });
    },
  }),
  api("render.isHUDActive", {
    doc: "Tells whether this player is linked to the chip's HUD.",
    params: [],
    returns: "boolean",
    cost: 300,
    run: (chip) => isLinkedToHud(chip, localPlayerId(chip)),
  }),
  api("render.getScreenEntity", {
    doc: "Returns the screen that is being drawn, or nil.",
    params: [],
    returns: "Entity?",
    run(chip) {
      const screen = renderState(chip).pass?.display;
      const isHud = screen?.type === "hud" && screen !== chip.entity;
      return screen && !isHud ? wrapEntity(screen.id) : undefined;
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
