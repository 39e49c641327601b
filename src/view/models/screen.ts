import { Mesh, PlaneGeometry, ShaderMaterial, type Texture } from "three";
import { SCREEN_SIZE } from "../../world/devices/chips";
import { SCREEN_FACE, SCREEN_UNITS } from "../../world/screen-space";
import { block, CASING, Model, paint } from "./parts";

/** Shows a picture's pixels as they are, over black: no lighting, fog or tone mapping. */
export function pictureMaterial(picture: Texture): ShaderMaterial {
  return new ShaderMaterial({
    uniforms: { picture: { value: picture } },
    polygonOffset: true,
    polygonOffsetFactor: -1,
    polygonOffsetUnits: -2,
    vertexShader: `
      varying vec2 place;
      void main() {
        place = uv;
        gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
      }`,
    fragmentShader: `
      uniform sampler2D picture;
      varying vec2 place;
      void main() { gl_FragColor = vec4(texture2D(picture, place, -0.5).rgb, 1.0); }`,
  });
}

export function createScreen(picture: Texture): Model {
  const geometry = new PlaneGeometry(SCREEN_UNITS, SCREEN_UNITS).rotateZ(Math.PI / 2);
  const face = new Mesh(geometry, pictureMaterial(picture));
  face.position.z = SCREEN_FACE;
  const casing = paint(CASING, { roughness: 0.4 });
  const model = new Model().add(block(SCREEN_SIZE, casing, undefined, 1.9), face);
  model.update = ({ chip }) => casing.color.set(chip?.failed ? "#b3262c" : CASING);
  return model;
}
