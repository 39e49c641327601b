import type { Instance } from "../../../chip/instance";
import {
  call,
  charge,
  first,
  getField,
  isTruthy,
  LuaTable,
  t,
  type LuaFunction,
  type LuaValue,
} from "../../../lua";
import { classOf } from "../../../world/devices";
import { playersIn, WORLD_ID, type Entity } from "../../../world/entity";
import { dot, length, normalize, subtract, ZERO, type Vec3 } from "../../../world/geometry";
import { boxAround, solidOf, worldBoxOf, type Box } from "../../../world/solid";
import { api, label, typeMismatch } from "../../core/declare";
import { entity as entityParam, wrapEntity } from "../../core/entities";
import { VECTOR } from "../../core/tuples";
import { nearestPointOf } from "./bounds";
import { hitsAlong, sweepOf } from "./trace";

const COST_PER_ENTITY = 60;
const filter = t.optional(t.func("filter"));

function keepOnly(ids: number[], keep: LuaFunction | undefined): LuaTable {
  const found = ids.map(wrapEntity);
  return LuaTable.list(found.filter((one) => !keep || isTruthy(first(call(keep, one)))));
}

function find(
  chip: Instance,
  keep: LuaFunction | undefined,
  matches: (entity: Entity) => boolean,
): LuaTable {
  const { entities } = chip.host;
  charge(COST_PER_ENTITY * entities.size);
  return keepOnly(
    [...entities.values()].filter(matches).map(({ id }) => id),
    keep,
  );
}

/** A `*` at the end stands for anything. */
function matcher(wanted: string): (name: string) => boolean {
  const pattern = wanted.toLowerCase();
  const stem = pattern.endsWith("*") ? pattern.slice(0, -1) : undefined;
  return (name) =>
    stem === undefined ? name.toLowerCase() === pattern : name.toLowerCase().startsWith(stem);
}

function overlaps(entity: Entity, { min, max }: Box): boolean {
  const reach = solidOf(entity).reach;
  if (entity.pos.some((at, axis) => at + reach < min[axis] || at - reach > max[axis])) return false;
  charge(10 * COST_PER_ENTITY);
  const own = worldBoxOf(entity);
  return min.every((low, axis) => own.max[axis] >= low && own.min[axis] <= max[axis]);
}

/** Nearest first. */
function byDistance(items: LuaValue[], point: Vec3): LuaValue[] {
  charge(4 * COST_PER_ENTITY * items.length);
  const { read } = entityParam("entity");
  const measured = items.map((item) => {
    const entity = read(item) as Entity | typeof t.MISMATCH;
    if (!entity) throw typeMismatch("Entity", item, "the list to search");
    return { item, distance: length(subtract(entity.pos, point)) };
  });
  return measured.sort((a, b) => a.distance - b.distance).map(({ item }) => item);
}

export const findLibrary = [
  api("find.all", {
    doc: "Lists every entity. Each `find` function keeps only those for which `filter` returns true.",
    params: [filter],
    returns: "table",
    run: (chip, keep) => find(chip, keep, () => true),
  }),
  api("find.allPlayers", {
    doc: "Lists the players.",
    params: [filter],
    returns: "table",
    run: (chip, keep) => find(chip, keep, ({ type }) => type === "player"),
  }),
  api("find.byClass", {
    doc: "Lists the entities of a class. A `*` at the end stands for anything.",
    params: [label("class"), filter],
    returns: "table",
    run(chip, wanted, keep) {
      if (wanted === "worldspawn") return keepOnly([WORLD_ID], keep);
      const fits = matcher(wanted);
      return find(chip, keep, (entity) => fits(classOf(entity)));
    },
  }),
  api("find.byModel", {
    doc: "Lists the entities with a model. A `*` at the end stands for anything.",
    params: [label("model"), filter],
    returns: "table",
    run(chip, wanted, keep) {
      const fits = matcher(wanted);
      return find(chip, keep, ({ model }) => fits(model));
    },
  }),
  api("find.byName", {
    doc: "Lists the entities that have been given a name. A `*` at the end stands for anything.",
    params: [label("name"), filter],
    returns: "table",
    run(chip, wanted, keep) {
      const fits = matcher(wanted);
      return find(chip, keep, ({ name }) => name !== "" && fits(name));
    },
  }),
  api("find.inPVS", {
    doc: "Lists the entities that might be seen from a point, which on open ground is all of them.",
    realm: "server",
    params: [VECTOR.param("point"), filter],
    returns: "table",
    run: (chip, _point, keep) => find(chip, keep, () => true),
  }),
  api("find.inRay", {
    doc: "Lists the entities that a line touches, or a box with these corners that moves along it.",
    params: [
      VECTOR.param("start"),
      VECTOR.param("end"),
      t.optional(VECTOR.param("min"), ZERO),
      t.optional(VECTOR.param("max"), ZERO),
      filter,
    ],
    returns: "table",
    run(chip, start, end, min, max, keep) {
      const hits = hitsAlong(chip, sweepOf(start, end, [min, max]), ({ isGhost }) => !isGhost);
      return keepOnly([...new Set(hits.flatMap(({ entity }) => entity?.id ?? []))], keep);
    },
  }),
  api("find.closest", {
    doc: "Returns the entity of a table that is nearest to a point.",
    params: [t.table("entities"), VECTOR.param("point")],
    returns: "Entity?",
    run: (_, list, point) =>
      byDistance(
        [...list.entries()].map(([, item]) => item),
        point,
      )[0],
  }),
  api("find.sortByClosest", {
    doc: "Returns a list's entities in order of their distance from a point.",
    params: [t.table("entities"), VECTOR.param("point"), t.truthy("furthestFirst")],
    returns: "table",
    run(_, list, point, isReversed) {
      const sorted = byDistance(list.array.slice(0, list.length), point);
      return LuaTable.list(isReversed ? sorted.reverse() : sorted);
    },
  }),
  api("find.playersByName", {
    doc: "Lists the players whose name holds some text, or if `exact`, is that text.",
    params: [label("name"), t.truthy("caseSensitive"), t.truthy("exact")],
    returns: "table",
    run(chip, text, mindsCase, isExact) {
      const fold = (name: string): string => (mindsCase ? name : name.toLowerCase());
      const wanted = fold(text);
      const fits = (name: string): boolean => (isExact ? name === wanted : name.includes(wanted));
      return find(chip, undefined, ({ type, name }) => type === "player" && fits(fold(name)));
    },
  }),
  ...["SteamID", "SteamID64"].map((kind) =>
    api(`find.playerBy${kind}`, {
      doc: `Returns the player for whom \`get${kind}\` gives this.`,
      params: [t.string("id")],
      returns: "Player?",
      run(chip, wanted) {
        charge(COST_PER_ENTITY * chip.host.entities.size);
        const players = playersIn(chip.host.entities).map(({ id }) => wrapEntity(id));
        return players.find((one) => first(call(getField(one, `get${kind}`), one)) === wanted);
      },
    }),
  ),
  api("find.inBox", {
    doc: "Lists the entities that reach into the box between two corners.",
    params: [VECTOR.param("min"), VECTOR.param("max"), filter],
    returns: "table",
    run(chip, min, max, keep) {
      const box = boxAround([min, max]);
      return find(chip, keep, (entity) => overlaps(entity, box));
    },
  }),
  api("find.inSphere", {
    doc: "Lists the entities whose bounding box comes within `radius` of a point.",
    params: [VECTOR.param("centre"), t.number("radius"), filter],
    returns: "table",
    run: (chip, centre, radius, keep) =>
      find(
        chip,
        keep,
        (entity) => length(subtract(nearestPointOf(entity, centre), centre)) <= radius,
      ),
  }),
  api("find.inCone", {
    doc: "Lists the entities within `distance` of a point, and no further off `direction` than the angle with this cosine.",
    params: [
      VECTOR.param("apex"),
      VECTOR.param("direction"),
      t.number("distance"),
      t.number("cosine"),
      filter,
    ],
    returns: "table",
    run: (chip, apex, direction, distance, cosine, keep) =>
      find(chip, keep, ({ pos }) => {
        const offset = subtract(pos, apex);
        return length(offset) <= distance && dot(normalize(offset), normalize(direction)) >= cosine;
      }),
  }),
];
