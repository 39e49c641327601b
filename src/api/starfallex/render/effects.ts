// Materials that change a texture's colours, and blur.

import type { Instance } from "../../../chip/instance";
import { ADDITIVE, Equation, Factor, LEAVE, REPLACE, type Blend } from "../../../draw/style";
import { t, type LuaTable } from "../../../lua";
import { aliases, api, notSimulated, onlyOn } from "../../core/declare";
import { field, within } from "./fields";
import { anyMaterial, type Material } from "./material";
import type { Paint } from "./paint";
import { canvasOf, passOf, renderState } from "./state";
import { inOwnPixels, TARGET_SIDE, targetNamed, targetPassOf } from "./targets";

const EFFECT_COST = 500;
const BLUR_COST = 50_000;
const BLUR_STEPS = [0, -1, 1, -0.5, 0.5, -0.75, 0.75, -0.25, 0.25];
const MAX_FACTOR = 1024;
/** How much red, green and blue each add to brightness. */
const LUMA = [0.299, 0.587, 0.114];

const SUBTRACTIVE: Blend = {
  color: [Factor.SrcAlpha, Factor.One, Equation.ReverseSubtract],
  alpha: LEAVE,
};

const source = t.either("source", anyMaterial, t.string);

function setEffect(chip: Instance, from: Material | string, effect: Paint): void {
  const pass = passOf(chip);
  const texture = typeof from === "string" ? targetNamed(chip, from).id : from.paint.texture;
  pass.material = { paint: { texture, ignoresDepth: true, ...effect } };
}

/** The rows of a `recolor` that does what a function does, given that it is linear. */
function rowsOf(change: (color: number[]) => number[]): number[] {
  const base = change([0, 0, 0]);
  const columns = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ].map(change);
  return base.flatMap((offset, row) => [...columns.map((column) => column[row] - offset), offset]);
}

const factor = (value: number): number => within(value, -MAX_FACTOR, MAX_FACTOR);

function colorModify(options: LuaTable): number[] {
  const read = (fallback: number, key: string, other = key): number =>
    factor(field(options, key, t.number) ?? field(options, other, t.number) ?? fallback);
  const [added, spread] = ["add", "mul"].map((verb) =>
    [..."rgb"].map((channel) => read(0, verb + channel)),
  );
  const [brightness, contrast] = [read(0, "brightness"), read(1, "contrast")];
  const [saturation, inversion] = [read(1, "colour", "color"), read(0, "inv", "invert")];
  return rowsOf((color) => {
    const lumaOf = (parts: number[]): number =>
      parts.reduce((sum, part, at) => sum + part * LUMA[at], 0);
    const lit = color.map(
      (part, at) => (part + added[at] + spread[at] * lumaOf(color) + brightness) * contrast,
    );
    return lit
      .map((part) => lumaOf(lit) + (part - lumaOf(lit)) * saturation)
      .map((part) => part + (1 - 2 * part) * inversion);
  });
}

/** Replaces the selected target with the mean of copies of it, shifted by up to this much. */
function smear(chip: Instance, across: number, down: number): void {
  const [state, canvas] = [renderState(chip), canvasOf(chip)];
  const { target } = state;
  if (!target || across + down === 0) return;
  state.flushTarget();
  inOwnPixels(canvas, () =>
    BLUR_STEPS.forEach((step, index) => {
      canvas.restyle({ blend: index === 0 ? REPLACE : undefined });
      canvas.setColor(255, 255, 255, Math.round(255 / (index + 1)));
      canvas.image(target.id, [step * across, step * down, TARGET_SIDE, TARGET_SIDE]);
    }),
  );
  state.flushTarget();
}

const library = [
  api("render.setMaterialEffectAdd", {
    doc: "Makes textured shapes add a material or a render target to what is behind them.",
    params: [source],
    cost: EFFECT_COST,
    run: (chip, from) => setEffect(chip, from, { blend: ADDITIVE }),
  }),
  api("render.setMaterialEffectSub", {
    doc: "Makes textured shapes subtract a material or a render target from what is behind them.",
    params: [source],
    cost: EFFECT_COST,
    run: (chip, from) => setEffect(chip, from, { blend: SUBTRACTIVE }),
  }),
  api("render.setMaterialEffectBloom", {
    doc: "Like `render.setMaterialEffectAdd`, with a strength for each channel and one for all.",
    differs: "The strengths only multiply the colour.",
    params: [source, t.number("r"), t.number("g"), t.number("b"), t.number("strength")],
    cost: EFFECT_COST,
    run(chip, from, r, g, b, strength) {
      const recolor = rowsOf((color) =>
        color.map((part, at) => part * factor([r, g, b][at]) * factor(strength)),
      );
      setEffect(chip, from, { blend: ADDITIVE, recolor });
    },
  }),
  api("render.setMaterialEffectDownsample", {
    doc: "Makes textured shapes show a material or a render target, darkened and then multiplied.",
    params: [source, t.number("darken"), t.number("multiply")],
    cost: EFFECT_COST,
    run(chip, from, darken, multiply) {
      const recolor = rowsOf((color) =>
        color.map((part) => (part - within(darken, -1, 1)) * within(multiply, 0, MAX_FACTOR)),
      );
      setEffect(chip, from, { recolor });
    },
  }),
  api("render.setMaterialEffectColorModify", {
    doc: "Makes textured shapes show a material or a render target with changed `brightness`, `contrast`, `colour`, `inv`, `addr` and `mulr`, and the same for g and b.",
    differs: "The formula is not the game's own.",
    params: [source, t.table("changes")],
    cost: 4 * EFFECT_COST,
    run: (chip, from, options) => setEffect(chip, from, { recolor: colorModify(options) }),
  }),
  api("render.drawBlurEffect", {
    doc: "Blurs the selected render target by some pixels across and down.",
    differs: "It is one box blur, whatever `passes` is.",
    params: [t.number("across"), t.number("down"), t.optional(t.number("passes"))],
    cost: BLUR_COST,
    run(chip, across, down) {
      targetPassOf(chip);
      smear(chip, 2 * within(across, 0, TARGET_SIDE), 0);
      smear(chip, 0, 2 * within(down, 0, TARGET_SIDE));
    },
  }),
];

const COSMETIC = {
  setMaterialEffectTexturize: "Shades a texture with a pattern.",
  setChipOverlay: "Shows a render target in the chip's tooltip.",
  setScreenDimensions: "Resizes a custom screen.",
  setTextureFromScreen: "Makes textured shapes show a Wiremod GPU's picture.",
  setViewPort: "Squeezes drawing into a rectangle.",
  setWriteDepthToDestAlpha: "Makes models write their depth to the alpha channel.",
  depthRange: "Sets the range of depths that drawing writes.",
  screenShake: "Shakes the player's view.",
};

export const effectLibrary = onlyOn("client", [
  ...library,
  ...aliases(library, {
    "render.setMaterialEffectColourModify": "render.setMaterialEffectColorModify",
  }),
  ...Object.entries(COSMETIC).map(([name, doc]) =>
    notSimulated(`render.${name}`, { doc, cosmetic: true }),
  ),
]);
