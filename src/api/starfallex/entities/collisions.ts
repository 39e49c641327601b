import { libraryError } from "../../../chip/failure";
import type { Host } from "../../../chip/host";
import type { Instance } from "../../../chip/instance";
import { charge, LuaTable, t, type LuaFunction } from "../../../lua";
import { secondsAt } from "../../../world/clock";
import type { Collision } from "../../../world/collisions";
import { playersIn, type Entity } from "../../../world/entity";
import { dot, length, subtract, unrotate, ZERO } from "../../../world/geometry";
import { onlyOn } from "../../core/declare";
import { findEntity, wrapEntity } from "../../core/entities";
import { perChip, worldOf } from "../../core/state";
import { VECTOR } from "../../core/tuples";
import { method } from "./method";
import { wrapPhysObj } from "./physobj";

const MAX_LISTENERS = 128;
const LISTENING_COST = 3000;

interface Listener {
  entity: number;
  name: string;
  callback: LuaFunction;
  /** The tick of the last collision that it heard of. */
  heardAt: number;
}

const listening = perChip(() => ({ listeners: [] as Listener[] }));

/** Forgets one listener, and any whose entity has gone. */
function forget(chip: Instance, { id }: Entity, name: string): Listener[] {
  const state = listening(chip);
  state.listeners = state.listeners.filter(
    (one) => chip.host.entities.has(one.entity) && (one.entity !== id || one.name !== name),
  );
  return state.listeners;
}

function metEntity(host: Host, { other, pos }: Collision): Entity | undefined {
  if (other !== undefined) return findEntity(host, other);
  const distance = (player: Entity): number => length(subtract(player.pos, pos));
  return playersIn(host.entities).sort((a, b) => distance(a) - distance(b))[0];
}

function collisionData(chip: Instance, collision: Collision, ticksSinceLast: number): LuaTable {
  charge(LISTENING_COST);
  const { entity, pos, normal, ours, theirs } = collision;
  const met = metEntity(chip.host, collision);
  const closing = subtract(ours.vel, theirs.vel);
  return LuaTable.record({
    HitPos: VECTOR.wrap(pos),
    HitNormal: VECTOR.wrap(normal),
    HitEntity: wrapEntity(met?.id ?? -1),
    PhysObject: wrapPhysObj(chip, entity),
    HitObject: wrapPhysObj(chip, met),
    Speed: Math.abs(dot(closing, normal)),
    HitSpeed: VECTOR.wrap(closing),
    DeltaTime: Math.min(secondsAt(ticksSinceLast), 1),
    OurOldVelocity: VECTOR.wrap(ours.vel),
    TheirOldVelocity: VECTOR.wrap(theirs.vel),
    OurNewVelocity: VECTOR.wrap(entity.vel),
    TheirNewVelocity: VECTOR.wrap(met?.vel ?? ZERO),
    OurOldAngularVelocity: VECTOR.wrap(unrotate(ours.spin ?? ZERO, entity.ang)),
    TheirOldAngularVelocity: VECTOR.wrap(unrotate(theirs.spin ?? ZERO, met?.ang ?? ZERO)),
    OurSurfaceProps: 0,
    TheirSurfaceProps: 0,
  });
}

/** Tells listeners of the last tick's collisions. */
export function announceCollisions(host: Host): void {
  for (const collision of host.world?.physics.collisions.latest ?? []) {
    for (const chip of [...host.instances.values()]) {
      for (const listener of chip.isRunning ? [...listening(chip).listeners] : []) {
        if (listener.entity !== collision.entity.id || !host.entities.has(listener.entity))
          continue;
        const quiet = host.tick - listener.heardAt;
        listener.heardAt = host.tick;
        chip.callBack(listener.callback, () => [collisionData(chip, collision, quiet)]);
      }
    }
  }
}

const name = t.optional(t.string("name"), "");

export const collisionLibrary = onlyOn("server", [
  method("Entity:addCollisionListener", {
    doc: "Calls a function, in the next tick, when the entity begins to touch something. It gets a table with HitEntity, HitPos, HitNormal, Speed and the velocities.",
    params: [t.func("listener"), name],
    permission: "entities.canTool",
    cost: LISTENING_COST,
    run(chip, self, callback, key) {
      const listeners = forget(chip, self, key);
      if (listeners.length >= MAX_LISTENERS)
        throw libraryError(`A chip may have ${MAX_LISTENERS} collision listeners`);
      listeners.push({ entity: self.id, name: key, callback, heardAt: -Infinity });
      worldOf(chip).physics.watch(self);
    },
  }),
  method("Entity:removeCollisionListener", {
    doc: "Removes the collision listener with a name, or the one without.",
    params: [name],
    permission: "entities.canTool",
    cost: LISTENING_COST,
    run: (chip, self, key) => void forget(chip, self, key),
  }),
]);
