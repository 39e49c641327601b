// Points and angles between the world, a frame within it, and the player's view.

import { LuaTable } from "../../../lua";
import * as portable from "../../../math";
import { DEFAULT_VIEW_SIZE, eyePosition, FIELD_OF_VIEW } from "../../../world/entity";
import {
  anglesToLocal,
  anglesToWorld,
  isInWorld,
  RADIANS,
  toLocal,
  toWorld,
} from "../../../world/geometry";
import { api } from "../../core/declare";
import { liveEntity, localPlayerId } from "../../core/entities";
import { ANGLE, VECTOR } from "../../core/tuples";

/** Points nearer to the eye than this, or behind it, are put far off the screen. */
const LEAST_DEPTH = 0.001;

const CONVERSIONS = [
  ["localToWorld", "from a frame to the world", toWorld, anglesToWorld],
  ["worldToLocal", "from the world to a frame", toLocal, anglesToLocal],
] as const;

export const spaceLibrary = [
  ...CONVERSIONS.map(([name, way, convertPoint, convertAngles]) =>
    api(name, {
      doc: `Converts a position and an angle ${way}.`,
      params: [
        VECTOR.param("position"),
        ANGLE.param("angle"),
        VECTOR.param("framePosition"),
        ANGLE.param("frameAngle"),
      ],
      returns: "Vector, Angle",
      cost: 400,
      run: (_, point, angles, pos, ang) => [
        VECTOR.wrap(convertPoint(point, { pos, ang })),
        ANGLE.wrap(convertAngles(angles, ang)),
      ],
    }),
  ),
  api("Vector:isInWorld", {
    doc: "Tells whether this point is above the ground and within the world's bounds.",
    realm: "server",
    params: [VECTOR.param("self")],
    returns: "boolean",
    run: (_, point) => isInWorld(point),
  }),
  api("Vector:toScreen", {
    doc: "Returns where this point is on the HUD, as a table with `x`, `y` and `visible`.",
    differs: "It always looks from the local player's eyes.",
    realm: "client",
    params: [VECTOR.param("self")],
    returns: "table",
    cost: 300,
    run(chip, point) {
      const viewer = liveEntity(chip, localPlayerId(chip));
      const [width, height] = viewer.viewSize ?? DEFAULT_VIEW_SIZE;
      const [depth, left, up] = toLocal(point, { pos: eyePosition(viewer), ang: viewer.ang });
      const focalLength = height / 2 / portable.tan((FIELD_OF_VIEW * RADIANS) / 2);
      const zoom = focalLength / Math.max(depth, LEAST_DEPTH);
      const [x, y] = [width / 2 - left * zoom, height / 2 - up * zoom];
      return LuaTable.record({ x, y, visible: depth >= LEAST_DEPTH });
    },
  }),
];
