import type { Pose, Vec3 } from "./geometry";

/** What an entity hangs from: another's origin, or one of its attachments or bones. */
export interface Mount {
  id: number;
  attachment?: number;
  bone?: number;
}

/** How a chip has moved a bone from where the model has it. */
export interface BoneChange {
  pos?: Vec3;
  ang?: Vec3;
  scale?: Vec3;
}

/** What chips can change of how an entity moves and collides. None of it is saved. */
export interface Mechanics {
  /** With the entity's pose in that frame. Clients are not told when only that pose changes. */
  parent?: Mount & Pose;
  /** Degrees a second, around the world's axes. */
  spin?: Vec3;
  /** Kilogram square metres for each kilogram, where that does not follow from the shape. */
  inertiaPerMass?: Vec3;
  /** It collides as a ball, whatever it looks like. */
  sphereRadius?: number;
  /** One of the game's COLLISION_GROUP numbers. */
  collisionGroup?: number;
  /** The game's name for what it is made of, such as "ice". */
  surface?: string;
  /** Multiplies the surface's friction. */
  friction?: number;
  elasticity?: number;
  damping?: readonly [linear: number, angular: number];
  isWeightless?: boolean;
  isDragless?: boolean;
  isUnbreakable?: boolean;
  /** The game's FVPHYSICS bits. */
  gameFlags?: number;
  /** The game's EF bits. */
  effectFlags?: number;
  boneChanges?: Record<number, BoneChange>;
  /** The tick at which its fire goes out. */
  burnsUntil?: number;
}
