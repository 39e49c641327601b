import { Mesh, PlaneGeometry, type ShaderMaterial } from "three";
import { Batch } from "./batch";
import { ATLAS_COLUMNS, paintFaces } from "./gate-faces";
import { signalMaterial } from "./signal-material";

export const SIGN_SIZE = 22;

const ATTRIBUTES = { centre: 3, cell: 1, look: 1 };

const VERTEX = /* glsl */ `
  attribute vec3 centre;
  attribute float cell;
  varying vec2 spot, atlasSpot;

  vec4 place() {
    float columns = ${ATLAS_COLUMNS}.0;
    float row = floor((cell + 0.5) / columns);
    spot = position.xy;
    atlasSpot = (vec2(cell - row * columns, columns - 1.0 - row) + spot + 0.5) / columns;
    return viewMatrix * vec4(centre, 1.0) + vec4(${SIGN_SIZE}.0 * spot, 0.0, 0.0);
  }`;

/** Light on dark while the output is 0, and otherwise dark on light. */
const FRAGMENT = /* glsl */ `
  uniform sampler2D faces;
  varying vec2 spot, atlasSpot;

  vec3 shade() {
    float outside = length(max(abs(spot) - 0.38, 0.0)) - 0.12;
    float mark = texture2D(faces, atlasSpot, -0.5).g;
    float blur = 0.6 * fwidth(spot.x);
    float hazard = stripe(4.0 * (spot.x + spot.y), 0.5);
    if (outside > 0.0) discard;
    if (lookIndex == OSCILLATING) {
      vec3 face = mix(0.25 * lookColor, CHALK, mark);
      return mix(face, mix(lookColor, CHALK, hazard), smoothstep(-blur, blur, outside + 0.08));
    }
    bool isOff = lookIndex == OFF;
    vec3 face = isOff ? mix(0.3 * lookColor, CHALK, mark) : mix(lookColor, INK, sqrt(mark));
    return mix(face, isOff ? 2.5 * lookColor : INK, smoothstep(-blur, blur, outside + 0.035));
  }`;

/** The signs that stand on gates and turn to the camera, so that they read from any side. */
export class GateSigns extends Mesh<Batch<keyof typeof ATTRIBUTES>, ShaderMaterial> {
  constructor() {
    const material = signalMaterial(VERTEX, FRAGMENT, { faces: { value: null } });
    super(new Batch(new PlaneGeometry(), ATTRIBUTES), material);
    this.frustumCulled = false;
  }

  override onBeforeRender(): void {
    this.material.uniforms.faces.value ??= paintFaces();
  }
}
