// The stacks of matrices and cameras.

import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import type { Style } from "../../../draw/style";
import { multiply, UNIT_MATRIX, type Matrix4 } from "../../../draw/view";
import { t, type LuaTable } from "../../../lua";
import { basisOf, dot, scale, type Pose, type Vec3 } from "../../../world/geometry";
import { SCREEN_FACE, SCREEN_PIXELS, SCREEN_UNITS } from "../../../world/screen-space";
import { api, onlyOn } from "../../core/declare";
import { matrix, wrapMatrix } from "../../core/matrix";
import { describedView, gameSizeOf } from "./eye";
import { field } from "./fields";
import { passOf, recorderOf } from "./state";

const MAX_PUSHED = 8;
const MATRIX_COST = 300;
const CAMERA_COST = 2000;

const LENS_KEYS = [
  "origin",
  "angles",
  "x",
  "y",
  "w",
  "h",
  "fov",
  "aspect",
  "znear",
  "zfar",
  "ortho",
];
const VIEW_KEYS = new Set<unknown>([...LENS_KEYS, "type", "subrect", "bloomtone", "offcenter"]);

/** Starts drawing through another camera, or flat, with no matrix. */
export function pushView(chip: Instance, { view, size }: Style): void {
  const [pass, recorder] = [passOf(chip), recorderOf(chip)];
  pass.views.push({ matrix: recorder.matrix, style: recorder.style });
  recorder.matrix = UNIT_MATRIX;
  recorder.restyle({ view, size, testsDepth: view !== undefined || pass.overridesDepth });
}

export function popView(chip: Instance): void {
  const [pass, recorder] = [passOf(chip), recorderOf(chip)];
  const previous = pass.views.pop();
  if (!previous) throw libraryError("Popped too many matrices");
  const { view, size } = previous.style;
  recorder.matrix = previous.matrix;
  recorder.restyle({ view, size, testsDepth: view !== undefined || pass.overridesDepth });
}

function cameraFrom(chip: Instance, options: LuaTable): Style {
  for (const [key] of options.entries()) {
    if (VIEW_KEYS.has(key)) continue;
    throw libraryError(`Invalid key found in view matrix: ${typeof key === "string" ? key : "?"}`);
  }
  const { isInTarget, display } = passOf(chip);
  // A screen stands for the whole of the player's view.
  const size = isInTarget ? undefined : gameSizeOf(chip);
  const type = field(options, "type", t.string);
  if (type === "2D") return { size };
  if (type !== "3D") throw libraryError('Camera type must be "3D" or "2D"');
  const isViewers =
    display?.type === "hud" &&
    !isInTarget &&
    LENS_KEYS.every((key) => options.get(key) === undefined);
  return {
    size,
    view: isViewers ? "viewer" : describedView(chip, options, size ?? [1024, 1024], "aspect"),
  };
}

/** From the world to a screen's pixels, whose z runs into it. */
function worldToScreen({ pos, ang }: Pose): Matrix4 {
  const { forward, left, up } = basisOf(ang);
  const density = SCREEN_PIXELS / SCREEN_UNITS;
  const row = (axis: Vec3, offset: number): number[] => [
    ...scale(axis, density),
    offset - density * dot(axis, pos),
  ];
  const middle = SCREEN_PIXELS / 2;
  return [
    ...row(left, middle),
    ...row(forward, middle),
    ...row(scale(up, -1), SCREEN_FACE * density),
    0,
    0,
    0,
    1,
  ];
}

export const matrixLibrary = onlyOn("client", [
  api("render.pushMatrix", {
    doc: "Transforms all drawing until `render.popMatrix`. With `absolute`, which is the default in a render target, earlier matrices do not count.",
    differs: "A screen is flat: depth moves nothing on it.",
    params: [matrix("matrix"), t.optional(t.truthy("absolute"))],
    cost: MATRIX_COST,
    run(chip, numbers, absolute) {
      const [{ matrices, views, isInTarget, display }, recorder] = [passOf(chip), recorderOf(chip)];
      if (matrices.length >= MAX_PUSHED)
        throw libraryError(`Pushed too many matrices: the limit is ${MAX_PUSHED}`);
      const isOnScreen = display?.type === "screen" && views.length === 0;
      let outer = recorder.matrix;
      matrices.push(outer);
      if (absolute ?? isInTarget) outer = isOnScreen ? worldToScreen(display) : UNIT_MATRIX;
      recorder.matrix = multiply(outer, numbers);
    },
  }),
  api("render.popMatrix", {
    doc: "Undoes the latest `render.pushMatrix`.",
    params: [],
    cost: 100,
    run(chip) {
      const previous = passOf(chip).matrices.pop();
      if (!previous) throw libraryError("Popped too many matrices");
      recorderOf(chip).matrix = previous;
    },
  }),
  api("render.getMatrix", {
    doc: "Returns the matrix that drawing goes through.",
    differs: "It leaves out a screen's own place in the world.",
    params: [],
    returns: "VMatrix",
    cost: MATRIX_COST,
    run: (chip) => wrapMatrix([...recorderOf(chip).matrix]),
  }),
  api("render.pushViewMatrix", {
    doc: 'Draws through another camera until `render.popViewMatrix`. `type` is "2D" or "3D"; `origin`, `angles`, `fov`, `aspect`, `x`, `y`, `w`, `h`, `znear`, `zfar` and `ortho` are optional.',
    differs:
      "A screen shows the camera's whole picture, not the part that it covers. `offcenter` is ignored.",
    params: [t.table("camera")],
    cost: CAMERA_COST,
    run(chip, options) {
      if (passOf(chip).views.length >= MAX_PUSHED)
        throw libraryError(`Pushed too many matrices: the limit is ${MAX_PUSHED}`);
      pushView(chip, cameraFrom(chip, options));
    },
  }),
  api("render.popViewMatrix", {
    doc: "Undoes the latest `render.pushViewMatrix`.",
    params: [],
    cost: MATRIX_COST,
    run: popView,
  }),
]);
