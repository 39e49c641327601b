// What an entity is joined to.

import type { Instance } from "../../../chip/instance";
import { charge, isTruthy, LuaTable, t } from "../../../lua";
import { rigidLink } from "../../../world/constraints";
import type { Entity } from "../../../world/entity";
import { onlyOn } from "../../core/declare";
import { wrapEntity } from "../../core/entities";
import { worldOf } from "../../core/state";
import { constrain, constraintsOf } from "./constraint-objects";
import { getter, method } from "./method";
import { groundUnder } from "./trace";

const COST_PER_ENTITY = 300;
const ON_A_PROP = "A chip that stands on its owner's prop is welded to it when it first asks.";

/** The game's tool welds a chip to what it is put on, and many chips count on that. */
function weldToBase(chip: Instance, self: Entity): void {
  if (self !== chip.entity || self.parent || constraintsOf(chip).of(self).length > 0) return;
  const world = worldOf(chip);
  const base = world.entities.get(groundUnder(chip, self));
  if (base?.type !== "prop" || base.owner !== self.owner) return;
  constrain(chip, { type: "Weld", ends: [self, base], link: rigidLink(self), noCollide: true });
  const wasFrozen = self.frozen;
  world.setFrozen(self, false);
  chip.cleanups.add(() => world.setFrozen(self, wasFrozen));
}

/** Everything joined to `start`, itself first. `filter` names the kinds of join that count. */
function contraptionOf(chip: Instance, start: Entity, filter?: LuaTable): number[] {
  const { entities } = chip.host;
  charge(COST_PER_ENTITY * entities.size);
  const neighbours = new Map<number, number[]>([...entities.keys()].map((id) => [id, []]));
  const join = (kind: string, a: number, b: number): void => {
    if (filter && !isTruthy(filter.get(kind))) return;
    neighbours.get(a)?.push(b);
    neighbours.get(b)?.push(a);
  };
  for (const { type, ends } of constraintsOf(chip).all.values()) join(type, ends[0].id, ends[1].id);
  for (const { id, parent, wires } of entities.values()) {
    if (parent) join("Parent", id, parent.id);
    for (const { from } of wires) join("Wire", id, from);
  }
  const found = new Set([start.id]);
  for (const id of found) for (const next of neighbours.get(id) ?? []) found.add(next);
  return [...found].filter((id) => entities.has(id));
}

export const contraptionLibrary = onlyOn("server", [
  getter(
    "Entity:isWeldedTo",
    "Entity?",
    "Returns the first thing that it is welded to, or else its parent.",
    (self, chip) => {
      weldToBase(chip, self);
      const weld = constraintsOf(chip)
        .of(self)
        .find(({ type }) => type === "Weld");
      const other = weld?.ends.find((end) => end !== self) ?? self.parent;
      return other && wrapEntity(other.id);
    },
    { differs: ON_A_PROP },
  ),
  method("Entity:getAllConstrained", {
    doc: "Lists it and all that is joined to it, however indirectly. A filter such as `{Weld = true, Parent = true, Wire = true}` picks the joins.",
    differs: ON_A_PROP,
    params: [t.optional(t.table("filter"))],
    returns: "table",
    run(chip, self, filter) {
      weldToBase(chip, self);
      return LuaTable.list(contraptionOf(chip, self, filter).map(wrapEntity));
    },
  }),
]);
