// Named render targets.

import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { Clears, EVERYWHERE } from "../../../draw/list";
import { Recorder, type Rgba } from "../../../draw/recorder";
import { UNIT_MATRIX, type Area, type Size } from "../../../draw/view";
import { t } from "../../../lua";
import { api, onlyOn } from "../../core/declare";
import { perChip, perOwner } from "../../core/state";
import { COLOR } from "../../core/tuples";
import { popView, pushView } from "./matrices";
import { passOf, renderState, type Pass } from "./state";
import { Texture } from "./texture";

export const TARGET_SIDE = 1024;
export const TARGET_SIZE: Size = [TARGET_SIDE, TARGET_SIDE];
export const BLACK: Rgba = [0, 0, 0, 255];

const MAX_TARGETS = 20;
const CREATE_COST = 50_000;
const SELECT_COST = 5000;
const CLEAR_COST = 2000;

const inUse = perOwner(() => ({ count: 0 }));

export const targetsOf = perChip((chip) => {
  const targets = new Map<string, Texture>();
  chip.cleanups.add(() => (inUse(chip).count -= targets.size));
  return targets;
});

export function createTarget(chip: Instance, name: string): Texture {
  const targets = targetsOf(chip);
  if (targets.has(name)) throw libraryError("A rendertarget with this name already exists!");
  if (inUse(chip).count >= MAX_TARGETS)
    throw libraryError(`Too many render targets: a player may have ${MAX_TARGETS}`);
  const target = new Texture(chip, ...TARGET_SIZE);
  targets.set(name, target);
  inUse(chip).count++;
  const blank = new Recorder();
  blank.clear(BLACK);
  target.add(blank.finish(), true);
  return target;
}

export function destroyTarget(chip: Instance, name: string): void {
  const target = targetNamed(chip, name);
  renderState(chip).flushTarget();
  targetsOf(chip).delete(name);
  inUse(chip).count--;
  target.destroy();
}

export function targetNamed(chip: Instance, name: string): Texture {
  const target = targetsOf(chip).get(name);
  if (!target) throw libraryError(`Invalid Rendertarget: '${name}'`);
  return target;
}

/** Throws unless a render target is selected. */
export function targetPassOf(chip: Instance): Pass {
  const pass = passOf(chip);
  if (!pass.isInTarget) throw libraryError("Cannot use this function outside of a rendertarget.");
  return pass;
}

/** Sends drawing to a render target, or with none, to nothing at all. */
export function enterTarget(chip: Instance, target: Texture | undefined): void {
  const [pass, state] = [passOf(chip), renderState(chip)];
  if (target !== state.target) state.flushTarget();
  state.target = target;
  if (pass.isInTarget) return;
  pass.isInTarget = true;
  state.aside.continueFrom(state.own);
  state.recorder = state.aside;
  state.aside.restyle({ stencil: undefined });
  pushView(chip, {});
}

function leaveTarget(chip: Instance): void {
  const [pass, state] = [passOf(chip), renderState(chip)];
  if (!pass.isInTarget || pass.isOffscreen) return;
  if (pass.views.length > 0) popView(chip);
  pass.isInTarget = false;
  state.own.continueFrom(state.aside);
  state.recorder = state.own;
  if (pass.display?.type === "screen") state.own.restyle({ stencil: undefined });
}

/** Call ahead of drawing that will hide the whole of the selected render target. */
export function noteCovering(chip: Instance): void {
  const state = renderState(chip);
  if (passOf(chip).isInTarget && state.aside.isEmpty) state.covers = true;
}

/** Call ahead of drawing a rectangle, plain or with an opaque texture. Many chips clear that way. */
export function noteRectangle(chip: Instance, [x, y, width, height]: Area): void {
  const reach = Math.min(x + width, y + height);
  if (!(reach >= TARGET_SIDE && Math.max(x, y) <= 0 && Number.isFinite(width + height))) return;
  const { color, matrix, clip, style } = renderState(chip).recorder;
  const isPlain =
    matrix === UNIT_MATRIX && clip === EVERYWHERE && !Object.values(style).some(Boolean);
  if (isPlain && color[3] === 255) noteCovering(chip);
}

function clear(chip: Instance, color: Rgba, depth: boolean, stencil: boolean): void {
  if (!passOf(chip).isInTarget) return;
  noteCovering(chip);
  const parts = Clears.Color + (depth ? Clears.Depth : 0) + (stencil ? Clears.Stencil : 0);
  renderState(chip).recorder.clear(color, parts);
}

/** Runs `draw` in the picture's own pixels, whatever the matrix, camera and scissor are. */
export function inOwnPixels(canvas: Recorder, draw: () => void): void {
  canvas.briefly(() => {
    const { color } = canvas;
    canvas.reset();
    canvas.setColor(...color);

    draw();
  });
}

/** Anything false counts as nil. */
const nameOrNone = t.optional(
  t.kind("string", (value) =>
    value === false ? undefined : typeof value === "string" ? value : t.MISMATCH,
  )("name"),
);
const otherBuffers = [t.truthy("clearDepth"), t.truthy("clearStencil")] as const;

export const targetLibrary = onlyOn("client", [
  api("render.createRenderTarget", {
    doc: "Makes a black picture of 1024 by 1024 pixels, which keeps what is drawn on it.",
    params: [t.string("name")],
    cost: CREATE_COST,
    run: (chip, name) => void createTarget(chip, name),
  }),
  api("render.destroyRenderTarget", {
    doc: "Frees a render target.",
    params: [t.string("name")],
    cost: SELECT_COST,
    run: destroyTarget,
  }),
  api("render.renderTargetExists", {
    doc: "Tells whether the chip has a render target with this name.",
    params: [t.string("name")],
    returns: "boolean",
    run: (chip, name) => targetsOf(chip).has(name),
  }),
  api("render.selectRenderTarget", {
    doc: "Sends drawing to a render target, or with nil, back to the screen or HUD.",
    differs:
      "A screen or HUD shows a target as it is at the end of the frame, not as it was when drawn.",
    params: [nameOrNone],
    cost: SELECT_COST,
    run(chip, name) {
      passOf(chip);
      if (name === undefined) leaveTarget(chip);
      else enterTarget(chip, targetNamed(chip, name));
    },
  }),
  api("render.isInRenderTarget", {
    doc: "Tells whether drawing goes to a render target.",
    params: [],
    returns: "boolean",
    run: (chip) => renderState(chip).pass?.isInTarget ?? false,
  }),
  api("render.setRenderTargetTexture", {
    doc: "Makes textured shapes show a render target, or with nil or an unknown name, plain colour.",
    params: [nameOrNone],
    cost: 200,
    run(chip, name) {
      const target = name === undefined ? undefined : targetsOf(chip).get(name);
      passOf(chip).material = target && { paint: { texture: target.id, ignoresDepth: true } };
    },
  }),
  api("render.clear", {
    doc: "Fills the selected render target. It leaves a screen alone, as each frame starts blank.",
    params: [t.optional(COLOR.param("color"), BLACK), ...otherBuffers],
    cost: CLEAR_COST,
    run: clear,
  }),
  api("render.clearRGBA", {
    doc: "Like `render.clear`, from numbers from 0 to 255.",
    params: [
      t.numeric("r"),
      t.numeric("g"),
      t.numeric("b"),
      t.optional(t.numeric("a"), 255),
      ...otherBuffers,
    ],
    cost: CLEAR_COST,
    run: (chip, r, g, b, a, depth, stencil) => clear(chip, [r, g, b, a], depth, stencil),
  }),
  api("render.clearDepth", {
    doc: "Forgets how far away earlier drawing was. Without it, models are hidden behind the screen.",
    params: [t.truthy("clearStencil")],
    cost: CLEAR_COST,
    run(chip, stencil) {
      const pass = passOf(chip);
      pass.isDepthClear = true;
      if (pass.isInTarget || pass.display?.type === "hud")
        renderState(chip).recorder.clear(BLACK, Clears.Depth + (stencil ? Clears.Stencil : 0));
    },
  }),
]);
