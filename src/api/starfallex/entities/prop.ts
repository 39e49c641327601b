import { Burst } from "../../../chip/burst";
import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { t, type LuaTable } from "../../../lua";
import { secondsAt } from "../../../world/clock";
import type { Entity } from "../../../world/entity";
import type { Angles, Vec3 } from "../../../world/geometry";
import type { EntitySpec } from "../../../world/layout";
import { api, label, onlyOn } from "../../core/declare";
import { checkOwnership, entity, wrapEntity } from "../../core/entities";
import { demand } from "../../core/permissions";
import { perChip, perOwner, worldOf } from "../../core/state";
import { ANGLE, VECTOR } from "../../core/tuples";

export const SPAWN_COST = 20000;

export const propBurst = perOwner((host) => new Burst("prop", 4, 4, () => secondsAt(host.tick)));

/** What a chip has spawned. It all goes when the chip stops. */
const creations = perChip((chip) => {
  const made = { count: 0 };
  chip.cleanups.add(() => {
    const world = worldOf(chip);
    for (const one of [...world.entities.values()])
      if (one.creator === chip.entity.id) world.remove(one);
  });
  return made;
});

export function spawnFor(chip: Instance, spec: Omit<EntitySpec, "id">): Entity {
  const id = `${spec.type} ${chip.run}-${++creations(chip).count}`;
  return worldOf(chip).spawn({ ...spec, id }, chip.entity.owner, chip.entity.id);
}

export const propParams = [
  VECTOR.param("position"),
  ANGLE.param("angles"),
  label("model"),
  t.truthy("frozen"),
] as const;

export function createProp(
  chip: Instance,
  pos: Vec3,
  ang: Angles,
  model: string,
  frozen: boolean,
): LuaTable {
  propBurst(chip).take(1);
  return wrapEntity(spawnFor(chip, { type: "prop", pos, ang, model, frozen }).id);
}

export const propLibrary = onlyOn("server", [
  api("prop.create", {
    doc: "Spawns a prop, which goes when the chip does. Four may be spawned at once, and four a second.",
    differs: "The model is a stand-in.",
    params: propParams,
    returns: "Entity",
    cost: SPAWN_COST,
    run: createProp,
  }),
  api("prop.canSpawn", {
    doc: "Tells whether the rate limit allows another prop now.",
    params: [],
    returns: "boolean",
    run: (chip) => propBurst(chip).left >= 1,
  }),
  api("Entity:remove", {
    doc: "Removes an entity.",
    params: [entity("self")],
    cost: SPAWN_COST,
    run(chip, self) {
      checkOwnership(chip, self, "entities.remove");
      if (self.type === "player") throw libraryError("A player cannot be removed");
      if (self.creator !== chip.entity.id && self !== chip.entity) demand(chip, "REMOVE_ENTITIES");
      worldOf(chip).remove(self);
    },
  }),
]);
