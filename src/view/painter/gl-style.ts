// A draw list's styles, as three.js takes them.

import {
  AddEquation,
  AlwaysDepth,
  AlwaysStencilFunc,
  CustomBlending,
  DecrementStencilOp,
  DecrementWrapStencilOp,
  DstAlphaFactor,
  DstColorFactor,
  EqualStencilFunc,
  GreaterEqualStencilFunc,
  GreaterStencilFunc,
  IncrementStencilOp,
  IncrementWrapStencilOp,
  InvertStencilOp,
  KeepStencilOp,
  LessEqualDepth,
  LessEqualStencilFunc,
  LessStencilFunc,
  type Material,
  Matrix4,
  MaxEquation,
  MinEquation,
  NeverStencilFunc,
  NotEqualStencilFunc,
  OneFactor,
  OneMinusDstAlphaFactor,
  OneMinusDstColorFactor,
  OneMinusSrcAlphaFactor,
  OneMinusSrcColorFactor,
  ReplaceStencilOp,
  ReverseSubtractEquation,
  SrcAlphaFactor,
  SrcAlphaSaturateFactor,
  SrcColorFactor,
  SubtractEquation,
  ZeroFactor,
  ZeroStencilOp,
} from "three";
import { Equation, Factor, LEAVE, MAX_CUTS, type Blend, type Style } from "../../draw/style";

/** Each is in the order of its enum. */
const FACTORS = [
  ZeroFactor,
  OneFactor,
  DstColorFactor,
  OneMinusDstColorFactor,
  SrcAlphaFactor,
  OneMinusSrcAlphaFactor,
  DstAlphaFactor,
  OneMinusDstAlphaFactor,
  SrcAlphaSaturateFactor,
  SrcColorFactor,
  OneMinusSrcColorFactor,
];
const EQUATIONS = [
  AddEquation,
  SubtractEquation,
  ReverseSubtractEquation,
  MinEquation,
  MaxEquation,
];
const COMPARISONS = [
  NeverStencilFunc,
  LessStencilFunc,
  EqualStencilFunc,
  LessEqualStencilFunc,
  GreaterStencilFunc,
  NotEqualStencilFunc,
  GreaterEqualStencilFunc,
  AlwaysStencilFunc,
];
const OPERATIONS = [
  KeepStencilOp,
  ZeroStencilOp,
  ReplaceStencilOp,
  IncrementStencilOp,
  DecrementStencilOp,
  InvertStencilOp,
  IncrementWrapStencilOp,
  DecrementWrapStencilOp,
];

const OVER = [Factor.One, Factor.OneMinusSrcAlpha, Equation.Add] as const;
const USUAL: Blend = { color: OVER, alpha: OVER };

/** What a shader needs for `isHidden`, which takes a point in the world and in clip space. */
export const MASK_SHADER = `
  uniform vec4 window;
  uniform vec4 cuts[${MAX_CUTS}];
  bool isHidden(vec3 point, vec4 clipPosition) {
    vec2 place = clipPosition.xy / clipPosition.w * vec2(0.5, -0.5) + 0.5;
    bool hidden = any(lessThan(place, window.xy)) || any(greaterThan(place, window.zw));
    for (int i = 0; i < ${MAX_CUTS}; i++) hidden = hidden || dot(cuts[i].xyz, point) < cuts[i].w;
    return hidden;
  }`;

export function cutsUniform({ cuts = [] }: Style): Float32Array {
  const numbers = new Float32Array(4 * MAX_CUTS);
  numbers.set(cuts.flat());
  return numbers;
}

/** For a shader that multiplies alpha in unless the style has a blend. The canvas stays opaque. */
export function applyStyle(material: Material, style: Style, isOnCanvas: boolean): void {
  const { blend = USUAL, stencil, testsDepth = false, writesDepth = false } = style;
  const { color } = blend;
  const alpha = isOnCanvas ? LEAVE : blend.alpha;
  Object.assign(material, {
    blending: CustomBlending,
    blendSrc: FACTORS[color[0]],
    blendDst: FACTORS[color[1]],
    blendEquation: EQUATIONS[color[2]],
    blendSrcAlpha: FACTORS[alpha[0]],
    blendDstAlpha: FACTORS[alpha[1]],
    blendEquationAlpha: EQUATIONS[alpha[2]],
    depthTest: testsDepth || writesDepth,
    depthFunc: testsDepth ? LessEqualDepth : AlwaysDepth,
    depthWrite: writesDepth,
    stencilWrite: stencil !== undefined,
  });
  if (!stencil) return;
  Object.assign(material, {
    stencilFunc: COMPARISONS[stencil.compare - 1],
    stencilRef: stencil.reference,
    stencilFuncMask: stencil.testMask,
    stencilWriteMask: stencil.writeMask,
    stencilFail: OPERATIONS[stencil.fail - 1],
    stencilZFail: OPERATIONS[stencil.depthFail - 1],
    stencilZPass: OPERATIONS[stencil.pass - 1],
  });
}

export function toMatrix(rows: readonly number[]): Matrix4 {
  return new Matrix4().fromArray(rows).transpose();
}
