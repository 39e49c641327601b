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
import { add, normalize, scale, subtract, ZERO, type Vec3 } from "../../../world/geometry";
import { NO_ENTITY } from "../../../world/ports";
import { trace } from "../../../world/trace";
import { api } from "../../core/declare";
import { idOf, wrapEntity } from "../../core/entities";
import { VECTOR } from "../../core/tuples";

const COST_PER_ENTITY = 300;
const BY_BOXES = "Everything but a ball is hit as its bounding box, and the mask is ignored.";
const ends = [VECTOR.param("start"), VECTOR.param("end")] as const;

/** `filter` is an entity to skip, a list of them, or a function that says which may be hit. */
function cast(
  chip: Instance,
  start: Vec3,
  end: Vec3,
  filter: LuaValue,
  min = ZERO,
  max = ZERO,
): LuaTable {
  charge(COST_PER_ENTITY * chip.host.entities.size);
  const skipped = [filter, ...(filter instanceof LuaTable ? filter.array : [])].map((one) =>
    idOf(one),
  );
  const canHit = (id: number): boolean =>
    filter instanceof LuaFunction
      ? isTruthy(first(call(filter, wrapEntity(id))))
      : !skipped.includes(id);
  const solids = [...chip.host.entities.values()].filter(
    ({ id, isGhost }) => !isGhost && canHit(id),
  );
  const middle = scale(add(min, max), 0.5);
  const hit = trace(solids, add(start, middle), add(end, middle), subtract(max, middle));
  const path = subtract(end, start);
  return LuaTable.record({
    Hit: hit !== undefined,
    HitWorld: hit !== undefined && !hit.entity,
    HitNonWorld: hit?.entity !== undefined,
    Entity: wrapEntity(hit?.entity?.id ?? NO_ENTITY),
    Fraction: hit?.fraction ?? 1,
    StartPos: VECTOR.wrap(start),
    HitPos: VECTOR.wrap(add(start, scale(path, hit?.fraction ?? 1))),
    HitNormal: VECTOR.wrap(hit?.normal ?? ZERO),
    Normal: VECTOR.wrap(normalize(path)),
  });
}

export const traceLibrary = [
  api("trace.line", {
    doc: "Finds the first thing between two points. The result has Hit, HitPos, HitNormal, Entity and Fraction.",
    differs: BY_BOXES,
    params: [...ends, t.any("filter")],
    returns: "table",
    run: (chip, start, end, filter) => cast(chip, start, end, filter),
  }),
  api("trace.hull", {
    doc: "Like `trace.line`, for a box with these corners around the moving point.",
    differs: BY_BOXES,
    params: [...ends, VECTOR.param("min"), VECTOR.param("max"), t.any("filter")],
    returns: "table",
    run: (chip, start, end, min, max, filter) => cast(chip, start, end, filter, min, max),
  }),
];
