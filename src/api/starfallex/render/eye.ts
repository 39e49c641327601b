// The camera through which a player sees the world.

import type { Host } from "../../../chip/host";
import type { Instance } from "../../../chip/instance";
import {
  eyeMatrix,
  lensMatrix,
  multiply,
  project,
  type Area,
  type Size,
  type View,
} from "../../../draw/view";
import { LuaTable, t } from "../../../lua";
import * as portable from "../../../math";
import { DEFAULT_VIEW_SIZE, eyePosition, FIELD_OF_VIEW } from "../../../world/entity";
import { anglesOf, basisOf, RADIANS, type Pose } from "../../../world/geometry";
import { aliases, api, onlyOn } from "../../core/declare";
import { liveEntity, localPlayerId } from "../../core/entities";
import { ANGLE, VECTOR } from "../../core/tuples";
import { field, finite, numbersIn, within } from "./fields";
import { renderState } from "./state";

const NEAR = 4;
const FAR = 20_000;
const LARGEST_AREA = 2 ** 14;

/** The game states a player's field of view across a picture of this shape. */
export const NOMINAL_ASPECT = 4 / 3;

/** What a chip's CalcView has made of a client's camera in this frame. */
export const movedEyes = new WeakMap<Host, View>();

export function gameSizeOf(chip: Instance): Size {
  return liveEntity(chip, localPlayerId(chip)).viewSize ?? DEFAULT_VIEW_SIZE;
}

/** The angle, in degrees, that shows `factor` times as much as another. */
export function widened(degrees: number, factor: number): number {
  return (2 * portable.atan(factor * portable.tan((degrees * RADIANS) / 2))) / RADIANS;
}

export function viewFrom(
  { pos, ang }: Pose,
  fov: number,
  area: Area,
  near = NEAR,
  far = FAR,
): View {
  const [x, y] = area.map((side) => within(side, -LARGEST_AREA, LARGEST_AREA));
  const [, , width, height] = area.map((side) => within(side, 1, LARGEST_AREA));
  const nearest = within(near, 0.01, FAR);
  return {
    pos: finite(pos),
    ...basisOf(finite(ang)),
    fov: within(fov, 0.01, 179),
    aspect: width / height,
    area: [x, y, width, height],
    near: nearest,
    far: within(far, nearest + 1, 1e6),
  };
}

export function eyeOf(chip: Instance): View {
  const moved = movedEyes.get(chip.host);
  if (moved) return moved;
  const player = liveEntity(chip, localPlayerId(chip));
  const [width, height] = gameSizeOf(chip);
  const pose = { pos: eyePosition(player), ang: player.ang };
  return viewFrom(pose, widened(FIELD_OF_VIEW, width / height), [0, 0, width, height]);
}

/** The camera that a table of options describes. What it leaves out is as for the player's own. */
export function describedView(
  chip: Instance,
  options: LuaTable,
  size: Size,
  aspectKey: string,
): View {
  const eye = eyeOf(chip);
  const number = (key: string): number | undefined => field(options, key, t.number);
  const pose = {
    pos: field(options, "origin", VECTOR.param) ?? eye.pos,
    ang: field(options, "angles", ANGLE.param) ?? anglesOf(eye),
  };
  const area: Area = [
    number("x") ?? 0,
    number("y") ?? 0,
    number("w") ?? size[0],
    number("h") ?? size[1],
  ];
  const view = viewFrom(pose, number("fov") ?? eye.fov, area, number("znear"), number("zfar"));
  view.aspect = within(number(aspectKey) ?? view.aspect, 0.001, 1000);
  return withOrtho(view, options);
}

/** Takes the perspective from a view, if the table of options has an `ortho`. */
export function withOrtho(view: View, options: LuaTable): View {
  const sides = field(options, "ortho", t.table);
  if (!sides) return view;
  const [left, top, right, bottom] = numbersIn(sides, ["left", "top", "right", "bottom"]);
  return { ...view, ortho: [left, top, right, bottom] };
}

/** The 3D camera that the chip has pushed, or else the player's. */
function currentView(chip: Instance): View {
  const { pass, recorder } = renderState(chip);
  const { view } = recorder.style;
  return pass && typeof view === "object" ? view : eyeOf(chip);
}

const IS_PLAYERS =
  "It follows the player's eyes, even while the page shows the world from elsewhere.";

const library = [
  api("render.getEyePos", {
    doc: "Returns where the camera is.",
    differs: IS_PLAYERS,
    params: [],
    returns: "Vector",
    cost: 200,
    run: (chip) => VECTOR.wrap(currentView(chip).pos),
  }),
  api("render.getAngles", {
    doc: "Returns the camera's angles.",
    differs: IS_PLAYERS,
    params: [],
    returns: "Angle",
    cost: 200,
    run: (chip) => ANGLE.wrap(anglesOf(currentView(chip))),
  }),
  api("render.getEyeVector", {
    doc: "Returns the direction in which the camera looks.",
    differs: IS_PLAYERS,
    params: [],
    returns: "Vector",
    cost: 200,
    run: (chip) => VECTOR.wrap(currentView(chip).forward),
  }),
  api("render.getViewSetup", {
    doc: "Returns a table that describes the camera, with the fields that `render.renderView` takes.",
    differs: "It has no fields for view models or post-processing.",
    params: [],
    returns: "table",
    cost: 1000,
    run(chip) {
      const view = currentView(chip);
      const [x, y, width, height] = view.area;
      const { fov, aspect, near: znear, far: zfar } = view;
      const pose = { origin: VECTOR.wrap(view.pos), angles: ANGLE.wrap(anglesOf(view)) };
      const fov_unscaled = widened(fov, NOMINAL_ASPECT / aspect);
      return LuaTable.record({
        ...pose,
        x,
        y,
        width,
        height,
        fov,
        fov_unscaled,
        aspect,
        znear,
        zfar,
      });
    },
  }),
  api("render.getGameResolution", {
    doc: "Returns the width and height of the player's view, in pixels.",
    params: [],
    returns: "number, number",
    run: (chip) => [...gameSizeOf(chip)],
  }),
  api("Vector:toScreen", {
    doc: "Returns a table with the pixel, `x` and `y`, at which the point is seen. `visible` is false behind the camera.",
    differs: IS_PLAYERS,
    params: [VECTOR.param("self")],
    returns: "table",
    cost: 600,
    run(chip, point) {
      const view = currentView(chip);
      const [x, y, , w] = project(multiply(lensMatrix(view), eyeMatrix(view)), ...point);
      const visible = w > 0;
      // Behind the camera, a point lies far outside the view, on its own side.
      const reach = visible ? 1 / w : 1e5;
      const [left, top, width, height] = view.area;
      const pixel = {
        x: left + (width * (1 + x * reach)) / 2,
        y: top + (height * (1 - y * reach)) / 2,
      };
      return LuaTable.record({ ...pixel, visible });
    },
  }),
];

export const eyeLibrary = onlyOn("client", [
  ...library,
  ...aliases(library, {
    "render.getOrigin": "render.getEyePos",
    "render.getEye": "render.getEyeVector",
  }),
]);
