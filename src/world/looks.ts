import type { Vec3 } from "./geometry";

/** Where each part of a vertex starts. Colours are from 0 to 255, and a normal may be zero. */
export const VERTEX = { position: 0, normal: 3, uv: 6, color: 8, size: 12 } as const;

/** What changes how an entity is drawn, beside its model and colour. */
export interface Looks {
  /** A custom prop's convex pieces, each as the points that it encloses, in the entity's frame. */
  hulls?: Vec3[][];
  /** The ropes that start at it. Each end is in its own entity's frame; entity 0 is the world. */
  ropes?: { from: Vec3; other: number; to: Vec3; width: number; length: number }[];
}
