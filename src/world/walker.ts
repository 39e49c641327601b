import RAPIER from "@dimforge/rapier3d-compat";
import { TICK_SECONDS } from "./clock";
import type { Entities, Entity } from "./entity";
import { add, bounded, quaternionOf, rotate, scale, WORLD_EXTENT, type Vec3 } from "./geometry";
import { PLAYER_SIZE } from "./models";
import { fromRapier, GRAVITY, toRapier, type Physics } from "./physics";

export const WALK_SPEED = 200;
export const RUN_SPEED = 400;
export const JUMP_SPEED = 240;
export const PLAYER_MASS = 85;

const STEP_HEIGHT = 18;
const SKIN = 0.5;
/** Meets the colliders of group 1, which leaves out ghosts. */
const SOLID_AND_GROUND = 0xffff_0001;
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
  private readonly collider: RAPIER.Collider;
  private readonly controller: RAPIER.KinematicCharacterController;

  constructor(
    private readonly physics: Physics,
    private readonly player: Entity,
    readonly entities: Entities,
  ) {
    const radius = PLAYER_SIZE[0] / 2;
    const capsule = RAPIER.ColliderDesc.capsule(PLAYER_SIZE[2] / 2 - radius, radius);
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
  }

  /** Advances one tick. Returns whether the player moved. */
  step(): boolean {
    const { player, stride, controller } = this;
    const isIdle = !stride.forward && !stride.left && !stride.jump;
    if (isIdle && player.pos[2] === 0 && !player.vel.some(Boolean)) return false;

    const pace =
      (stride.run ? RUN_SPEED : WALK_SPEED) / Math.max(1, Math.hypot(stride.forward, stride.left));
    const [x, y] = rotate([stride.forward * pace, stride.left * pace, 0], [0, player.ang[1], 0]);
    const rising = stride.jump && this.isOnGround ? JUMP_SPEED : player.vel[2];
    const wish: Vec3 = [x, y, rising - GRAVITY * TICK_SECONDS];
    this.physics.prepareQueries();
    controller.computeColliderMovement(
      this.collider,
      toRapier(scale(wish, TICK_SECONDS)),
      undefined,
      SOLID_AND_GROUND,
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
}
