import type RAPIER from "@dimforge/rapier3d-compat";
import { TICK_SECONDS } from "./clock";
import { applySurface, collidersFor, groupsOf } from "./colliders";
import { Collisions } from "./collisions";
import { WORLD_ID, type Entity } from "./entity";
import {
  add,
  anglesOfQuaternion,
  bounded,
  clamp,
  cross,
  isWithin,
  quaternionOf,
  RADIANS,
  rotate,
  scale,
  subtract,
  unrotate,
  WORLD_EXTENT,
  ZERO,
  type Vec3,
} from "./geometry";
import { loadPhysics, rapier } from "./rapier";
import { fromRapier, toRapier } from "./rapier-vectors";
import { inertiaOf, massCentreOf, solidOf, UNITS_PER_METRE } from "./solid";

export { fromRapier, loadPhysics, toRapier };

export const GRAVITY = 600;

export const MAX_SPEED = 4000;
/** In radians a second. */
export const MAX_SPIN = 60;
export const MASS_RANGE = [0.001, 50_000] as const;
/** Turns kilogram square units and radians into the game's kilogram square metres and degrees. */
export const TO_GAME_TORQUE = 1 / (RADIANS * UNITS_PER_METRE ** 2);

const MAX_IMPULSE = 1e12;
const GROUND_THICKNESS = 200;
/** Kilograms per cubic unit. It makes a crate weigh 32 kg. */
const DENSITY = 0.0005;

/** Rigid bodies for entities, on flat ground at height 0. It keeps bad numbers out of rapier. */
export class Physics {
  readonly space = new rapier.World({ x: 0, y: 0, z: -GRAVITY });
  readonly collisions = new Collisions(this.space);
  /** What players are carrying. */
  readonly held = new Set<Entity>();
  private readonly ground = this.space.createRigidBody(
    rapier.RigidBodyDesc.fixed().setUserData(WORLD_ID),
  );
  private readonly bodies = new Map<Entity, RAPIER.RigidBody>();
  /** The bodies that can move. Asking rapier about the others would be most of an idle tick. */
  private readonly loose = new Map<Entity, RAPIER.RigidBody>();
  private isStale = true;
  /** A sleeping body does not notice that its support has gone. */
  private mustWakeAll = false;

  constructor() {
    this.space.timestep = TICK_SECONDS;
    this.space.lengthUnit = UNITS_PER_METRE;
    // After each step and each removal, rapier looks through every body for what soft bodies have
    // made or destroyed. There are none here, and in a big world the search is most of the work.
    this.space.mapNewSoftBodies = this.space.colliders.unmapRemovedColliders = () => undefined;
    const extent = 2 * WORLD_EXTENT;
    const slab = rapier.ColliderDesc.cuboid(extent, extent, GROUND_THICKNESS / 2);
    slab.setTranslation(0, 0, -GROUND_THICKNESS / 2).setFriction(0.9);
    this.space.createCollider(slab, this.ground);
  }

  /** For the world's own entity, the ground. Never keep it: its entity may be removed. */
  rigidBodyOf(entity: Entity): RAPIER.RigidBody | undefined {
    return entity.id === WORLD_ID ? this.ground : this.bodies.get(entity);
  }

  isGround(collider: RAPIER.Collider): boolean {
    return collider.parent() === this.ground;
  }

  /** Also sets the entity's mass. */
  add(entity: Entity): void {
    if (entity.isGhost) return;
    const description = rapier.RigidBodyDesc.dynamic()
      .setTranslation(...entity.pos)
      .setRotation(quaternionOf(entity.ang))
      .setUserData(entity.id);
    this.bodies.set(entity, this.space.createRigidBody(description));
    this.reshape(entity);
  }

  /** Gives the body the entity's present shape. Without `mass`, that follows from the shape. */
  reshape(entity: Entity, mass?: number): void {
    const body = this.bodies.get(entity);
    if (!body) return;
    while (body.numColliders() > 0) this.space.removeCollider(body.collider(0), true);
    for (const solid of collidersFor(entity)) this.space.createCollider(solid, body);
    const natural = Math.round(solidOf(entity).volume * DENSITY * 10) / 10;
    entity.mass = mass ?? clamp(natural, 0.1, MASS_RANGE[1]);
    this.refresh(entity);
  }

  /** Brings the body into line with the entity's mass, surface, groups and the like. */
  refresh(entity: Entity): void {
    const body = this.bodies.get(entity);
    if (!body) return;
    for (let index = 0; index < body.numColliders(); index++) {
      const collider = body.collider(index);
      collider.setCollisionGroups(groupsOf(entity));
      collider.setActiveEvents(this.collisions.eventsFor(entity));
      applySurface(collider, entity);
    }
    const centre = toRapier(solidOf(entity).centre);
    const inertia = toRapier(scale(inertiaOf(entity), UNITS_PER_METRE ** 2));
    body.setAdditionalMassProperties(entity.mass, centre, inertia, quaternionOf(ZERO), true);
    body.recomputeMassPropertiesFromColliders();
    body.setGravityScale(entity.isWeightless ? 0 : 1, true);
    const [linear, angular] = dampingOf(entity);
    body.setLinearDamping(linear);
    body.setAngularDamping(angular);
    this.setBodyType(entity);
    this.disturb();
  }

  remove(entity: Entity): void {
    const body = this.bodies.get(entity);
    if (!body) return;
    this.bodies.delete(entity);
    this.loose.delete(entity);
    this.held.delete(entity);
    this.collisions.watched.delete(entity);
    this.space.removeRigidBody(body);
    this.disturb();
  }

  /** Moves the body to where its entity now says it is. */
  teleport(entity: Entity): void {
    const body = this.bodies.get(entity);
    if (!body) return;
    body.setTranslation(toRapier(entity.pos), true);
    body.setRotation(quaternionOf(entity.ang), true);
    if (entity.parent) this.isStale = true;
    else this.disturb();
  }

  /** Like `teleport`, and the body then ignores gravity until it is released. */
  hold(entity: Entity): void {
    if (this.bodies.has(entity)) this.held.add(entity);
    this.setBodyType(entity);
    this.teleport(entity);
  }

  /** Lets the body fall, unless its entity is frozen or has a parent. */
  release(entity: Entity): void {
    this.held.delete(entity);
    this.setBodyType(entity);
  }

  setVelocity(entity: Entity, velocity: Vec3): void {
    const body = this.bodies.get(entity);
    if (!body?.isDynamic()) return;
    entity.vel = bounded(velocity, MAX_SPEED);
    body.setLinvel(toRapier(entity.vel), true);
  }

  /** In degrees a second, around the world's axes. */
  setSpin(entity: Entity, spin: Vec3): void {
    const body = this.bodies.get(entity);
    if (!body?.isDynamic()) return;
    entity.spin = bounded(spin, MAX_SPIN / RADIANS);
    body.setAngvel(toRapier(scale(entity.spin, RADIANS)), true);
  }

  /** In kilogram units a second, at a point of the world, or else at the centre of mass. */
  push(entity: Entity, impulse: Vec3, at?: Vec3): void {
    const limited = bounded(impulse, MAX_IMPULSE);
    this.setVelocity(entity, add(entity.vel, scale(limited, 1 / entity.mass)));
    if (at) this.twist(entity, torqueOf(entity, limited, bounded(at, MAX_IMPULSE)));
  }

  /** In kilogram units a second squared. It goes on acting until it is set again. */
  setForce(entity: Entity, force: Vec3): void {
    const body = this.bodies.get(entity);
    body?.resetForces(true);
    body?.addForce(toRapier(bounded(force, MAX_IMPULSE)), true);
  }

  /** In kilogram square metres and degrees a second, around the world's axes. */
  twist(entity: Entity, impulse: Vec3): void {
    const gain = spinFrom(entity, unrotate(bounded(impulse, MAX_IMPULSE), entity.ang));
    this.setSpin(entity, add(entity.spin ?? ZERO, rotate(gain, entity.ang)));
  }

  /** From now on, its collisions are noted. */
  watch(entity: Entity): void {
    if (!this.bodies.has(entity) || this.collisions.watched.has(entity)) return;
    this.collisions.watched.add(entity);
    this.refresh(entity);
  }

  isAsleep(entity: Entity): boolean {
    const body = this.bodies.get(entity);
    return !body?.isDynamic() || body.isSleeping();
  }

  setAsleep(entity: Entity, isAsleep: boolean): void {
    this.wakeDisturbed();
    const body = this.bodies.get(entity);
    if (!body?.isDynamic()) return;
    if (!isAsleep) return body.wakeUp();
    body.sleep();
    entity.vel = entity.spin = ZERO;
  }

  /** Advances one tick, and calls `onMoved` for each entity whose pose it has updated. */
  step(onMoved: (entity: Entity) => void): void {
    this.collisions.latest = [];
    if (this.isActive) this.advance();
    for (const [entity, body] of this.loose) {
      if (!body.isSleeping()) {
        this.readBack(entity, body);
        onMoved(entity);
      } else if (entity.vel.some(Boolean) || entity.spin?.some(Boolean)) {
        entity.vel = entity.spin = ZERO;
        onMoved(entity);
      }
    }
  }

  /** Call before casting rays or shapes: rapier only sees bodies as they were at its last step. */
  prepareQueries(): void {
    if (this.isStale && !this.isActive) this.advance();
  }

  /** Wakes every body before the next step. */
  disturb(): void {
    this.isStale = this.mustWakeAll = true;
  }

  dispose(): void {
    this.collisions.dispose();
    this.space.free();
  }

  /** A world at rest is not stepped, which also spares small runs rapier's slow first step. */
  private get isActive(): boolean {
    this.wakeDisturbed();
    for (const body of this.loose.values()) if (!body.isSleeping()) return true;
    return false;
  }

  private setBodyType(entity: Entity): void {
    const { Fixed, Dynamic } = rapier.RigidBodyType;
    const isFixed = entity.frozen || entity.parent !== undefined || this.held.has(entity);
    const body = this.bodies.get(entity);
    if (!body) return;
    body.setBodyType(isFixed ? Fixed : Dynamic, true);
    if (isFixed) {
      this.loose.delete(entity);
      entity.vel = entity.spin = ZERO;
    } else {
      this.loose.set(entity, body);
    }
  }

  /** Constraints that fight each other can fling a body, so the limits are applied again. */
  private readBack(entity: Entity, body: RAPIER.RigidBody): void {
    const pos = fromRapier(body.translation());
    const ang = anglesOfQuaternion(body.rotation());
    entity.vel = fromRapier(body.linvel());
    entity.spin = scale(fromRapier(body.angvel()), 1 / RADIANS);
    if (isWithin(pos, WORLD_EXTENT) && isWithin(ang, 360)) {
      entity.pos = pos;
      entity.ang = ang;
    } else {
      this.teleport(entity);
      this.setVelocity(entity, ZERO);
    }
    if (!isWithin(entity.vel, MAX_SPEED)) this.setVelocity(entity, entity.vel);
    if (!isWithin(entity.spin, MAX_SPIN / RADIANS)) this.setSpin(entity, entity.spin);
  }

  private advance(): void {
    this.collisions.step(this.bodies);
    this.isStale = false;
  }

  private wakeDisturbed(): void {
    if (!this.mustWakeAll) return;
    this.mustWakeAll = false;
    for (const body of this.loose.values()) body.wakeUp();
  }
}

/** Round things lose their spin quickly, which stands in for rolling resistance. */
export function dampingOf(entity: Entity): readonly [linear: number, angular: number] {
  if (entity.damping) return entity.damping;
  const { shape } = solidOf(entity);
  return [0, entity.isDragless ? 0 : shape === "box" || shape === "hulls" ? 0.1 : 1.2];
}

/** The twist that an impulse at a point of the world gives, around the world's axes. */
export function torqueOf(entity: Entity, impulse: Vec3, at: Vec3): Vec3 {
  return scale(cross(subtract(at, massCentreOf(entity)), impulse), TO_GAME_TORQUE);
}

/** The spin that a twist gives. Both are around the entity's own axes. */
export function spinFrom(entity: Entity, [x, y, z]: Vec3): Vec3 {
  const inertia = inertiaOf(entity);
  return [x / inertia[0], y / inertia[1], z / inertia[2]];
}
