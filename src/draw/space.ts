// The 3D parts of a draw list, in the game's coordinates.

type Triple = readonly [number, number, number];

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

/** A 3D camera and what it sees, shown in a rectangle of the picture. */
export interface Scene {
  pos: Triple;
  ang: Triple;
  /** Across the width, in degrees. */
  fov: number;
  area: readonly [x: number, y: number, width: number, height: number];
  near: number;
  far: number;
  models: SceneModel[];
}
