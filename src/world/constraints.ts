// What holds entities together, on rapier's joints.

import type RAPIER from "@dimforge/rapier3d-compat";
import * as portable from "../math";
import { TICK_SECONDS } from "./clock";
import { WORLD_ID, type Entity } from "./entity";
import type { Fastening } from "./fastenings";
import {
  add,
  basisOf,
  bounded,
  clamp,
  cross,
  dot,
  length,
  quaternionOf,
  RADIANS,
  relativePose,
  scale,
  subtract,
  toWorld,
  WORLD_EXTENT,
  ZERO,
  type Pose,
  type Vec3,
} from "./geometry";
import type { Physics } from "./physics";
import { rapier } from "./rapier";
import { toRapier } from "./rapier-vectors";
import { UNITS_PER_METRE } from "./solid";

/** How far something may turn about one axis, in degrees, and the friction against that. */
export interface Swing {
  min: number;
  max: number;
  friction: number;
}

export const LOCKED: Swing = { min: 0, max: 0, friction: 0 };
export const FREE: Swing = { min: -180, max: 180, friction: 0 };

/** Ties the two at `frame`, a pose in the world. `slides` and `swings` are for its X, Y and Z. */
export interface Pivot {
  kind: "pivot";
  frame: Pose;
  slides: readonly [boolean, boolean, boolean];
  swings: readonly [Swing, Swing, Swing];
}

export function rigidLink({ pos, ang }: Pose): Pivot {
  return {
    kind: "pivot",
    frame: { pos, ang },
    slides: [false, false, false],
    swings: [LOCKED, LOCKED, LOCKED],
  };
}

/** Runs between a point of each entity. Without a spring, it only keeps them within `length`. */
export interface Cable {
  kind: "cable";
  from: Vec3;
  to: Vec3;
  length: number;
  width: number;
  spring?: { constant: number; damping: number; onlyPulls: boolean };
}

/** Turns the first entity's top toward `up`, at no more than `rate` degrees a second. */
export interface Upright {
  kind: "upright";
  up: Vec3;
  rate: number;
}

export interface ConstraintSpec {
  /** The game's name, such as "Weld". */
  type: string;
  /** Either may be the world's entity. */
  ends: readonly [Entity, Entity];
  owner: number;
  link: Pivot | Cable | Upright;
  /** The two pass through each other. */
  noCollide?: boolean;
  /** What a chip calls a rope or an elastic. */
  index?: number;
  /** Set when a person made it. It is then saved. */
  fastening?: Fastening;
}

export interface Constraint extends ConstraintSpec {
  readonly id: number;
  /** Rapier's handle. */
  joint?: number;
}

type ListChange = <Item>(items: readonly Item[], item: Item) => Item[];

const MIN_STRENGTH = 1e-3;
const MAX_STRENGTH = 1e9;
/** A narrower swing, in degrees, is a lock. */
const NARROWEST_SWING = 0.5;
/** How much of its lean an upright entity makes good in a tick. */
const RIGHTING = 0.25;
const [LINEAR_X, ANGULAR_X] = [0, 3];

const positive = (value: number, most: number): number => clamp(value, 0, most) || 0;

export class Constraints {
  readonly all = new Map<number, Constraint>();
  private nextId = 1;

  constructor(
    private readonly physics: Physics,
    private readonly touch: (entity: Entity) => void,
  ) {}

  /** Makes nothing unless the ends are two different bodies. */
  add(spec: ConstraintSpec): Constraint | undefined {
    const [a, b] = spec.ends.map((end) => this.physics.rigidBodyOf(end));
    if (!a || !b || a === b) return undefined;
    const constraint: Constraint = { ...spec, id: this.nextId++ };
    const { link, ends } = constraint;
    if (link.kind !== "upright") {
      const joint = link.kind === "pivot" ? this.pivot(link, ends, a, b) : this.cable(link, a, b);
      joint.setContactsEnabled(!spec.noCollide);
      constraint.joint = joint.handle;
    }
    this.all.set(constraint.id, constraint);
    this.list(constraint, (items, item) => [...items, item]);
    this.refresh(constraint);
    return constraint;
  }

  /** Call after changing a spring or its length. */
  refresh(constraint: Constraint): void {
    this.physics.disturb();
    const { link, ends } = constraint;
    if (link.kind !== "cable") return;
    link.length = positive(link.length, 4 * WORLD_EXTENT);
    this.listRopes(ends[0].id === WORLD_ID ? ends[1] : ends[0]);
  }

  remove(constraint: Constraint): void {
    if (!this.all.delete(constraint.id)) return;
    if (constraint.joint !== undefined)
      this.physics.space.impulseJoints.remove(constraint.joint, true);
    this.list(constraint, (items, item) => items.filter((_, at) => at !== items.indexOf(item)));
    this.refresh(constraint);
  }

  /** Oldest first. */
  of(entity: Entity): Constraint[] {
    return [...this.all.values()].filter(({ ends }) => ends.includes(entity));
  }

  /** Call before each step of the physics. */
  step(): void {
    for (const { link, ends, joint } of this.all.values()) {
      if (link.kind === "upright") this.right(ends[0], link);
      else if (link.kind === "cable" && joint !== undefined) this.tension(joint, link, ends);
    }
  }

  private pivot(
    { frame, slides, swings }: Pivot,
    ends: Constraint["ends"],
    a: RAPIER.RigidBody,
    b: RAPIER.RigidBody,
  ): RAPIER.ImpulseJoint {
    const { space } = this.physics;
    const ranges = swings.map(({ min, max }) =>
      [min, max].map((angle) => clamp(angle, -180, 180) || 0).sort((low, high) => low - high),
    );
    const isFree = [...slides, ...ranges.map(([min, max]) => max - min >= NARROWEST_SWING)];
    const locks = isFree.reduce((mask, free, axis) => (free ? mask : mask | (1 << axis)), 0);
    const origin = toRapier(ZERO);
    const data = rapier.JointData.generic(origin, origin, toRapier([1, 0, 0]), locks);
    const joint = space.createImpulseJoint(data, a, b, true);
    const safe = { pos: bounded(frame.pos, 2 * WORLD_EXTENT), ang: bounded(frame.ang, 360) };
    const [first, second] = ends.map((end) => relativePose(safe, end));
    joint.setLocalFrame1(toRapier(first.pos), quaternionOf(first.ang));
    joint.setLocalFrame2(toRapier(second.pos), quaternionOf(second.ang));

    const { raw } = space.impulseJoints;
    ranges.forEach(([min, max], index) => {
      const axis = ANGULAR_X + index;
      if (!isFree[axis]) return;
      if (max - min < 360) raw.jointSetLimits(joint.handle, axis, min * RADIANS, max * RADIANS);
      const torque = positive(swings[index].friction * UNITS_PER_METRE ** 2, MAX_STRENGTH);
      if (torque === 0) return;
      raw.jointConfigureMotorVelocity(joint.handle, axis, 0, 1 / TICK_SECONDS);
      raw.jointSetMotorMaxForce(joint.handle, axis, torque);
    });
    return joint;
  }

  private cable(link: Cable, a: RAPIER.RigidBody, b: RAPIER.RigidBody): RAPIER.ImpulseJoint {
    link.from = bounded(link.from, WORLD_EXTENT);
    link.to = bounded(link.to, WORLD_EXTENT);
    const [from, to] = [toRapier(link.from), toRapier(link.to)];
    const data = link.spring
      ? rapier.JointData.spring(0, 0, 0, from, to)
      : rapier.JointData.rope(Math.max(positive(link.length, 4 * WORLD_EXTENT), 0.1), from, to);
    return this.physics.space.createImpulseJoint(data, a, b, true);
  }

  private tension(joint: number, cable: Cable, [a, b]: Constraint["ends"]): void {
    if (!cable.spring) return;
    const { constant, damping, onlyPulls } = cable.spring;
    const span = length(subtract(toWorld(cable.from, a), toWorld(cable.to, b)));
    const [stiffness, drag] = [constant, damping].map((part) => positive(part, MAX_STRENGTH));
    const { raw } = this.physics.space.impulseJoints;
    raw.jointConfigureMotorPosition(joint, LINEAR_X, cable.length, stiffness, drag);
    // To rapier, a spring with no strength at all is rigid.
    const isSlack = (onlyPulls && span < cable.length) || stiffness + drag < MIN_STRENGTH;
    raw.jointSetMotorMaxForce(joint, LINEAR_X, isSlack ? 0 : MAX_STRENGTH * WORLD_EXTENT);
  }

  private right(entity: Entity, { up, rate }: Upright): void {
    if (this.physics.isAsleep(entity)) return;
    const own = basisOf(entity.ang).up;
    const lean = portable.acos(clamp(dot(own, up), -1, 1)) / RADIANS;
    const across = cross(own, up);
    const axis = length(across) > 1e-9 ? across : basisOf(entity.ang).forward;
    const speed = Math.min((lean * RIGHTING) / TICK_SECONDS, positive(rate, MAX_STRENGTH));
    const aroundUp = scale(up, dot(entity.spin ?? ZERO, up));
    this.physics.setSpin(entity, add(aroundUp, scale(axis, speed / length(axis))));
  }

  /** Keeps `fastenings` and `joinedTo` up to date on the ends, for clients to read. */
  private list({ link, ends, fastening }: Constraint, change: ListChange): void {
    const [a, b] = ends;
    if (fastening) a.fastenings = change(a.fastenings ?? [], fastening);
    if (link.kind === "pivot" && !link.slides.includes(true) && a.id !== WORLD_ID) {
      a.joinedTo = change(a.joinedTo ?? [], b.id);
      if (b.id !== WORLD_ID) b.joinedTo = change(b.joinedTo ?? [], a.id);
    }
    ends.forEach(this.touch);
  }

  /** A rope is listed on its first end, or on its second if the first is the world. */
  private listRopes(entity: Entity): void {
    entity.ropes = this.of(entity).flatMap(({ link, ends: [a, b] }) => {
      if (link.kind !== "cable" || (a !== entity && a.id !== WORLD_ID)) return [];
      const [from, other, to] = a === entity ? [link.from, b, link.to] : [link.to, a, link.from];
      return { from, other: other.id, to, width: positive(link.width, 50), length: link.length };
    });
    this.touch(entity);
  }
}
