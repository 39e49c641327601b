// The constraints that people make with tools, as world files hold them. Chips' own are not saved.

import { z } from "zod";
import { FREE, LOCKED, rigidLink, type Constraint, type ConstraintSpec } from "./constraints";
import { triple } from "./devices/device";
import { createWorldEntity, labelOf, type Entities, type Entity } from "./entity";
import {
  add,
  anglesToward,
  length,
  poseToWorld,
  relativePose,
  rotate,
  subtract,
  toWorld,
  ZERO,
  type Pose,
  type Vec3,
} from "./geometry";
import { Refusal } from "./refusal";
import type { World } from "./world";

const GROUND = createWorldEntity();
const ROPE_WIDTH = 1.5;
const UP: Vec3 = [0, 0, 1];

const between = z
  .array(z.string())
  .refine(
    (keys) => (keys.length === 1 || keys.length === 2) && keys[0] !== keys[1],
    "expected two different ids, or one for the ground",
  );

/** Points and directions are in their entity's own frame. The ground's frame is the world's. */
export const fasteningSchema = z.discriminatedUnion(
  "type",
  [
    z.object({ type: z.literal("weld"), between }),
    z.object({
      type: z.literal("axis"),
      between,
      at: triple.optional(),
      direction: triple.refine((way) => length(way) > 0, "expected a direction").optional(),
    }),
    z.object({
      type: z.literal("rope"),
      between,
      from: triple.optional(),
      to: triple.optional(),
      length: z.number().min(0).optional(),
    }),
  ],
  { error: "expected one of weld, axis, rope" },
);

export type Fastening = z.output<typeof fasteningSchema>;

/** Joins entities as they now stand. */
export function fasten(world: World, wanted: Fastening, owner: number): void {
  const [first, second = GROUND] = wanted.between.map((key) => world.find(key));
  const pair = `${labelOf(first)} and ${second === GROUND ? "the ground" : labelOf(second)}`;
  if (first === second) throw new Refusal(`${labelOf(first)} cannot be joined to itself.`);
  const fastening = withRopeMeasured(wanted, first, second);
  const others = [first, second].flatMap((end) => end.fastenings ?? []);
  if (others.some((other) => isTwin(other, fastening)))
    throw new Refusal(`${pair} already have that ${fastening.type}.`);
  const spec = { ...specOf(fastening, first, second), owner, fastening };
  const isPerson = first.type === "player" || second.type === "player";
  if (isPerson || !world.constraints.add(spec))
    throw new Refusal(`${pair} cannot be joined: a ${fastening.type} needs two solid things.`);
}

export function unfasten(world: World, fastening: Fastening): void {
  const constraint = world.constraints
    .of(world.find(fastening.between[0]))
    .find((other) => other.fastening && isTwin(other.fastening, fastening));
  if (!constraint) throw new Refusal(`There is no such ${fastening.type}.`);
  world.constraints.remove(constraint);
}

/** Like `World.place`, and all that is welded or hinged to the entity comes along. */
export function placeWhole(
  world: World,
  entity: Entity,
  pose: Partial<Pose>,
  isHeld = false,
): void {
  const members = contraptionOf(world.entities, entity);
  const start = { pos: entity.pos, ang: entity.ang };
  world.place(entity, pose, isHeld);
  for (const other of members.slice(1)) {
    const { pos, ang } = poseToWorld(relativePose(other, start), entity);
    world.place(other, { pos: (pose.pos ?? pose.ang) && pos, ang: pose.ang && ang }, isHeld);
  }
  if (!isHeld) for (const member of members) anchorAgain(world, member);
}

/** Call after moving an entity, so that a weld or axis to the ground holds it in its new place. */
export function anchorAgain(world: World, entity: Entity): void {
  const { fastenings = [] } = entity;
  if (fastenings.some(({ type, between }) => type !== "rope" && between.length === 1))
    setFastenings(world, entity, fastenings);
}

/** Replaces those that name the entity first. */
export function setFastenings(world: World, entity: Entity, list: readonly Fastening[]): void {
  const isOwn = ({ fastening, ends }: Constraint): boolean => !!fastening && ends[0] === entity;
  for (const old of world.constraints.of(entity).filter(isOwn)) world.constraints.remove(old);
  for (const fastening of list) fasten(world, fastening, entity.owner);
}

/** Every fastening that has the entity at either end. */
export function fasteningsOf(entities: Entities, { key }: Entity): Fastening[] {
  return [...entities.values()]
    .flatMap(({ fastenings = [] }) => fastenings)
    .filter(({ between }) => between.includes(key));
}

/** The entity first, and then all that is welded or hinged to it, however indirectly. */
export function contraptionOf(entities: Entities, entity: Entity): Entity[] {
  const found = new Set([entity]);
  for (const { joinedTo = [] } of found) {
    for (const other of joinedTo.flatMap((id) => entities.get(id) ?? [])) found.add(other);
  }
  return [...found];
}

/** Only a rope to the ground names a point of the world. */
export function shiftedFastening(fastening: Fastening, offset: Vec3): Fastening {
  return fastening.type === "rope" && fastening.to && fastening.between.length === 1
    ? { ...fastening, to: add(fastening.to, offset) }
    : fastening;
}

/** Two things take one weld and one axis, and any number of different ropes. */
function isTwin(a: Fastening, b: Fastening): boolean {
  const identity = (fastening: Fastening): string =>
    JSON.stringify(
      fastening.type === "rope"
        ? [fastening.between, fastening.from, fastening.to, fastening.length]
        : [fastening.type, ...[...fastening.between].sort()],
    );
  return identity(a) === identity(b);
}

/** What a rope leaves unsaid depends on where its ends stand, so it is settled once. */
function withRopeMeasured(fastening: Fastening, first: Entity, second: Entity): Fastening {
  if (fastening.type !== "rope") return fastening;
  const { type, between, from = ZERO } = fastening;
  const start = toWorld(from, first);
  const to = fastening.to ?? (second === GROUND ? [start[0], start[1], 0] : ZERO);
  const span = Math.ceil(length(subtract(start, toWorld(to, second))) * 100) / 100;
  return { type, between, from, to, length: fastening.length ?? span };
}

function specOf(
  fastening: Fastening,
  first: Entity,
  second: Entity,
): Omit<ConstraintSpec, "owner"> {
  const ends = [first, second] as const;
  switch (fastening.type) {
    case "weld":
      return { type: "Weld", ends, link: rigidLink(first), noCollide: true };
    case "axis": {
      const { at = ZERO, direction = UP } = fastening;
      const frame = { pos: toWorld(at, first), ang: anglesToward(rotate(direction, first.ang)) };
      const link = { ...rigidLink(frame), swings: [FREE, LOCKED, LOCKED] as const };
      return { type: "Axis", ends, link, noCollide: true };
    }
    case "rope": {
      const { from = ZERO, to = ZERO, length = 0 } = fastening;
      return { type: "Rope", ends, link: { kind: "cable", from, to, length, width: ROPE_WIDTH } };
    }
  }
}
