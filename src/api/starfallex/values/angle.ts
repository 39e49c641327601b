import { t } from "../../../lua";
import {
  basisOf,
  RADIANS,
  rightOf,
  turnAroundAxis,
  type Angles,
  type Vec3,
} from "../../../world/geometry";
import { api } from "../../core/declare";
import { ANGLE, VECTOR } from "../../core/tuples";

/** The three directions of an angle, by the names of their getters. */
export const DIRECTIONS: [getter: string, way: string, of: (angles: Angles) => Vec3][] = [
  ["getForward", "forward", (angles) => basisOf(angles).forward],
  ["getRight", "to the right", rightOf],
  ["getUp", "up", (angles) => basisOf(angles).up],
];

export const angleLibrary = [
  api("Angle", {
    doc: "Makes an angle from pitch, yaw and roll in degrees. Missing parts copy the pitch.",
    params: [
      t.optional(t.number("pitch"), 0),
      t.optional(t.number("yaw")),
      t.optional(t.number("roll")),
    ],
    returns: "Angle",
    cost: 50,
    run: (_, pitch, yaw, roll) => ANGLE.wrap([pitch, yaw ?? pitch, roll ?? pitch]),
  }),
  ...ANGLE.declare(),
  ...ANGLE.declareZero(),
  ...DIRECTIONS.map(([getter, way, directionOf]) =>
    api(`Angle:${getter}`, {
      doc: `Returns the vector of length 1 that points ${way}.`,
      params: [ANGLE.param("self")],
      returns: "Vector",
      cost: 120,
      run: (_, angles) => VECTOR.wrap(directionOf(angles)),
    }),
  ),
  api("Angle:rotateAroundAxis", {
    doc: "Returns this angle turned around an axis, by degrees, or by `radians` if those are given.",
    params: [
      ANGLE.param("self"),
      VECTOR.param("axis"),
      t.optional(t.number("degrees"), 0),
      t.optional(t.number("radians")),
    ],
    returns: "Angle",
    cost: 250,
    run: (_, angles, axis, degrees, radians) =>
      ANGLE.wrap(turnAroundAxis(angles, axis, radians === undefined ? degrees : radians / RADIANS)),
  }),
];
