// The parts of the trace library that are plain geometry, and its decals.

import { NO_RESULTS, t } from "../../../lua";
import * as portable from "../../../math";
import {
  add,
  dot,
  length,
  nearestInBox,
  normalize,
  RADIANS,
  rotate,
  scale,
  subtract,
  ZERO,
} from "../../../world/geometry";
import { boxAround } from "../../../world/solid";
import { hitBox } from "../../../world/trace";
import { api, notSimulated } from "../../core/declare";
import { ANGLE, VECTOR } from "../../core/tuples";
import { wrapVectors } from "./method";

const vector = VECTOR.param;

export const rayLibrary = [
  api("trace.intersectRayWithPlane", {
    doc: "Returns where a ray of any length meets a plane, or nothing.",
    params: [vector("start"), vector("direction"), vector("planeOrigin"), vector("planeNormal")],
    returns: "Vector?",
    cost: 150,
    run(_, start, direction, origin, normal) {
      const along = dot(subtract(origin, start), normal) / dot(direction, normal);
      const meets = along >= 0 && along < Infinity;
      return meets ? VECTOR.wrap(add(start, scale(direction, along))) : NO_RESULTS;
    },
  }),
  api("trace.intersectRayWithOBB", {
    doc: "Returns where a line enters a turned box, the normal there and the fraction of the way, or nothing.",
    params: [
      vector("start"),
      vector("delta"),
      vector("boxOrigin"),
      ANGLE.param("boxAngles"),
      vector("min"),
      vector("max"),
    ],
    returns: "Vector?, Vector?, number?",
    cost: 600,
    run(_, start, path, pos, ang, ...corners) {
      const hit = hitBox(boxAround(corners), { pos, ang }, { start, path, reach: ZERO });
      if (!hit) return NO_RESULTS;
      return [...wrapVectors(add(start, scale(path, hit.fraction)), hit.normal), hit.fraction];
    },
  }),
  api("trace.isBoxIntersectingSphere", {
    doc: "Tells whether an upright box and a ball overlap.",
    params: [vector("min"), vector("max"), vector("centre"), t.number("radius")],
    returns: "boolean",
    cost: 150,
    run: (_, min, max, centre, radius) =>
      length(subtract(nearestInBox(centre, min, max), centre)) <= radius,
  }),
  api("trace.aimVector", {
    doc: "Returns the direction through a pixel of a view that is `fov` degrees wide.",
    params: [
      ANGLE.param("angles"),
      t.number("fov"),
      t.number("x"),
      t.number("y"),
      t.number("width"),
      t.number("height"),
    ],
    returns: "Vector",
    cost: 300,
    run(_, ang, fov, x, y, width, height) {
      const depth = width / 2 / portable.tan((fov * RADIANS) / 2);
      return VECTOR.wrap(rotate(normalize([depth, width / 2 - x, height / 2 - y]), ang));
    },
  }),
  notSimulated("trace.decal", {
    doc: "Marks the first surface between two points.",
    cosmetic: true,
  }),
  notSimulated("trace.decalEx", { doc: "Marks an entity.", cosmetic: true, realm: "client" }),
  notSimulated("trace.removeDecalsAt", {
    doc: "Wipes marks away.",
    cosmetic: true,
    realm: "client",
  }),
];
