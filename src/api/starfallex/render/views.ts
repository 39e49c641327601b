// Views of the world, drawn into textures. Only the page can paint them.

import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { Recorder } from "../../../draw/recorder";
import { t } from "../../../lua";
import { api, onlyOn } from "../../core/declare";
import { perChip } from "../../core/state";
import { describedView } from "./eye";
import { within } from "./fields";
import { canvasOf, passOf, renderState } from "./state";
import { noteCovering, TARGET_SIDE, TARGET_SIZE } from "./targets";
import { Texture } from "./texture";

export const VIEWS_PER_FRAME = 2;

const VIEW_COST = 200_000;
const SCREEN_COPIES = [
  "_rt_fullframefb",
  "_rt_fullframefb1",
  "_rt_fullframefb2",
  "_rt_fullframefb3",
];
/** The game fills this one by itself, in every frame. */
const LIVE_COPY = "_rt_poweroftwofb";
const WITHOUT_CHIPS = "It shows the world without what chips draw in it, and only in the page.";

const screenCopies = perChip(() => new Map<string, { texture: Texture; tick?: number }>());

function screenCopy(chip: Instance, name: string): { texture: Texture; tick?: number } {
  const copy = screenCopies(chip).get(name) ?? { texture: new Texture(chip, ...TARGET_SIZE) };
  screenCopies(chip).set(name, copy);
  return copy;
}

/** The copy of the player's view that has this texture name. */
export function screenCopyNamed(chip: Instance, name: string): Texture | undefined {
  return name === LIVE_COPY || SCREEN_COPIES.includes(name)
    ? screenCopy(chip, name).texture
    : undefined;
}

function copyScreen(chip: Instance, name: string): void {
  const copy = screenCopy(chip, name);
  if (copy.tick === chip.host.tick) return;
  copy.tick = chip.host.tick;
  const recorder = new Recorder();
  recorder.scene({ models: [], showsWorld: true });
  copy.texture.add(recorder.finish(), true);
}

export function refreshLiveCopy(chip: Instance): void {
  if (screenCopies(chip).has(LIVE_COPY)) chip.guard("", () => copyScreen(chip, LIVE_COPY));
}

function screenCopyName(index: number): string {
  if (!(index in SCREEN_COPIES))
    throw libraryError(`Invalid screen effect texture index: ${index}`);
  return SCREEN_COPIES[index];
}

const copyIndex = t.optional(t.integer("index"), 0);

export const viewLibrary = onlyOn("client", [
  api("render.renderView", {
    doc: "Draws the world into the selected render target, from `origin` and `angles`. It also takes `fov`, `aspectratio`, `x`, `y`, `w`, `h`, `znear`, `zfar` and `ortho`. Only for RenderScene.",
    differs: `${WITHOUT_CHIPS} No hooks run for it.`,
    params: [t.table("camera")],
    cost: VIEW_COST,
    run(chip, options) {
      const pass = passOf(chip);
      const view = describedView(chip, options, TARGET_SIZE, "aspectratio");
      if (pass.viewsLeft === undefined)
        throw libraryError("Can't use render.renderView outside of renderscene hook.");
      if (pass.viewsLeft === 0)
        throw libraryError(
          `Max rendered views per frame exceeded! The limit is ${VIEWS_PER_FRAME}.`,
        );
      pass.viewsLeft--;
      const [x, y] = view.area;
      const [, , width, height] = view.area.map((side) => within(side, 1, TARGET_SIDE));
      if (x === 0 && y === 0 && Math.min(width, height) === TARGET_SIDE) noteCovering(chip);
      canvasOf(chip).scene({
        view: { ...view, area: [x, y, width, height] },
        models: [],
        showsWorld: true,
      });
    },
  }),
  api("render.renderViewsLeft", {
    doc: "Returns how many more times `render.renderView` may be called in this frame.",
    params: [],
    returns: "number",
    run: (chip) => renderState(chip).pass?.viewsLeft ?? VIEWS_PER_FRAME,
  }),
  api("render.isInRenderView", {
    doc: "Tells whether the hook is running for a `render.renderView`.",
    differs: "No hooks run for one, so it is always false.",
    params: [],
    returns: "boolean",
    run: () => false,
  }),
  api("render.getScreenEffectTexture", {
    doc: "Returns the name of one of four textures that can hold the player's view.",
    params: [copyIndex],
    returns: "string",
    run: (_, index) => screenCopyName(index),
  }),
  api("render.updateScreenEffectTexture", {
    doc: "Copies the player's view into one of four textures.",
    differs: WITHOUT_CHIPS,
    params: [copyIndex],
    cost: 5000,
    run: (chip, index) => copyScreen(chip, screenCopyName(index)),
  }),
]);
