import RAPIER from "@dimforge/rapier3d-compat";
import { TICK_SECONDS } from "./clock";
import { bodyOf } from "./devices";
import { RING_OPENING } from "./devices/stargate";
import type { Entity } from "./entity";
import {
  add,
  anglesOfQuaternion,
  bounded,
  quaternionOf,
  RADIANS,
  rotate,
  scale,
  subtract,
  WORLD_EXTENT,
  type Vec3,
} from "./geometry";
import type { StandIn } from "./models";

export const GRAVITY = 600;

const UNITS_PER_METRE = 39.37;
export const MAX_SPEED = 4000;
/** In radians a second. */
export const MAX_SPIN = 60;
const MAX_LEVER = 1000;
const RING_PIECES = 16;
// What a collider is, in the high half, and what it meets, in the low. The ground is everything.
const SOLID_GROUPS = 0x0001_ffff;
const GHOST_GROUPS = 0x0002_0004;
const GROUND_THICKNESS = 200;
/** Kilograms per cubic unit. It makes a crate weigh 32 kg. */
const DENSITY = 0.0005;
const Y_AXIS_TO_Z = quaternionOf([0, 0, 90]);

export const toRapier = ([x, y, z]: Vec3): RAPIER.Vector => ({ x, y, z });
export const fromRapier = ({ x, y, z }: RAPIER.Vector): Vec3 => [x, y, z];

let loading: Promise<void> | undefined;

/** Must have resolved before a world is made. */
export function loadPhysics(): Promise<void> {
  return (loading ??= RAPIER.init());
}

/** Rigid bodies for entities, on flat ground at height 0. It keeps bad numbers out of rapier. */
export class Physics {
  readonly space = new RAPIER.World({ x: 0, y: 0, z: -GRAVITY });
  private readonly bodies = new Map<Entity, RAPIER.RigidBody>();
  private isStale = true;

  constructor() {
    this.space.timestep = TICK_SECONDS;
    this.space.lengthUnit = UNITS_PER_METRE;
    const extent = 2 * WORLD_EXTENT;
    const ground = RAPIER.ColliderDesc.cuboid(extent, extent, GROUND_THICKNESS / 2);
    this.space.createCollider(ground.setTranslation(0, 0, -GROUND_THICKNESS / 2).setFriction(0.9));
  }

  /** Also sets the entity's mass. */
  add(entity: Entity): void {
    if (entity.isGhost) return;
    const standIn = bodyOf(entity);
    const description = RAPIER.RigidBodyDesc.dynamic()
      .setTranslation(...entity.pos)
      .setRotation(quaternionOf(entity.ang))
      .setAngularDamping(standIn.shape === "box" ? 0.1 : 1.2);
    const body = this.space.createRigidBody(description);
    const colliders = collidersFor(standIn).map((solid) => this.space.createCollider(solid, body));
    entity.mass = Math.round(colliders.reduce((mass, part) => mass + part.mass(), 0) * 10) / 10;
    this.bodies.set(entity, body);
    this.isStale = true;
    this.release(entity);
  }

  remove(entity: Entity): void {
    const body = this.bodies.get(entity);
    if (!body) return;
    this.bodies.delete(entity);
    this.space.removeRigidBody(body);
    this.wakeAll();
  }

  /** Moves the body to where its entity now says it is. */
  teleport(entity: Entity): void {
    const body = this.bodies.get(entity);
    if (!body) return;
    body.setTranslation(toRapier(entity.pos), true);
    body.setRotation(quaternionOf(entity.ang), true);
    this.wakeAll();
  }

  /** Like `teleport`, and the body then ignores gravity until it is released. */
  hold(entity: Entity): void {
    this.bodies.get(entity)?.setBodyType(RAPIER.RigidBodyType.Fixed, true);
    this.teleport(entity);
  }

  /** Lets the body fall, unless its entity is frozen. */
  release(entity: Entity): void {
    const { Fixed, Dynamic } = RAPIER.RigidBodyType;
    this.bodies.get(entity)?.setBodyType(entity.frozen ? Fixed : Dynamic, true);
  }

  setVelocity(entity: Entity, velocity: Vec3): void {
    const body = this.bodies.get(entity);
    if (body?.isDynamic()) body.setLinvel(toRapier(bounded(velocity, MAX_SPEED)), true);
  }

  /** In kilogram units a second, at a point of the world, or else at the centre. */
  push(entity: Entity, impulse: Vec3, at = entity.pos): void {
    const limited = bounded(impulse, MAX_SPEED * entity.mass);
    const point = add(entity.pos, bounded(subtract(at, entity.pos), MAX_LEVER));
    this.bodies.get(entity)?.applyImpulseAtPoint(toRapier(limited), toRapier(point), true);
    this.limitSpeeds(entity);
  }

  /** In kilogram square metres and degrees a second, around the world's axes. */
  twist(entity: Entity, impulse: Vec3): void {
    const native = scale(bounded(impulse, MAX_SPEED * entity.mass), RADIANS * UNITS_PER_METRE ** 2);
    this.bodies.get(entity)?.applyTorqueImpulse(toRapier(native), true);
    this.limitSpeeds(entity);
  }

  /** In degrees a second, around the world's axes. */
  spinOf(entity: Entity): Vec3 {
    const body = this.bodies.get(entity);
    return body ? scale(fromRapier(body.angvel()), 1 / RADIANS) : [0, 0, 0];
  }

  setGravity(entity: Entity, isOn: boolean): void {
    this.bodies.get(entity)?.setGravityScale(Number(isOn), true);
  }

  /** A ghost touches nothing but the ground. */
  setGhost(entity: Entity, isGhost: boolean): void {
    const body = this.bodies.get(entity);
    for (let index = 0; body && index < body.numColliders(); index++) {
      body.collider(index).setCollisionGroups(isGhost ? GHOST_GROUPS : SOLID_GROUPS);
    }
    this.wakeAll();
  }

  /** Advances one tick, and calls `onMoved` for each entity whose pose it has updated. */
  step(onMoved: (entity: Entity) => void): void {
    if (this.isActive) this.advance();
    for (const [entity, body] of this.bodies) {
      if (body.isDynamic() && !body.isSleeping()) {
        entity.pos = fromRapier(body.translation());
        entity.ang = anglesOfQuaternion(body.rotation());
        entity.vel = fromRapier(body.linvel());
        onMoved(entity);
      } else if (entity.vel.some(Boolean)) {
        entity.vel = [0, 0, 0];
        onMoved(entity);
      }
    }
  }

  /** Call before casting rays or shapes: rapier only sees bodies as they were at its last step. */
  prepareQueries(): void {
    if (this.isStale && !this.isActive) this.advance();
  }

  dispose(): void {
    this.space.free();
  }

  /** A world at rest is not stepped, which also spares small runs rapier's slow first step. */
  private get isActive(): boolean {
    for (const body of this.bodies.values())
      if (body.isDynamic() && !body.isSleeping()) return true;
    return false;
  }

  private limitSpeeds(entity: Entity): void {
    const body = this.bodies.get(entity);
    if (!body?.isDynamic()) return;
    entity.vel = bounded(fromRapier(body.linvel()), MAX_SPEED);
    this.setVelocity(entity, entity.vel);
    body.setAngvel(toRapier(bounded(fromRapier(body.angvel()), MAX_SPIN)), true);
  }

  private advance(): void {
    this.space.step();
    this.isStale = false;
  }

  /** A sleeping body does not notice that its support has gone. */
  private wakeAll(): void {
    this.isStale = true;
    for (const body of this.bodies.values()) if (body.isDynamic()) body.wakeUp();
  }
}

/** In kilogram square metres, around the entity's own axes, as if it filled its bounding box. */
export function inertiaOf(entity: Entity): Vec3 {
  const [x, y, z] = bodyOf(entity).size.map((side) => (side / UNITS_PER_METRE) ** 2);
  return scale([y + z, x + z, x + y], entity.mass / 12);
}

function collidersFor({ shape, size: [x, y, z], finish }: StandIn): RAPIER.ColliderDesc[] {
  const { ColliderDesc } = RAPIER;
  const ringPiece = (index: number): RAPIER.ColliderDesc => {
    const roll = (360 * index) / RING_PIECES;
    const thickness = (z / 4) * (1 - RING_OPENING);
    return ColliderDesc.cuboid(x / 2, (1.5 * y) / RING_PIECES, thickness)
      .setTranslation(...rotate([0, 0, z / 2 - thickness], [0, 0, roll]))
      .setRotation(quaternionOf([0, 0, roll]));
  };
  const solids = {
    box: () => [ColliderDesc.cuboid(x / 2, y / 2, z / 2)],
    sphere: () => [ColliderDesc.ball(x / 2)],
    cylinder: () => [ColliderDesc.cylinder(z / 2, x / 2).setRotation(Y_AXIS_TO_Z)],
    ring: () => Array.from({ length: RING_PIECES }, (_, index) => ringPiece(index)),
  };
  const bounce = finish === "rubber" ? 0.9 : 0.05;
  return solids[shape]().map((solid) =>
    solid
      .setDensity(DENSITY)
      .setFriction(0.8)
      .setRestitution(bounce)
      .setCollisionGroups(SOLID_GROUPS),
  );
}
