// The 3D parts of a draw list, in the game's coordinates.

import type { Matrix4, Triple, View } from "./view";

/** A 3D2D camera: x runs along its forward direction and y along its right, from `pos`. */
export interface Plane {
  pos: Triple;
  ang: Triple;
  /** Units for each pixel. */
  scale: number;
}

/** The colour, from 0 to 1, of light that falls on faces looking along +X, -X, +Y, -Y, +Z and -Z. */
export type LightBox = readonly Triple[];

export const DAYLIGHT: LightBox = [0.85, 0.55, 0.7, 0.75, 1, 0.4].map((level) => [
  level,
  level,
  level,
]);

export interface SceneModel {
  model: string;
  pos: Triple;
  ang: Triple;
  scale: Triple;
  /** Each from 0 to 1, with the modulation and the blend applied. */
  tint: readonly [r: number, g: number, b: number, a: number];
  light: LightBox;
  animation?: { name: string; seconds: number };
}

/** What only the page can draw: models, or the whole world. */
export interface Scene {
  /** A camera of its own, which nothing hides. Without one, the scene is drawn like a shape. */
  view?: View;
  /** Applied to the models. */
  matrix?: Matrix4;
  models: SceneModel[];
  /** Without a `view`, as the player sees it, over the whole picture. */
  showsWorld?: boolean;
}
