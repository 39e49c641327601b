import type { Instance } from "../../../chip/instance";
import {
  call,
  charge,
  first,
  isTruthy,
  LuaFunction,
  LuaTable,
  t,
  type LuaValue,
} from "../../../lua";
import { meetsOnlyGround } from "../../../world/colliders";
import { classOf } from "../../../world/devices";
import { WORLD_ID, type Entity } from "../../../world/entity";
import {
  add,
  isWithin,
  length,
  normalize,
  scale,
  subtract,
  ZERO,
  type Vec3,
} from "../../../world/geometry";
import { NO_ENTITY } from "../../../world/ports";
import { boxAround, middleOf, worldBoxOf } from "../../../world/solid";
import { trace, traceAll, type Sweep, type TraceHit } from "../../../world/trace";
import { aliases, api } from "../../core/declare";
import { isStrict } from "../../core/dialect";
import { idOf, wrapEntity } from "../../core/entities";
import { VECTOR } from "../../core/tuples";
import { GROUND_TEXTURE } from "./bounds";
import { getter } from "./method";

const TRACE_COST = 2000;
const COST_PER_ENTITY = 40;
const COST_PER_FACE = 60;
const CONTENTS = { empty: 0, solid: 1, monster: 0x200_0000 };
const MATERIALS = { flesh: 70, plastic: 76, grass: 85 };
/** How far over something an entity may be, and still stand on it. */
const FOOTING = 2;

const APPROXIMATE =
  "Models are hit as their stand-ins. The mask and group only choose between everything, the ground and nothing.";

const ends = [VECTOR.param("start"), VECTOR.param("end")] as const;
const options = [
  t.any("filter"),
  t.optional(t.number("mask"), -1),
  t.optional(t.number("group"), 0),
  t.truthy("ignoreWorld"),
  t.truthy("whitelist"),
] as const;

/** A box with these corners around a point that moves from `start` to `end`. */
export function sweepOf(start: Vec3, end: Vec3, corners: Vec3[] = [ZERO]): Sweep {
  const box = boxAround(corners);
  const middle = middleOf(box);
  return {
    start: add(start, middle),
    path: subtract(end, start),
    reach: subtract(box.max, middle),
  };
}

export function hitsAlong(
  { host }: Instance,
  sweep: Sweep,
  canHit: (one: Entity) => boolean,
): TraceHit[] {
  charge(COST_PER_ENTITY * host.entities.size);
  const candidates = [...host.entities.values()].filter(canHit);
  return traceAll(candidates, sweep, (faces) => charge(COST_PER_FACE * faces));
}

/** `filter` is an entity to skip, a list of entities and classes, or a function that says yes. */
function filterFrom(filter: LuaValue, isWhitelist: boolean): (one: Entity) => boolean {
  if (filter instanceof LuaFunction)
    return ({ id }) => isTruthy(first(call(filter, wrapEntity(id))));
  const items = [filter, ...(filter instanceof LuaTable ? filter.array : [])];
  charge(COST_PER_ENTITY * items.length);
  const listed = new Set(items.map((item) => (typeof item === "string" ? item : idOf(item))));
  return (one) => (listed.has(one.id) || listed.has(classOf(one))) === isWhitelist;
}

function cast(
  chip: Instance,
  start: Vec3,
  sweep: Sweep,
  ...[filter, mask, group, ignoresWorld, isWhitelist]: t.Arguments<typeof options>
): LuaTable {
  const hitsGround = !ignoresWorld && (mask & CONTENTS.solid) !== 0;
  const hitsEntities = (mask & CONTENTS.monster) !== 0 && !meetsOnlyGround(group);
  const isWanted = filterFrom(filter, isWhitelist);
  const hits = hitsAlong(chip, sweep, (one) => hitsEntities && !one.isGhost);
  const hit = hits.find(({ entity, exit }) => {
    // The game's chip is so thin that a line from its origin leaves it at once.
    const isPassed = !isStrict(chip) || (entity === chip.entity && isWithin(sweep.reach, 0));
    if (exit !== undefined && isPassed) return false;
    return entity ? isWanted(entity) : hitsGround;
  });
  return resultOf(start, sweep.path, hit);
}

function resultOf(start: Vec3, path: Vec3, hit?: TraceHit): LuaTable {
  const { fraction = 1, normal = ZERO, entity, exit } = hit ?? {};
  const isWorld = hit !== undefined && !entity;
  const material = entity?.type === "player" ? MATERIALS.flesh : MATERIALS.plastic;
  return LuaTable.record({
    Hit: hit !== undefined,
    HitWorld: isWorld,
    HitNonWorld: entity !== undefined,
    Entity: wrapEntity(isWorld ? WORLD_ID : (entity?.id ?? NO_ENTITY)),
    Fraction: fraction,
    StartPos: VECTOR.wrap(start),
    HitPos: VECTOR.wrap(add(start, scale(path, fraction))),
    HitNormal: VECTOR.wrap(normal),
    Normal: VECTOR.wrap(length(path) > 0 ? normalize(path) : ZERO),
    StartSolid: exit !== undefined,
    AllSolid: exit !== undefined && exit >= 1,
    FractionLeftSolid: Math.min(exit ?? 0, 1),
    Contents: hit ? CONTENTS.solid : CONTENTS.empty,
    MatType: isWorld ? MATERIALS.grass : entity ? material : 0,
    HitTexture: isWorld ? GROUND_TEXTURE : entity ? "**studio**" : "**empty**",
    HitSky: false,
    HitNoDraw: false,
    HitBox: 0,
    HitGroup: 0,
    PhysicsBone: 0,
    SurfaceProps: 0,
    SurfaceFlags: 0,
    DispFlags: 0,
  });
}

/** The result of `trace.line` with no other options than entities to skip. */
export function traceLine(
  chip: Instance,
  start: Vec3,
  end: Vec3,
  skipped: (number | undefined)[],
): LuaTable {
  const hits = hitsAlong(
    chip,
    sweepOf(start, end),
    ({ id, isGhost }) => !isGhost && !skipped.includes(id),
  );
  return resultOf(
    start,
    subtract(end, start),
    hits.find(({ exit }) => exit === undefined),
  );
}

/** The index of what an entity stands on. */
export function groundUnder({ host }: Instance, self: Entity): number {
  if (self.isGhost || self.seat !== undefined) return NO_ENTITY;
  charge(TRACE_COST + COST_PER_ENTITY * host.entities.size);
  const { min, max } = worldBoxOf(self);
  const [x, y] = middleOf({ min, max });
  const others = [...host.entities.values()].filter((one) => one !== self && !one.isGhost);
  const reach: Vec3 = [max[0] - x, max[1] - y, 0];
  const hit = trace(others, [x, y, min[2] + FOOTING], [x, y, min[2] - FOOTING], reach);
  return hit ? (hit.entity?.id ?? WORLD_ID) : NO_ENTITY;
}

const traces = [
  api("trace.line", {
    doc: "Finds the first thing between two points. The result has Hit, HitPos, HitNormal, Entity, Fraction and the game's other fields.",
    differs: APPROXIMATE,
    params: [...ends, ...options],
    returns: "table",
    cost: TRACE_COST,
    run: (chip, start, end, ...rest) => cast(chip, start, sweepOf(start, end), ...rest),
  }),
  api("trace.hull", {
    doc: "Like `trace.line`, for a box with these corners around the moving point.",
    differs: APPROXIMATE,
    params: [...ends, VECTOR.param("min"), VECTOR.param("max"), ...options],
    returns: "table",
    cost: TRACE_COST,
    run: (chip, start, end, min, max, ...rest) =>
      cast(chip, start, sweepOf(start, end, [min, max]), ...rest),
  }),
];

export const traceLibrary = [
  ...traces,
  ...aliases(traces, { "trace.trace": "trace.line", "trace.traceHull": "trace.hull" }),
  api("trace.pointContents", {
    doc: "Returns the map's CONTENTS at a point: solid under the ground, and else empty.",
    params: [VECTOR.param("point")],
    returns: "number",
    run: (_, [, , height]) => (height < 0 ? CONTENTS.solid : CONTENTS.empty),
  }),
  getter(
    "Entity:isOnGround",
    "boolean",
    "Tells whether it stands on the ground or on another entity.",
    (self, chip) => groundUnder(chip, self) !== NO_ENTITY,
  ),
  getter("Entity:getGroundEntity", "Entity", "Returns what it stands on.", (self, chip) =>
    wrapEntity(groundUnder(chip, self)),
  ),
];
