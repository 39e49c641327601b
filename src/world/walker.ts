import type RAPIER from "@dimforge/rapier3d-compat";
import { ACTIONS } from "./buttons";
import { TICK_SECONDS } from "./clock";
import type { Entities, Entity } from "./entity";
import {
  add,
  bounded,
  quaternionOf,
  rotate,
  scale,
  toWorld,
  WORLD_EXTENT,
  ZERO,
  type Vec3,
} from "./geometry";
import { PLAYER_SIZE } from "./models";
import { fromRapier, GRAVITY, toRapier, type Physics } from "./physics";
import { traitOf } from "./player-state";
import { rapier } from "./rapier";

export const PLAYER_MASS = 85;

const STEP_HEIGHT = 18;
const SKIN = 0.5;
const CROUCHED_PACE = 0.3;
/** The share of a shove that the ground takes away in each tick. */
const GROUND_DRAG = 0.12;
/** From a seat's centre to where its driver's feet count as being. */
const IN_SEAT: Vec3 = [0, 0, -24];
/** Meets the colliders of group 1, which leaves out ghosts. */
const SOLID_THINGS = 0xffff_0001;
const TO_CENTRE: Vec3 = [0, 0, PLAYER_SIZE[2] / 2 + SKIN];

/** The keys that a player holds. `forward` and `left` run from -1 to 1. */
export interface Stride {
  forward: number;
  left: number;
  run: boolean;
  jump: boolean;
}

export const STANDING: Stride = { forward: 0, left: 0, run: false, jump: false };

/** A player's body: it walks, climbs steps, jumps, and pushes loose things. */
export class Walker {
  stride = STANDING;
  isOnGround = true;
  /** The sideways velocity that was set from outside. It is read on the step after `launch`. */
  private shove: Vec3 | undefined = ZERO;
  private readonly collider: RAPIER.Collider;
  private readonly controller: RAPIER.KinematicCharacterController;

  constructor(
    private readonly physics: Physics,
    private readonly player: Entity,
    private readonly entities: Entities,
  ) {
    const radius = PLAYER_SIZE[0] / 2;
    const capsule = rapier.ColliderDesc.capsule(PLAYER_SIZE[2] / 2 - radius, radius);
    this.collider = physics.space.createCollider(capsule.setRotation(quaternionOf([0, 0, 90])));
    this.controller = physics.space.createCharacterController(SKIN);
    this.controller.setUp({ x: 0, y: 0, z: 1 });
    this.controller.enableAutostep(STEP_HEIGHT, radius / 2, true);
    this.controller.setApplyImpulsesToDynamicBodies(true);
    this.controller.setCharacterMass(PLAYER_MASS);
    this.teleport();
  }

  /** Moves the body to where the player's entity now says it is. */
  teleport(): void {
    this.collider.setTranslation(toRapier(add(this.player.pos, TO_CENTRE)));
  }

  /** Lets a velocity that was set from outside lift the player off the ground. */
  launch(): void {
    this.isOnGround = false;
    this.shove = undefined;
  }

  /** Advances one tick. Returns whether the player moved. */
  step(): boolean {
    const { player, controller } = this;
    const seat = this.entities.get(player.seat ?? -1);
    this.collider.setEnabled(!seat);
    if (seat) return this.ride(seat);
    const stride = player.diedAt === undefined ? this.stride : STANDING;
    const isIdle = !stride.forward && !stride.left && !stride.jump;
    if (isIdle && player.pos[2] === 0 && !player.vel.some(Boolean)) return false;

    const [x, y] = add(this.strideVelocity(stride), this.takeShove());
    const rising = stride.jump && this.isOnGround ? traitOf(player, "jumpPower") : player.vel[2];
    const wish: Vec3 = [x, y, rising - traitOf(player, "gravity") * GRAVITY * TICK_SECONDS];
    this.physics.prepareQueries();
    controller.computeColliderMovement(
      this.collider,
      toRapier(scale(wish, TICK_SECONDS)),
      undefined,
      SOLID_THINGS,
      // Rapier snags on a slab as large as the ground, so landing on it is worked out below.
      (collider) => !this.physics.isGround(collider),
    );
    const movement = fromRapier(controller.computedMovement());

    const [nextX, nextY, nextZ] = bounded(add(player.pos, movement), WORLD_EXTENT);
    const hasLanded = nextZ < SKIN && wish[2] <= 0;
    this.isOnGround = hasLanded || (controller.computedGrounded() && wish[2] <= 0);
    player.pos = [nextX, nextY, hasLanded ? 0 : nextZ];
    player.vel = [x + 0, y + 0, this.isOnGround ? 0 : wish[2]];
    this.teleport();
    return true;
  }

  dispose(): void {
    this.physics.space.removeCharacterController(this.controller);
    this.physics.space.removeCollider(this.collider, true);
  }

  private strideVelocity({ forward, left, run }: Stride): Vec3 {
    const { player } = this;
    const isCrouching = ((player.actions ?? 0) & ACTIONS.duck) !== 0;
    const speed =
      traitOf(player, run ? "runSpeed" : "walkSpeed") * (isCrouching ? CROUCHED_PACE : 1);
    const pace = speed / Math.max(1, Math.hypot(forward, left));
    return rotate([forward * pace, left * pace, 0], [0, player.ang[1], 0]);
  }

  private takeShove(): Vec3 {
    const shove = this.shove ?? [this.player.vel[0], this.player.vel[1], 0];
    const left = scale(shove, this.isOnGround ? 1 - GROUND_DRAG : 1);
    this.shove = Math.hypot(...left) < 1 ? ZERO : left;
    return shove;
  }

  private ride(seat: Entity): boolean {
    const { player } = this;
    const before = player.pos;
    player.pos = toWorld(IN_SEAT, seat);
    player.vel = seat.vel;
    this.launch();
    return player.pos.some((part, axis) => part !== before[axis]);
  }
}
