import type { ShaderMaterial } from "three";
import { signalMaterial } from "./signal-material";

/** A cable's middle never sinks below this height. */
export const LOWEST_CABLE = 2;

/** A ribbon along a Bézier curve, turned to face the camera. Its x runs from 0 to 1. */
const VERTEX = /* glsl */ `
  uniform float thickness;
  attribute vec3 start, pull, push, end;
  attribute float isCurrent;
  varying vec2 spot;
  flat varying float current;

  vec3 pointAt(float t) {
    float s = 1.0 - t;
    vec3 point = s * s * s * start + 3.0 * s * t * (s * pull + t * push) + t * t * t * end;
    return vec3(point.xy, max(point.z, ${LOWEST_CABLE}.0));
  }

  vec4 place() {
    float t = position.x;
    vec3 point = pointAt(t);
    vec3 toEye = cameraPosition - point;
    vec3 across = normalize(cross(pointAt(t + 0.02) - pointAt(t - 0.02), toEye) + 1e-6);
    float weight = thickness * (isCurrent > 0.0 ? 2.8 : lookIndex == OFF ? 0.75 : 1.15);
    // Far away it stays a pixel or two wide.
    float radius = weight * clamp(length(toEye) / 450.0, 1.0, 3.0);
    point.z += max(radius - point.z, 0.0);
    float span = distance(start, pull) + distance(pull, push) + distance(push, end);
    spot = vec2(t * span / (16.0 * thickness), position.y);
    current = isCurrent;
    return viewMatrix * vec4(point + across * radius * position.y, 1.0);
  }`;

/** Arrowheads point from the output to the input, and travel while the value is not 0. */
const FRAGMENT = /* glsl */ `
  uniform float seconds;
  varying vec2 spot;
  flat varying float current;

  vec3 shade() {
    float aside = abs(spot.y);
    float travel = lookIndex == OFF ? 0.0 : fract(1.2 * seconds);
    float arrow = stripe(spot.x + 0.2 * aside - travel, 0.17);
    vec3 color = mix(lookColor, lookIndex == OFF ? 0.6 * CHALK : INK, arrow);
    if (lookIndex == OSCILLATING) color = mix(lookColor, CHALK, stripe(spot.x + 0.2 * aside, 0.3));
    color *= 1.0 - 0.55 * aside * aside * aside;
    vec3 outline = mix(vec3(1.0), INK, smoothstep(0.72, 0.8, aside));
    return current > 0.0 ? mix(color, outline, smoothstep(0.42, 0.5, aside)) : color;
  }`;

export function cableMaterial(): ShaderMaterial {
  return signalMaterial(VERTEX, FRAGMENT, { thickness: { value: 1 }, seconds: { value: 0 } });
}
