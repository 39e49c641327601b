import { libraryError } from "../../chip/failure";
import type { Instance } from "../../chip/instance";
import { Handle, t, type LuaFunction, type LuaTable } from "../../lua";
import * as portable from "../../math";
import { SCREEN_PIXELS } from "../../world/screen-space";
import { api, onlyOn } from "../core/declare";
import { perChip } from "../core/state";
import { rectangle } from "../starfallex/render/shapes";
import { canvasOf, Pass, record } from "../starfallex/render/state";
import { Texture } from "../starfallex/render/texture";
import { TEXTURE, texture } from "../starfallex/render/textures";

const MAX_TARGETS = 20;
const MAX_SIDE = 2048;
const MAX_QUEUED = 1000;
const CREATE_COST = 20000;

const targetState = perChip(() => ({
  targets: new Set<Texture>(),
  queue: [] as { target: Texture; draw: LuaFunction }[],
}));

/** Runs the drawing that was asked for before this frame. What that asks for waits for the next. */
export function drawQueuedTargets(chip: Instance): void {
  for (const { target, draw } of targetState(chip).queue.splice(0)) {
    const pass = new Pass([target.width, target.height]);
    if (!target.isValid) continue;
    const { list } = record(chip, pass, () => chip.callBack(draw));
    chip.guard("", () => target.add(list));
  }
}

function create(chip: Instance, width: number, height: number): LuaTable {
  const { targets } = targetState(chip);
  if (
    ![width, height].every(
      (side) => side >= 1 && side <= MAX_SIDE && Number.isInteger(portable.log2(side)),
    )
  ) {
    throw libraryError(
      `Width and height must be powers of 2 up to ${MAX_SIDE}, not ${width} and ${height}`,
    );
  }
  if (targets.size >= MAX_TARGETS)
    throw libraryError(`Too many render targets: a chip may have ${MAX_TARGETS}`);
  const target = new Texture(chip, width, height);
  targets.add(target);
  return TEXTURE.adopt(new Handle(target));
}

const self = texture("self");

export const renderTargetLibrary = onlyOn("client", [
  api("rendertarget.create", {
    doc: "Makes a see-through render target of a screen's size.",
    params: [],
    returns: "RenderTarget",
    cost: CREATE_COST,
    run: (chip) => create(chip, SCREEN_PIXELS, SCREEN_PIXELS),
  }),
  api("rendertarget.createWithSize", {
    doc: "Makes a see-through render target. Its sides must be powers of 2.",
    params: [t.number("width"), t.number("height")],
    returns: "RenderTarget",
    cost: CREATE_COST,
    run: create,
  }),
  api("RenderTarget:drawToTexture", {
    doc: "Runs `draw` in the next frame, with all drawing going into the target, which keeps it.",
    params: [self, t.func("draw")],
    cost: 200,
    run(chip, target, draw) {
      if (targetState(chip).queue.push({ target, draw }) > MAX_QUEUED) {
        throw libraryError(`Too many drawToTexture calls: ${MAX_QUEUED} may wait at once`);
      }
    },
  }),
  api("RenderTarget:draw", {
    doc: "Stretches the target over a rectangle, tinted by the current colour.",
    params: [self, ...rectangle],
    cost: 400,
    run: (chip, { id }, ...area) => canvasOf(chip).image(id, area),
  }),
  api("RenderTarget:getSize", {
    doc: "Returns the width and height.",
    params: [self],
    returns: "number, number",
    run: (_, { width, height }) => [width, height],
  }),
  api("RenderTarget:isValid", {
    doc: "Tells whether it has not been removed.",
    params: [self],
    returns: "boolean",
    run: (_, target) => target.isValid,
  }),
  api("RenderTarget:remove", {
    doc: "Frees the target.",
    params: [self],
    run(chip, target) {
      targetState(chip).targets.delete(target);
      target.destroy();
    },
  }),
]);
