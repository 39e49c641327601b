import type { Instance } from "../../../chip/instance";
import { call, charge, first, isTruthy, LuaTable, t, type LuaFunction } from "../../../lua";
import type { Entity } from "../../../world/entity";
import { dot, isWithinBox, length, normalize, subtract } from "../../../world/geometry";
import { api, label } from "../../core/declare";
import { wrapEntity } from "../../core/entities";
import { VECTOR } from "../../core/tuples";
import { classOf } from "./entity";

const COST_PER_ENTITY = 60;
const filter = t.optional(t.func("filter"));

function find(
  chip: Instance,
  keep: LuaFunction | undefined,
  matches: (entity: Entity) => boolean,
): LuaTable {
  const { entities } = chip.host;
  charge(COST_PER_ENTITY * entities.size);
  const found = [...entities.values()].filter(matches).map(({ id }) => wrapEntity(id));
  return LuaTable.list(found.filter((one) => !keep || isTruthy(first(call(keep, one)))));
}

/** A `*` at the end stands for anything. */
function fits(name: string, wanted: string): boolean {
  const [text, pattern] = [name.toLowerCase(), wanted.toLowerCase()];
  return pattern.endsWith("*") ? text.startsWith(pattern.slice(0, -1)) : text === pattern;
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
    run: (chip, wanted, keep) => find(chip, keep, (entity) => fits(classOf(entity), wanted)),
  }),
  api("find.byModel", {
    doc: "Lists the entities with a model. A `*` at the end stands for anything.",
    params: [label("model"), filter],
    returns: "table",
    run: (chip, wanted, keep) => find(chip, keep, ({ model }) => fits(model, wanted)),
  }),
  api("find.inBox", {
    doc: "Lists the entities whose position is between two corners.",
    params: [VECTOR.param("min"), VECTOR.param("max"), filter],
    returns: "table",
    run: (chip, min, max, keep) => find(chip, keep, ({ pos }) => isWithinBox(pos, min, max)),
  }),
  api("find.inSphere", {
    doc: "Lists the entities whose position is within `radius` of a point.",
    params: [VECTOR.param("centre"), t.number("radius"), filter],
    returns: "table",
    run: (chip, centre, radius, keep) =>
      find(chip, keep, ({ pos }) => length(subtract(pos, centre)) <= radius),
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
