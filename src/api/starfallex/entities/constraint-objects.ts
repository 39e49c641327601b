// Counting, finding, changing and removing constraints.

import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { ROOM_LIMITS } from "../../../chip/room-limits";
import { charge, Handle, LuaTable, t } from "../../../lua";
import type { Cable, Constraint, Constraints, ConstraintSpec } from "../../../world/constraints";
import { WORLD_ID, type Entity } from "../../../world/entity";
import { api, notSimulated, onlyOn } from "../../core/declare";
import { checkOwnership, entity, wrapEntity } from "../../core/entities";
import { perChip, worldOf } from "../../core/state";
import { VECTOR } from "../../core/tuples";
import { ObjectType } from "../../core/types";
import { hasPhysics } from "./method";

export const CONSTRAINT_COST = 20_000;
const MAX_CONSTRAINTS = 600;
const COST_PER_ITEM = 30;

const CONSTRAINT = new ObjectType("Constraint");
const constraintId = CONSTRAINT.handleParam<number>();

export function constraintsOf(chip: Instance): Constraints {
  const { constraints } = worldOf(chip);
  charge(COST_PER_ITEM * constraints.all.size);
  return constraints;
}

const made = perChip((chip) => {
  const state = { ids: new Set<number>(), cleansUp: true };
  chip.cleanups.add(() => state.cleansUp && removeAll(worldOf(chip).constraints, state.ids));
  return state;
});

function removeAll(constraints: Constraints, ids: Set<number>): void {
  for (const constraint of constraints.all.values())
    if (ids.has(constraint.id)) constraints.remove(constraint);
  ids.clear();
}

const wrappers = perChip(() => new WeakMap<Constraint, LuaTable>());

function wrap(chip: Instance, constraint: Constraint): LuaTable {
  const wrapper = wrappers(chip).get(constraint) ?? CONSTRAINT.adopt(new Handle(constraint.id));
  wrappers(chip).set(constraint, wrapper);
  return wrapper;
}

const limitFor = (chip: Instance): number =>
  chip.isGuest ? ROOM_LIMITS.constraints : MAX_CONSTRAINTS;

function constraintsLeft(chip: Instance): number {
  const all = [...constraintsOf(chip).all.values()];
  return limitFor(chip) - all.filter(({ owner }) => owner === chip.entity.owner).length;
}

export const permissionToMake = (type: string): string =>
  `constraints.${type === "AdvBallsocket" ? "ballsocketadv" : type.toLowerCase()}`;

/** As in the game, two entities take only one weld and one no-collide. */
export function constrain(
  chip: Instance,
  spec: Omit<ConstraintSpec, "owner">,
): LuaTable | undefined {
  if (constraintsLeft(chip) <= 0)
    throw libraryError(`A player may have ${limitFor(chip)} constraints`);
  for (const end of spec.ends) {
    if (end.id === WORLD_ID) continue;
    if (!hasPhysics(end) || end.type === "player")
      throw libraryError("Can only constrain entities with physics");
    checkOwnership(chip, end, permissionToMake(spec.type));
  }
  const constraints = constraintsOf(chip);
  const isTwin = ({ type, ends }: Constraint): boolean =>
    type === spec.type && ends.includes(spec.ends[1]);
  const isSingle = spec.type === "Weld" || spec.type === "NoCollide";
  if (isSingle && constraints.of(spec.ends[0]).some(isTwin)) return undefined;
  const constraint = constraints.add({ ...spec, owner: chip.entity.owner });
  if (!constraint) return undefined;
  const { ids } = made(chip);
  for (const id of ids) if (!constraints.all.has(id)) ids.delete(id);
  ids.add(constraint.id);
  return wrap(chip, constraint);
}

function breakAll(chip: Instance, self: Entity, type?: string): void {
  checkOwnership(chip, self, "constraints.any");
  for (const one of constraintsOf(chip).of(self))
    if (one.type === (type ?? one.type)) constraintsOf(chip).remove(one);
}

function describe(chip: Instance, constraint: Constraint): LuaTable {
  charge(CONSTRAINT_COST / 10);
  const { type, ends, link, noCollide = false } = constraint;
  const cable = link.kind === "cable" ? link : undefined;
  const [Ent1, Ent2] = ends.map(({ id }) => wrapEntity(id));
  const parts = ends.map(({ id }) =>
    LuaTable.record({ Index: id, Entity: wrapEntity(id), Bone: 0, World: id === WORLD_ID }),
  );
  return LuaTable.record({
    Type: type,
    Constraint: wrap(chip, constraint),
    Entity: LuaTable.list(parts),
    Ent1,
    Ent2,
    Bone1: 0,
    Bone2: 0,
    nocollide: noCollide,
    ...(cable && {
      LPos1: VECTOR.wrap(cable.from),
      LPos2: VECTOR.wrap(cable.to),
      length: cable.length,
      width: cable.width,
    }),
  });
}

const ELASTIC_SETTERS: [name: string, set: (cable: Cable, value: number) => void][] = [
  ["Length", (cable, length) => Object.assign(cable, { length })],
  ["Constant", ({ spring }, constant) => Object.assign(spring ?? {}, { constant })],
  ["Damping", ({ spring }, damping) => Object.assign(spring ?? {}, { damping })],
];

export const constraintObjectLibrary = onlyOn("server", [
  api("Constraint:isValid", {
    doc: "Tells whether the constraint still holds.",
    params: [constraintId("self")],
    returns: "boolean",
    run: (chip, id) => worldOf(chip).constraints.all.has(id),
  }),
  api("Constraint:isConstraint", {
    doc: "Returns true.",
    params: [constraintId("self")],
    returns: "boolean",
    run: () => true,
  }),
  api("Constraint:__tostring", {
    doc: "Describes the constraint by its type.",
    params: [constraintId("self")],
    returns: "string",
    run(chip, id) {
      const type = worldOf(chip).constraints.all.get(id)?.type;
      return type ? `Constraint [${id}][${type}]` : "(null entity)";
    },
  }),
  api("Constraint:remove", {
    doc: "Removes the constraint.",
    permission: "entities.remove",
    params: [constraintId("self")],
    run(chip, id) {
      const constraint = constraintsOf(chip).all.get(id);
      if (!constraint) throw libraryError("Entity is not valid.");
      for (const end of constraint.ends)
        if (end.id !== WORLD_ID) checkOwnership(chip, end, "entities.remove");
      constraintsOf(chip).remove(constraint);
    },
  }),
  notSimulated("Constraint:doNotDuplicate", {
    doc: "Keeps it out of copies. Constraints are never saved anyway.",
    cosmetic: true,
  }),
  api("constraint.breakAll", {
    doc: "Removes all of an entity's constraints.",
    permission: "constraints.any",
    params: [entity("entity")],
    run: (chip, self) => breakAll(chip, self),
  }),
  api("constraint.breakType", {
    doc: 'Removes an entity\'s constraints of one type, such as "Weld".',
    permission: "constraints.any",
    params: [entity("entity"), t.string("type")],
    run: breakAll,
  }),
  api("constraint.removeAll", {
    doc: "Removes the constraints that this chip has made.",
    params: [],
    run: (chip) => removeAll(constraintsOf(chip), made(chip).ids),
  }),
  api("constraint.constraintsLeft", {
    doc: "Returns how many more constraints the owner may have.",
    params: [],
    returns: "number",
    run: constraintsLeft,
  }),
  api("constraint.setConstraintClean", {
    doc: "Sets whether the chip's constraints go when it stops, as they do at first.",
    params: [t.truthy("on")],
    run(chip, isOn) {
      made(chip).cleansUp = isOn;
    },
  }),
  api("constraint.getTable", {
    doc: "Lists an entity's constraints, each with Type, Constraint, Ent1 and Ent2.",
    differs: "Of their settings, only those of ropes and elastics are given.",
    params: [entity("entity")],
    returns: "table",
    run: (chip, self) =>
      LuaTable.list(
        constraintsOf(chip)
          .of(self)
          .map((one) => describe(chip, one)),
      ),
  }),
  ...ELASTIC_SETTERS.map(([name, set]) =>
    api(`constraint.setElastic${name}`, {
      doc: `Changes the ${name.toLowerCase()} of the entity's elastic that has this index.`,
      permission: "constraints.elastic",
      params: [t.number("index"), entity("entity"), t.number("value")],
      run(chip, index, self, value) {
        checkOwnership(chip, self, "constraints.elastic");
        const constraints = constraintsOf(chip);
        const elastic = constraints
          .of(self)
          .filter((one) => one.type === "Elastic" && one.index === index)
          .at(-1);
        if (elastic?.link.kind !== "cable") return;
        set(elastic.link, value);
        constraints.refresh(elastic);
      },
    }),
  ),
]);
