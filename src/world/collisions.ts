import type RAPIER from "@dimforge/rapier3d-compat";
import type { Entity } from "./entity";
import { anglesOfQuaternion, scale, toWorld, ZERO, type Vec3 } from "./geometry";
import { rapier } from "./rapier";
import { fromRapier } from "./rapier-vectors";

/** A watched entity has begun to touch something. */
export interface Collision {
  entity: Entity;
  /** An index, which is 0 for the ground. Absent for a player. */
  other?: number;
  pos: Vec3;
  /** From the entity into the other. */
  normal: Vec3;
  /** How each was moving just before. */
  ours: Movement;
  theirs: Movement;
}

type Movement = Pick<Entity, "vel" | "spin">;

/** Steps rapier, and notes the collisions of the entities that something listens to. */
export class Collisions {
  readonly watched = new Set<Entity>();
  /** Those of the last tick. */
  latest: Collision[] = [];
  private readonly queue = new rapier.EventQueue(true);

  constructor(private readonly space: RAPIER.World) {}

  eventsFor(entity: Entity): RAPIER.ActiveEvents {
    const { COLLISION_EVENTS, NONE } = rapier.ActiveEvents;
    return this.watched.has(entity) ? COLLISION_EVENTS : NONE;
  }

  step(bodies: ReadonlyMap<Entity, RAPIER.RigidBody>): void {
    if (this.watched.size === 0) return this.space.step();
    this.space.step(this.queue);
    const pairs: [number, number][] = [];
    this.queue.drainCollisionEvents((a, b, hasStarted) => {
      if (hasStarted) pairs.push([a, b], [b, a]);
    });
    if (pairs.length === 0) return;
    const byId = new Map([...bodies.keys()].map((entity) => [entity.id, entity]));
    for (const [a, b] of pairs)
      this.note(this.space.getCollider(a), this.space.getCollider(b), byId);
  }

  dispose(): void {
    this.queue.free();
  }

  private note(own: RAPIER.Collider, met: RAPIER.Collider, byId: Map<unknown, Entity>): void {
    const entity = byId.get(own.parent()?.userData);
    if (!entity || !this.watched.has(entity)) return;
    const other = met.parent()?.userData as number | undefined;
    if (this.latest.some((known) => known.entity === entity && known.other === other)) return;
    let [pos, normal] = [entity.pos, ZERO];
    this.space.contactPair(own, met, (manifold, isFlipped) => {
      const point = isFlipped ? manifold.localContactPoint2(0) : manifold.localContactPoint1(0);
      if (!point) return;
      const frame = { pos: fromRapier(own.translation()), ang: anglesOfQuaternion(own.rotation()) };
      pos = toWorld(fromRapier(point), frame);
      normal = scale(fromRapier(manifold.normal()), isFlipped ? -1 : 1);
    });
    const [ours, theirs] = [entity, byId.get(other)].map((one) => ({
      vel: one?.vel ?? ZERO,
      spin: one?.spin,
    }));
    this.latest.push({ entity, other, pos, normal, ours, theirs });
  }
}
