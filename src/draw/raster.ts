// Pixels in memory, and what a graphics card does to each one that a triangle covers.

import {
  Comparison,
  Equation,
  Factor,
  StencilOp,
  type Blend,
  type Stencil,
  type Style,
} from "./style";

/** Red, green, blue and alpha, each from 0 to 1. */
export type Shade = Float64Array;

export class Raster {
  /** RGBA from the top left, with alpha multiplied in. */
  readonly data: Uint8ClampedArray;
  /** The same pixels, each as 0xAABBGGRR. */
  readonly words: Uint32Array;
  private depths: Float32Array | undefined;
  private stencils: Uint8Array | undefined;

  constructor(
    readonly width: number,
    readonly height: number,
    pixels?: ArrayLike<number>,
  ) {
    this.data = new Uint8ClampedArray(4 * width * height);
    this.words = new Uint32Array(this.data.buffer);
    if (pixels) this.data.set(pixels);
  }

  /** A copy of the pixels, without alpha multiplied in. */
  unmultiplied(): Uint8ClampedArray {
    const data = this.data.slice();
    for (let at = 0; at < data.length; at += 4) {
      const alpha = data[at + 3];
      if (alpha === 255 || alpha === 0) continue;
      for (let channel = at; channel < at + 3; channel++) data[channel] *= 255 / alpha;
    }
    return data;
  }

  /** Reads the colour at fractions of the size, which repeat past 1. */
  sample(u: number, v: number, isPixelated: boolean, into: Shade): void {
    const { width, height, data } = this;
    let x = (u - Math.floor(u)) * width;
    let y = (v - Math.floor(v)) * height;
    x = isPixelated ? Math.floor(x) : Math.max(x - 0.5, 0);
    y = isPixelated ? Math.floor(y) : Math.max(y - 0.5, 0);
    const column = Math.min(x | 0, width - 1);
    const row = Math.min(y | 0, height - 1);
    const across = x - column;
    const down = y - row;
    const right = column < width - 1 ? 4 : 0;
    const below = row < height - 1 ? 4 * width : 0;
    for (let channel = 0, at = 4 * (row * width + column); channel < 4; channel++, at++) {
      const upper = data[at] + (data[at + right] - data[at]) * across;
      const lower = data[at + below] + (data[at + below + right] - data[at + below]) * across;
      into[channel] = (upper + (lower - upper) * down) / 255;
    }
  }

  /** Runs the stencil and depth tests on a pixel, updates both, and tells whether to colour it. */
  admits(pixel: number, depth: number, { stencil, testsDepth, writesDepth }: Style): boolean {
    if (testsDepth || writesDepth) this.depths ??= new Float32Array(this.words.length).fill(1);
    const { depths } = this;
    const isInFront = !testsDepth || !depths || Math.fround(depth) <= depths[pixel];
    if (stencil) {
      const stencils = (this.stencils ??= new Uint8Array(this.words.length));
      const stored = stencils[pixel];
      const passes = compare(stencil, stored);
      const op = !passes ? stencil.fail : isInFront ? stencil.pass : stencil.depthFail;
      const { writeMask, reference } = stencil;
      stencils[pixel] = (stored & ~writeMask) | (operate(op, stored, reference) & writeMask);
      if (!passes) return false;
    }
    if (isInFront && writesDepth && depths) depths[pixel] = depth;
    return isInFront;
  }

  /** Lays a colour over a pixel. Its alpha is multiplied in. */
  cover(pixel: number, source: Shade): void {
    const { data } = this;
    const rest = 1 - source[3];
    for (let channel = 0, at = 4 * pixel; channel < 4; channel++, at++)
      data[at] = 255 * source[channel] + data[at] * rest;
  }

  /** Mixes a colour into a pixel. Its alpha is not multiplied in. */
  mix(pixel: number, source: Shade, blend: Blend): void {
    const { data } = this;
    const storedAlpha = data[4 * pixel + 3] / 255;
    for (let channel = 0, at = 4 * pixel; channel < 4; channel++, at++) {
      const mix = channel < 3 ? blend.color : blend.alpha;
      const own = source[channel];
      const stored = data[at] / 255;
      const added = own * weight(mix[0], own, stored, source[3], storedAlpha);
      const kept = stored * weight(mix[1], own, stored, source[3], storedAlpha);
      const equation = mix[2];
      if (equation === Equation.Add) data[at] = 255 * (added + kept);
      else if (equation === Equation.Subtract) data[at] = 255 * (added - kept);
      else if (equation === Equation.ReverseSubtract) data[at] = 255 * (kept - added);
      else data[at] = 255 * (equation === Equation.Min ? Math.min : Math.max)(own, stored);
    }
  }
}

function weight(
  factor: Factor,
  own: number,
  stored: number,
  alpha: number,
  storedAlpha: number,
): number {
  switch (factor) {
    case Factor.Zero:
      return 0;
    case Factor.One:
      return 1;
    case Factor.DstColor:
      return stored;
    case Factor.OneMinusDstColor:
      return 1 - stored;
    case Factor.SrcAlpha:
      return alpha;
    case Factor.OneMinusSrcAlpha:
      return 1 - alpha;
    case Factor.DstAlpha:
      return storedAlpha;
    case Factor.OneMinusDstAlpha:
      return 1 - storedAlpha;
    case Factor.SrcAlphaSaturate:
      return Math.min(alpha, 1 - storedAlpha);
    case Factor.SrcColor:
      return own;
    case Factor.OneMinusSrcColor:
      return 1 - own;
  }
}

function compare({ compare: comparison, reference, testMask }: Stencil, stored: number): boolean {
  const lead = (reference & testMask) - (stored & testMask);
  // Counted from Never, a comparison's three bits allow less, equal and greater.
  return ((comparison - Comparison.Never) & (lead < 0 ? 1 : lead === 0 ? 2 : 4)) !== 0;
}

function operate(op: StencilOp, stored: number, reference: number): number {
  switch (op) {
    case StencilOp.Keep:
      return stored;
    case StencilOp.Zero:
      return 0;
    case StencilOp.Replace:
      return reference;
    case StencilOp.IncrementToLimit:
      return Math.min(stored + 1, 255);
    case StencilOp.DecrementToLimit:
      return Math.max(stored - 1, 0);
    case StencilOp.Invert:
      return ~stored;
    case StencilOp.Increment:
      return stored + 1;
    case StencilOp.Decrement:
      return stored - 1;
  }
}
