// What decides which pixels a shape changes, and how: scissor, stencil, depth, planes and blending.

import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { Clears, EVERYWHERE } from "../../../draw/list";
import type { Recorder } from "../../../draw/recorder";
import {
  Comparison,
  Equation,
  Factor,
  INVISIBLE,
  MAX_CUTS,
  NEUTRAL_STENCIL,
  StencilOp,
  type Mix,
  type Stencil,
} from "../../../draw/style";
import { t } from "../../../lua";
import { api, onlyOn, type Declaration } from "../../core/declare";
import { VECTOR } from "../../core/tuples";
import { finite, within } from "./fields";
import { passOf, recorderOf, renderState } from "./state";
import { BLACK, inOwnPixels } from "./targets";

const SETTING_COST = 100;
const CLEAR_COST = 2000;
const POINT_FILTER = 1;

const corners = [
  t.numeric("startX"),
  t.numeric("startY"),
  t.numeric("endX"),
  t.numeric("endY"),
] as const;

/** The game needs the stencil to draw a screen, and so keeps it from chips there. */
function stencilRecorder(chip: Instance): Recorder | undefined {
  const { pass, recorder } = renderState(chip);
  if (pass?.display?.type === "screen" && !pass.isInTarget)
    throw libraryError("Stencil operations must be used inside RenderTarget or HUD");
  return pass && recorder;
}

function setStencil(chip: Instance, changes: Partial<Stencil>): void {
  const recorder = stencilRecorder(chip);
  if (!recorder) return;
  const pass = passOf(chip);
  pass.stencil = { ...pass.stencil, ...changes };
  if (recorder.style.stencil) recorder.restyle({ stencil: pass.stencil });
}

const toByte = (value: number): number => value & 255;
const toComparison = (value: number): number => within(value, Comparison.Never, Comparison.Always);
const toOperation = (value: number): number => within(value, StencilOp.Keep, StencilOp.Decrement);

function stencilSetter(
  title: string,
  key: keyof Stencil,
  fit: (value: number) => number,
  doc: string,
): Declaration {
  return api(`render.setStencil${title}`, {
    doc,
    params: [t.integer("value")],
    cost: SETTING_COST,
    run: (chip, value) => setStencil(chip, { [key]: fit(value) }),
  });
}

function applyCuts(chip: Instance): void {
  const { cuts, isCutting } = passOf(chip);
  recorderOf(chip).restyle({ cuts: isCutting && cuts.length > 0 ? [...cuts] : undefined });
}

function mixOf(source = Factor.One, destination = Factor.Zero, equation = Equation.Add): Mix {
  const factor = (value: number): Factor => within(value, Factor.Zero, Factor.OneMinusSrcColor);
  return [factor(source), factor(destination), within(equation, Equation.Add, Equation.Max)];
}

const mixParams = (
  suffix: string,
): [t.Param<number | undefined>, t.Param<number | undefined>, t.Param<number | undefined>] => [
  t.optional(t.integer(`source${suffix}`)),
  t.optional(t.integer(`destination${suffix}`)),
  t.optional(t.integer(`function${suffix}`)),
];

export const maskLibrary = onlyOn("client", [
  api("render.enableScissorRect", {
    doc: "Keeps drawing within a rectangle, which matrices do not move.",
    differs: "On a screen it is in the screen's pixels, not in those of the player's view.",
    params: corners,
    cost: SETTING_COST,
    run(chip, ...sides) {
      const [left, top, right, bottom] = sides.map((side) => Math.trunc(within(side, -1e6, 1e6)));
      recorderOf(chip).clip = [left, top, Math.max(left, right), Math.max(top, bottom)];
    },
  }),
  api("render.disableScissorRect", {
    doc: "Ends `render.enableScissorRect`.",
    params: [],
    cost: SETTING_COST,
    run: (chip) => void (recorderOf(chip).clip = EVERYWHERE),
  }),

  api("render.setStencilEnable", {
    doc: "Turns the stencil test on or off, in a render target or on the HUD.",
    params: [t.truthy("enable")],
    cost: SETTING_COST,
    run(chip, isOn) {
      const { stencil } = passOf(chip);
      stencilRecorder(chip)?.restyle({ stencil: isOn ? stencil : undefined });
    },
  }),
  stencilSetter(
    "CompareFunction",
    "compare",
    toComparison,
    "Sets how the reference must compare with a pixel's stencil value, from STENCIL.",
  ),
  stencilSetter(
    "ReferenceValue",
    "reference",
    toByte,
    "Sets the number that is compared and written.",
  ),
  stencilSetter("TestMask", "testMask", toByte, "Sets the bits that are compared."),
  stencilSetter("WriteMask", "writeMask", toByte, "Sets the bits that may be changed."),
  stencilSetter(
    "PassOperation",
    "pass",
    toOperation,
    "Sets what becomes of the stencil value where a pixel is drawn.",
  ),
  stencilSetter(
    "FailOperation",
    "fail",
    toOperation,
    "Sets what becomes of the stencil value where the comparison fails.",
  ),
  stencilSetter(
    "ZFailOperation",
    "depthFail",
    toOperation,
    "Sets what becomes of the stencil value where something nearer hides the pixel.",
  ),
  api("render.clearStencil", {
    doc: "Sets every stencil value to 0.",
    params: [],
    cost: CLEAR_COST,
    run: (chip) => stencilRecorder(chip)?.clear(BLACK, Clears.Stencil),
  }),
  api("render.resetStencil", {
    doc: "Sets every stencil value to 0, and the stencil's settings to their defaults.",
    params: [],
    cost: CLEAR_COST,
    run(chip) {
      setStencil(chip, NEUTRAL_STENCIL);
      stencilRecorder(chip)?.clear(BLACK, Clears.Stencil);
    },
  }),
  api("render.clearStencilBufferRectangle", {
    doc: "Sets the stencil values in a rectangle.",
    params: [...corners, t.integer("value")],
    cost: CLEAR_COST,
    run(chip, left, top, right, bottom, value) {
      const recorder = stencilRecorder(chip);
      if (!recorder) return;
      const stencil = { ...NEUTRAL_STENCIL, pass: StencilOp.Replace, reference: toByte(value) };
      inOwnPixels(recorder, () => {
        recorder.restyle({ stencil, blend: INVISIBLE });
        recorder.rect(left, top, right - left, bottom - top);
      });
    },
  }),
  api("render.clearBuffersObeyStencil", {
    doc: "Replaces the colour of every pixel that passes the stencil test.",
    params: [
      t.numeric("r"),
      t.numeric("g"),
      t.numeric("b"),
      t.numeric("a"),
      t.truthy("clearDepth"),
    ],
    cost: CLEAR_COST,
    run: (chip, r, g, b, a, depth) =>
      stencilRecorder(chip)?.clear(
        [r, g, b, a],
        Clears.Color + Clears.ByStencil + (depth ? Clears.Depth : 0),
      ),
  }),

  api("render.enableDepth", {
    doc: "With true, whatever is drawn is hidden by nearer things, and hides farther ones.",
    params: [t.truthy("enable")],
    cost: SETTING_COST,
    run(chip, isOn) {
      const recorder = recorderOf(chip);
      passOf(chip).overridesDepth = isOn;
      recorder.restyle({
        writesDepth: isOn,
        testsDepth: isOn || recorder.style.view !== undefined,
      });
    },
  }),
  api("render.setCullMode", {
    doc: "With 1, shows the insides of boxes, spheres and meshes in place of their outsides.",
    differs: "Flat shapes show from both sides.",
    params: [t.any("mode")],
    run: (chip, mode) => void (passOf(chip).cullsClockwise = mode === 1),
  }),
  api("render.enableClipping", {
    doc: "Turns the pushed clipping planes on or off, and returns whether they were on.",
    params: [t.truthy("enable")],
    returns: "boolean",
    cost: SETTING_COST,
    run(chip, isOn) {
      const pass = passOf(chip);
      const wasOn = pass.isCutting;
      pass.isCutting = isOn;
      applyCuts(chip);
      return wasOn;
    },
  }),
  api("render.pushCustomClipPlane", {
    doc: "Hides what is behind a plane, while clipping is on. `distance` is from the origin, along the normal.",
    differs: "On a screen the plane is in the screen's pixels, not in the world.",
    params: [VECTOR.param("normal"), t.numeric("distance")],
    cost: SETTING_COST,
    run(chip, normal, distance) {
      const { cuts } = passOf(chip);
      if (cuts.length >= MAX_CUTS)
        throw libraryError(`Pushed too many clipping planes: the limit is ${MAX_CUTS}`);
      cuts.push([...finite(normal), within(distance, -1e9, 1e9)]);
      applyCuts(chip);
    },
  }),
  api("render.popCustomClipPlane", {
    doc: "Undoes the latest `render.pushCustomClipPlane`.",
    params: [],
    cost: SETTING_COST,
    run(chip) {
      if (!passOf(chip).cuts.pop()) throw libraryError("Popped too many clipping planes.");
      applyCuts(chip);
    },
  }),

  api("render.overrideBlend", {
    doc: "Sets how new colour mixes with old, from BLEND and BLENDFUNC. Alpha mixes in the same way unless it is given its own.",
    params: [t.truthy("on"), ...mixParams(""), ...mixParams("Alpha")],
    cost: SETTING_COST,
    run(chip, isOn, source, destination, equation, ...ofAlpha) {
      const color = mixOf(source, destination, equation);
      const alpha = ofAlpha[0] === undefined ? color : mixOf(...ofAlpha);
      recorderOf(chip).restyle({ blend: isOn ? { color, alpha } : undefined });
    },
  }),
  ...["Mag", "Min"].map((way) =>
    api(`render.setFilter${way}`, {
      doc: `Sets how a texture is ${way === "Mag" ? "enlarged" : "shrunk"}, from TEXFILTER. POINT keeps its pixels sharp.`,
      differs: "Enlarging and shrinking share one setting, and every filter but POINT is linear.",
      params: [t.number("filter")],
      cost: SETTING_COST,
      run(chip, filter) {
        // The filter for enlarging is the one that shows, so the other never turns it off.
        if (way === "Mag" || filter === POINT_FILTER)
          renderState(chip).recorder.restyle({ isPixelated: filter === POINT_FILTER });
      },
    }),
  ),
]);
