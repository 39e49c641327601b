// Making constraints. Each takes the game's bones and force limits, and has no use for them.

import { t } from "../../../lua";
import { FREE, LOCKED, rigidLink, type Pivot, type Swing } from "../../../world/constraints";
import type { Entity } from "../../../world/entity";
import {
  anglesToward,
  basisOf,
  bounded,
  length,
  subtract,
  toWorld,
  ZERO,
  type Pose,
  type Vec3,
} from "../../../world/geometry";
import { api, onlyOn } from "../../core/declare";
import { entity, liveEntity, WORLD_ID } from "../../core/entities";
import { ANGLE, VECTOR } from "../../core/tuples";
import { CONSTRAINT_COST, constrain, permissionToMake } from "./constraint-objects";

const UNBREAKABLE = "No force breaks it.";
/** A spring this stiff, in kilograms a second squared, serves as a rod. */
const ROD = { constant: 1e9, damping: 1e6, onlyPulls: false };

const amount = (name: string, usual = 0): t.Param<number> => t.optional(t.number(name), usual);
const triple = (name: string): t.Param<Vec3> => t.optional(VECTOR.param(name), ZERO);

const ends = [entity("first"), entity("second"), amount("bone1"), amount("bone2")] as const;
const points = [VECTOR.param("point1"), VECTOR.param("point2")] as const;
const limits = [amount("forceLimit"), amount("torqueLimit")] as const;
const noCollideParam = t.truthy("nocollide");
const making = (type: string): { returns: string; cost: number; permission: string } => ({
  returns: "Constraint?",
  cost: CONSTRAINT_COST,
  permission: permissionToMake(type),
});

const HELD = [false, false, false] as const;
const LOOSE = [true, true, true] as const;

function pivot(frame: Pose, slides: Pivot["slides"], swings: Pivot["swings"]): Pivot {
  return { kind: "pivot", frame: { pos: frame.pos, ang: frame.ang }, slides, swings };
}

/** At `from`, with its X axis toward `to`, or if they are one point, along the entity's top. */
function frameToward(from: Vec3, to: Vec3, { ang }: Entity): Pose {
  const way = subtract(to, from);
  return { pos: from, ang: anglesToward(length(way) > 1e-3 ? way : basisOf(ang).up) };
}

export const constraintLibrary = onlyOn("server", [
  api("constraint.weld", {
    ...making("Weld"),
    doc: "Fixes two entities to each other, as they are now. Either may be the world.",
    differs: UNBREAKABLE,
    params: [...ends, amount("forceLimit"), noCollideParam],
    run(chip, a, b, _bone1, _bone2, _limit, noCollide) {
      const link = rigidLink(a.id === WORLD_ID ? b : a);
      return constrain(chip, { type: "Weld", ends: [a, b], link, noCollide });
    },
  }),
  api("constraint.axis", {
    ...making("Axis"),
    doc: "Hinges two entities on the line from a point of the first to a point of the second, or to `axisPoint` of the first.",
    differs: `${UNBREAKABLE} Friction is a torque in newton metres.`,
    params: [
      ...ends,
      ...points,
      ...limits,
      amount("friction"),
      noCollideParam,
      t.optional(VECTOR.param("axisPoint")),
    ],
    run(chip, a, b, _bone1, _bone2, from, to, _force, _torque, friction, noCollide, axisPoint) {
      const toward = axisPoint ? toWorld(axisPoint, a) : toWorld(to, b);
      const frame = frameToward(toWorld(from, a), toward, a);
      const link = pivot(frame, HELD, [{ ...FREE, friction }, LOCKED, LOCKED]);
      return constrain(chip, { type: "Axis", ends: [a, b], link, noCollide });
    },
  }),
  api("constraint.ballsocket", {
    ...making("Ballsocket"),
    doc: "Lets two entities swivel around a point of the second.",
    differs: UNBREAKABLE,
    params: [...ends, VECTOR.param("point"), ...limits, noCollideParam],
    run(chip, a, b, _bone1, _bone2, point, _force, _torque, noCollide) {
      const link = pivot({ pos: toWorld(point, b), ang: ZERO }, HELD, [FREE, FREE, FREE]);
      return constrain(chip, { type: "Ballsocket", ends: [a, b], link, noCollide });
    },
  }),
  api("constraint.ballsocketadv", {
    ...making("AdvBallsocket"),
    doc: "Lets two entities swivel around a point of the first, between limits in degrees around the world's present axes. With `rotateOnly`, they may also move apart.",
    differs: `${UNBREAKABLE} Friction is a torque in newton metres.`,
    params: [
      ...ends,
      ...points,
      ...limits,
      triple("min"),
      triple("max"),
      triple("friction"),
      t.truthy("rotateOnly"),
      noCollideParam,
    ],
    run(chip, a, b, _bone1, _bone2, point, _to, _force, _torque, ...rest) {
      const [min, max, friction, mayPart, noCollide] = rest;
      const swing = (at: number): Swing => ({ min: min[at], max: max[at], friction: friction[at] });
      const frame = { pos: toWorld(point, a), ang: ZERO };
      const link = pivot(frame, mayPart ? LOOSE : HELD, [swing(0), swing(1), swing(2)]);
      return constrain(chip, { type: "AdvBallsocket", ends: [a, b], link, noCollide });
    },
  }),
  api("constraint.slider", {
    ...making("Slider"),
    doc: "Lets two entities move only along the line between a point of each.",
    differs: "No cable is drawn.",
    params: [...ends, ...points, amount("width")],
    run(chip, a, b, _bone1, _bone2, from, to) {
      const frame = frameToward(toWorld(from, a), toWorld(to, b), a);
      const link = pivot(frame, [true, false, false], [LOCKED, LOCKED, LOCKED]);
      return constrain(chip, { type: "Slider", ends: [a, b], link });
    },
  }),
  api("constraint.nocollide", {
    ...making("NoCollide"),
    doc: "Lets two entities pass through each other.",
    params: ends,
    run(chip, a, b) {
      const link = pivot(a, LOOSE, [FREE, FREE, FREE]);
      return constrain(chip, { type: "NoCollide", ends: [a, b], link, noCollide: true });
    },
  }),
  api("constraint.rope", {
    ...making("Rope"),
    doc: "Keeps a point of each entity within `length + addLength`, or if rigid, just that far apart.",
    differs: `${UNBREAKABLE} All ropes look alike.`,
    params: [
      t.number("index"),
      ...ends,
      ...points,
      amount("length"),
      amount("addLength"),
      amount("forceLimit"),
      amount("width"),
      t.any("material"),
      t.truthy("rigid"),
    ],
    run(chip, index, a, b, _bone1, _bone2, from, to, span, slack, _limit, width, _look, isRigid) {
      const spring = isRigid ? { ...ROD } : undefined;
      const link = { kind: "cable" as const, from, to, length: span + slack, width, spring };
      return constrain(chip, { type: "Rope", ends: [a, b], link, index });
    },
  }),
  api("constraint.elastic", {
    ...making("Elastic"),
    doc: "Joins a point of each entity by a spring, which rests at its present length.",
    differs: "Relative damping is ignored.",
    params: [
      t.number("index"),
      ...ends,
      ...points,
      amount("constant", 1000),
      amount("damping", 100),
      amount("relativeDamping"),
      amount("width"),
      t.truthy("stretchOnly"),
    ],
    run(chip, index, a, b, _bone1, _bone2, from, to, constant, damping, _rel, width, onlyPulls) {
      const span = length(subtract(toWorld(from, a), toWorld(to, b)));
      const spring = { constant, damping, onlyPulls };
      const link = { kind: "cable" as const, from, to, length: span, width, spring };
      return constrain(chip, { type: "Elastic", ends: [a, b], link, index });
    },
  }),
  api("constraint.keepupright", {
    ...making("Keepupright"),
    doc: "Keeps an entity's top pointing as it would at these angles, turning it by up to `limit` degrees a second.",
    differs: "It is as strong whatever the load.",
    params: [entity("entity"), ANGLE.param("angles"), amount("bone"), amount("limit", 5000)],
    run(chip, self, ang, _bone, rate) {
      const link = { kind: "upright" as const, up: basisOf(bounded(ang, 1e6)).up, rate };
      return constrain(chip, {
        type: "Keepupright",
        ends: [self, liveEntity(chip, WORLD_ID)],
        link,
      });
    },
  }),
]);
