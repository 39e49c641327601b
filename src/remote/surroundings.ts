import { groupsOf } from "../world/colliders";
import type { Entities, Entity } from "../world/entity";
import { length, subtract, type Vec3 } from "../world/geometry";
import { Physics } from "../world/physics";
import { solidOf } from "../world/solid";

/** From a player's feet, past the top of their head. */
const NEARBY = 120;

/** Fixed stand-ins for the solid things around a player, to walk against. */
export class Surroundings {
  readonly physics = new Physics();
  private readonly standIns = new Map<number, Entity>();

  gather(entities: Entities, around: Vec3): void {
    const { physics, standIns } = this;
    const isInTheWay = (entity: Entity): boolean =>
      entity.type !== "player" &&
      !entity.isGhost &&
      length(subtract(entity.pos, around)) < solidOf(entity).reach + NEARBY;
    for (const [id, standIn] of standIns) {
      const entity = entities.get(id);
      if (entity && isInTheWay(entity) && hasSameBody(entity, standIn)) continue;
      physics.remove(standIn);
      standIns.delete(id);
    }
    for (const entity of entities.values()) if (isInTheWay(entity)) this.place(entity);
  }

  private place(entity: Entity): void {
    const { id, pos, ang } = entity;
    const standIn = this.standIns.get(id);
    if (!standIn) {
      const fixed = { ...entity, frozen: true };
      this.standIns.set(id, fixed);
      this.physics.add(fixed);
    } else if (standIn.pos !== pos || standIn.ang !== ang) {
      this.physics.teleport(Object.assign(standIn, { pos, ang }));
    }
  }
}

function hasSameBody(a: Entity, b: Entity): boolean {
  return (
    a.type === b.type &&
    a.model === b.model &&
    a.sphereRadius === b.sphereRadius &&
    groupsOf(a) === groupsOf(b)
  );
}
