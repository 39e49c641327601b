// 3D2D planes in the world, and 3D cameras in a picture.

import { libraryError } from "../../chip/failure";
import type { Instance } from "../../chip/instance";
import { t } from "../../lua";
import { api, onlyOn } from "../core/declare";
import { ANGLE, VECTOR } from "../core/tuples";
import { viewFrom } from "../starfallex/render/eye";
import { finite } from "../starfallex/render/fields";
import { passOf, renderState, type Pass } from "../starfallex/render/state";

const CAMERA_COST = 2000;
const MAX_CAMERAS = 256;

function openCamera(chip: Instance, camera: NonNullable<Pass["camera"]>): Pass {
  const pass = passOf(chip);
  if (pass.camera) throw libraryError("A camera is already open. End it before starting another.");
  if (++pass.cameraCount > MAX_CAMERAS)
    throw libraryError(`Too many cameras: a frame may have ${MAX_CAMERAS}`);
  return Object.assign(pass, { camera });
}

export const cameraLibrary = onlyOn("client", [
  api("render.start3D2D", {
    doc: "Makes an emitter draw on a plane in the world. x runs along the angle's forward, y along its right, and `scale` is units a pixel.",
    params: [VECTOR.param("position"), ANGLE.param("angles"), t.number("scale")],
    cost: CAMERA_COST,
    run(chip, pos, ang, scale) {
      if (openCamera(chip, "3D2D").display?.type === "emitter") {
        renderState(chip).recorder.plane({ pos: finite(pos), ang: finite(ang), scale: scale || 0 });
      } else {
        chip.hint("Only an emitter can draw in the world, so render.start3D2D does nothing here.");
      }
    },
  }),
  api("render.end3D2D", {
    doc: "Ends the plane that `render.start3D2D` began.",
    params: [],
    run(chip) {
      const pass = passOf(chip);
      if (pass.camera !== "3D2D")
        throw libraryError("render.end3D2D has no render.start3D2D to match it");
      pass.camera = undefined;
    },
  }),
  api("render.start3D", {
    doc: "Opens a view into a 3D space of its own, in a rectangle of the screen or HUD. `fov` is across its width.",
    differs: "Only client models are drawn in it.",
    params: [
      VECTOR.param("origin"),
      ANGLE.param("angles"),
      t.optional(t.number("fov"), 70),
      t.optional(t.number("x"), 0),
      t.optional(t.number("y"), 0),
      t.optional(t.number("width")),
      t.optional(t.number("height")),
      t.optional(t.number("nearZ"), 1),
      t.optional(t.number("farZ"), 4096),
    ],
    cost: CAMERA_COST,
    run(chip, pos, ang, fov, x, y, width, height, near, far) {
      const { size, display } = passOf(chip);
      if (display?.type === "emitter")
        chip.hint("3D cameras only work on screens and HUDs, not on emitters.");
      const [, , , , left, top] = renderState(chip).recorder.transform;
      const area = [left + x, top + y, width ?? size[0], height ?? size[1]] as const;
      openCamera(chip, {
        view: viewFrom({ pos, ang }, Math.max(fov, 1), area, near, far),
        models: [],
      });
    },
  }),
  api("render.end3D", {
    doc: "Ends the view that `render.start3D` began, and shows it.",
    params: [],
    run(chip) {
      const pass = passOf(chip);
      const { camera, display } = pass;
      if (typeof camera !== "object")
        throw libraryError("render.end3D has no render.start3D to match it");
      if (camera.models.length > 0 && display?.type !== "emitter")
        renderState(chip).recorder.scene(camera);
      pass.camera = undefined;
    },
  }),
  api("render.setLightingOrigin", {
    doc: "Sets where the engine's own light is taken from.",
    differs: "Daylight is the same everywhere, so the place makes no difference.",
    params: [VECTOR.param("position")],
    run: (chip) => void passOf(chip),
  }),
]);
