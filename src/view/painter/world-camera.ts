import {
  Mesh,
  NoBlending,
  OrthographicCamera,
  PerspectiveCamera,
  Plane,
  PlaneGeometry,
  ShaderMaterial,
  SRGBColorSpace,
  Vector3,
  WebGLRenderTarget,
  type Scene,
  type WebGLRenderer,
} from "three";
import type { Style } from "../../draw/style";
import { eyeMatrix, lensMatrix, type View } from "../../draw/view";
import { RADIANS } from "../../world/geometry";
import { fromVector } from "../space";
import { toMatrix } from "./gl-style";

/** The side of a render target, in whose pixels a view's area is given. */
const SIDE = 1024;

/** What a camera sees, for a picture of this size. */
export function viewOf(
  camera: PerspectiveCamera,
  [width, height]: readonly [number, number],
): View {
  const { aspect, near, far, matrixWorld } = camera;
  const axis = (column: number, sign: number): View["up"] =>
    fromVector(new Vector3().setFromMatrixColumn(matrixWorld, column).multiplyScalar(sign));
  return {
    pos: fromVector(camera.position),
    forward: axis(2, -1),
    left: axis(0, -1),
    up: axis(1, 1),
    fov: (2 * Math.atan(aspect * Math.tan((camera.fov * RADIANS) / 2))) / RADIANS,
    aspect,
    area: [0, 0, width, height],
    near,
    far,
  };
}

/** Gives a camera a view's place and lens, but keeps its shape. */
export function takeView(camera: PerspectiveCamera, view: View): void {
  camera.position.set(...view.pos);
  camera.quaternion.setFromRotationMatrix(toMatrix(eyeMatrix(view)).invert());
  const fov = (2 * Math.atan(Math.tan((view.fov * RADIANS) / 2) / view.aspect)) / RADIANS;
  Object.assign(camera, { fov, near: view.near, far: view.far }).updateProjectionMatrix();
  if (view.ortho) camera.projectionMatrix.copy(toMatrix(lensMatrix(view)));
  camera.updateMatrixWorld();
}

/** Draws the world for `render.renderView`. */
export class WorldCamera {
  private readonly camera = new PerspectiveCamera();
  /** The world may show the very target that it is drawn for, so it goes here first. */
  private readonly film = createFilm();
  private readonly print = new Mesh(
    new PlaneGeometry(2, 2),
    new ShaderMaterial({
      uniforms: { film: { value: this.film.texture }, area: { value: [] } },
      blending: NoBlending,
      depthTest: false,
      vertexShader: `
        uniform vec4 area;
        varying vec2 place;
        void main() {
          place = uv;
          vec2 corner = area.xy + area.zw * vec2(uv.x, 1.0 - uv.y);
          gl_Position = vec4(2.0 * corner.x - 1.0, 1.0 - 2.0 * corner.y, 0.0, 1.0);
        }`,
      fragmentShader: `
        uniform sampler2D film;
        varying vec2 place;
        void main() { gl_FragColor = vec4(texture2D(film, place).rgb, 1.0); }`,
    }),
  );

  /** Draws into the current render target. */
  shoot(renderer: WebGLRenderer, world: Scene, view: View, { cuts = [] }: Style): void {
    const { camera, film, print } = this;
    const target = renderer.getRenderTarget();
    takeView(camera, view);
    camera.projectionMatrix.copy(toMatrix(lensMatrix(view)));
    renderer.clippingPlanes = cuts.map(([x, y, z, distance]) =>
      new Plane(new Vector3(x, y, z), -distance).normalize(),
    );
    renderer.setRenderTarget(film);
    renderer.setClearColor(world.fog?.color ?? 0, 1);
    renderer.clear();
    renderer.render(world, camera);
    renderer.clippingPlanes = [];
    renderer.setRenderTarget(target);
    print.material.uniforms.area.value = view.area.map((side) => side / SIDE);
    renderer.render(print, new OrthographicCamera(-1, 1, 1, -1, -1, 1));
  }
}

/** three.js maps tones and writes sRGB only for the canvas and for a headset, so it poses as one. */
function createFilm(): WebGLRenderTarget {
  const film = new WebGLRenderTarget(SIDE, SIDE, {
    colorSpace: SRGBColorSpace,
    internalFormat: "RGBA8",
  });
  return Object.assign(film, { isXRRenderTarget: true });
}
