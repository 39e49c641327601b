import {
  Color,
  DoubleSide,
  ShaderMaterial,
  UniformsLib,
  UniformsUtils,
  type IUniform,
} from "three";
import { LOOK_COLORS, LOOKS, OFF, OSCILLATING } from "./signal-look";

/**
 * An unlit material with fog, whose shaders know the looks of signals. The vertex shader has
 * `vec4 place()`, in view space. The fragment shader has `vec3 shade()`.
 */
export function signalMaterial(
  vertex: string,
  fragment: string,
  uniforms: Record<string, IUniform>,
): ShaderMaterial {
  const lookColors = { value: LOOKS.map((look) => new Color(LOOK_COLORS[look])) };
  return new ShaderMaterial({
    fog: true,
    side: DoubleSide,
    toneMapped: false,
    defines: { OFF, OSCILLATING },
    uniforms: { ...UniformsUtils.clone(UniformsLib.fog), lookColors, ...uniforms },
    vertexShader: /* glsl */ `
      #include <fog_pars_vertex>
      uniform vec3 lookColors[${LOOKS.length}];
      attribute float look;
      flat varying int lookIndex;
      flat varying vec3 lookColor;
      ${vertex}
      void main() {
        lookIndex = int(look);
        lookColor = lookColors[lookIndex];
        vec4 mvPosition = place();
        gl_Position = projectionMatrix * mvPosition;
        #include <fog_vertex>
      }`,
    fragmentShader: /* glsl */ `
      #include <fog_pars_fragment>
      flat varying int lookIndex;
      flat varying vec3 lookColor;
      const vec3 INK = vec3(0.006, 0.008, 0.014);
      const vec3 CHALK = vec3(0.85, 0.88, 0.95);

      /** 1 where a repeating phase is within half of "share" of a whole number, with soft edges. */
      float stripe(float phase, float share) {
        float blur = fwidth(phase);
        float sharp = 1.0 - smoothstep(-blur, blur, abs(fract(phase + 0.5) - 0.5) - share / 2.0);
        return mix(sharp, share, smoothstep(0.15, 0.4, blur));
      }
      ${fragment}
      void main() {
        gl_FragColor = vec4(shade(), 1.0);
        #include <colorspace_fragment>
        #include <fog_fragment>
      }`,
  });
}
