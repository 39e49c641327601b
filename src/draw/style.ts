// How shapes meet what is already in a picture. The numbers are those of the game's enums.

import type { Size, View } from "./view";

export enum Factor {
  Zero,
  One,
  DstColor,
  OneMinusDstColor,
  SrcAlpha,
  OneMinusSrcAlpha,
  DstAlpha,
  OneMinusDstAlpha,
  SrcAlphaSaturate,
  SrcColor,
  OneMinusSrcColor,
}

export enum Equation {
  Add,
  Subtract,
  ReverseSubtract,
  Min,
  Max,
}

export type Mix = readonly [source: Factor, destination: Factor, equation: Equation];

/** The source's colour does not have its alpha multiplied in. */
export interface Blend {
  color: Mix;
  alpha: Mix;
}

const TAKE: Mix = [Factor.One, Factor.Zero, Equation.Add];
export const LEAVE: Mix = [Factor.Zero, Factor.One, Equation.Add];

export const REPLACE: Blend = { color: TAKE, alpha: TAKE };
export const INVISIBLE: Blend = { color: LEAVE, alpha: LEAVE };
export const ADDITIVE: Blend = { color: [Factor.SrcAlpha, Factor.One, Equation.Add], alpha: LEAVE };

/** The reference stands on the left, and the stored value on the right. */
export enum Comparison {
  Never = 1,
  Less,
  Equal,
  LessEqual,
  Greater,
  NotEqual,
  GreaterEqual,
  Always,
}

export enum StencilOp {
  Keep = 1,
  Zero,
  Replace,
  IncrementToLimit,
  DecrementToLimit,
  Invert,
  Increment,
  Decrement,
}

export interface Stencil {
  compare: Comparison;
  reference: number;
  testMask: number;
  writeMask: number;
  pass: StencilOp;
  fail: StencilOp;
  depthFail: StencilOp;
}

export const NEUTRAL_STENCIL: Stencil = {
  compare: Comparison.Always,
  reference: 0,
  testMask: 255,
  writeMask: 255,
  pass: StencilOp.Keep,
  fail: StencilOp.Keep,
  depthFail: StencilOp.Keep,
};

/** Keeps the points where x·a + y·b + z·c is at least `distance`. */
export type Cut = readonly [a: number, b: number, c: number, distance: number];

export const MAX_CUTS = 4;

export interface Style {
  /** "viewer" is the camera that shows the world to the player. Without one, drawing is flat. */
  readonly view?: View | "viewer";
  /** How many pixels the picture has for flat drawing and for a view's `area`, if not its own. */
  readonly size?: Size;
  readonly blend?: Blend;
  readonly stencil?: Stencil;
  readonly testsDepth?: boolean;
  readonly writesDepth?: boolean;
  /** Hides the triangles whose corners are seen to run this way. */
  readonly cull?: "clockwise" | "anticlockwise";
  readonly cuts?: readonly Cut[];
  /** Textures are not smoothed. */
  readonly isPixelated?: boolean;
  /** Three rows of four numbers, which make a texture's new red, green and blue from r, g, b, 1. */
  readonly recolor?: readonly number[];
}

export const PLAIN: Style = {};

export function isSameStyle(a: Style, b: Style): boolean {
  const agree = (key: string): boolean => a[key as keyof Style] === b[key as keyof Style];
  return a === b || (Object.keys(a).every(agree) && Object.keys(b).every(agree));
}
