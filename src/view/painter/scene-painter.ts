import {
  Group,
  Mesh,
  PerspectiveCamera,
  ShaderMaterial,
  type MeshStandardMaterial,
  type WebGLRenderer,
} from "three";
import type { Scene, SceneModel } from "../../draw/space";
import { RADIANS } from "../../world/geometry";
import { animated, Figure } from "../models/figure";
import { dispose, type Model } from "../models/parts";
import { createStandIn } from "../models/prop";
import { aimCamera, setPose } from "../space";

const MAX_KINDS_KEPT = 64;

// The game's lighting: one colour from each of six directions.
const VERTEX_SHADER = `
  uniform vec3 light[6];
  varying vec3 lit;
  varying vec2 spot;
  varying vec4 clipPosition;
  void main() {
    vec3 facing = normalize(mat3(modelMatrix) * normal);
    vec3 share = facing * facing;
    lit = share.x * (facing.x > 0.0 ? light[0] : light[1])
        + share.y * (facing.y > 0.0 ? light[2] : light[3])
        + share.z * (facing.z > 0.0 ? light[4] : light[5]);
    spot = uv;
    gl_Position = clipPosition = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
  }`;

const FRAGMENT_SHADER = `
  uniform sampler2D map;
  uniform bool hasMap;
  uniform vec3 base;
  uniform vec4 tint;
  uniform vec4 window;
  varying vec3 lit;
  varying vec2 spot;
  varying vec4 clipPosition;
  void main() {
    vec2 place = clipPosition.xy / clipPosition.w * vec2(0.5, -0.5) + 0.5;
    if (any(lessThan(place, window.xy)) || any(greaterThan(place, window.zw))) discard;
    vec3 surface = hasMap ? base * texture2D(map, spot).rgb : base;
    gl_FragColor = vec4(pow(surface * max(lit, 0.0), vec3(1.0 / 2.2)) * tint.rgb, tint.a);
  }`;

interface Prepared {
  model: Model;
  /** Shared by all of the model's materials. */
  uniforms: Record<"light" | "tint" | "window", { value: number[] }>;
}

/** Draws what a chip's 3D camera sees into the current render target. */
export class ScenePainter {
  private readonly camera = new PerspectiveCamera();
  private readonly stage = new Group();
  /** By path, as many of each as one scene has needed. */
  private readonly spares = new Map<string, Prepared[]>();

  /** `width` and `height` are those of the whole picture. */
  paint(renderer: WebGLRenderer, scene: Scene, width: number, height: number): void {
    const { camera, stage } = this;
    const { fov, near, far, area, models } = scene;
    const [x, y, across, down] = area;
    const verticalFov = (2 * Math.atan((Math.tan((fov * RADIANS) / 2) * down) / across)) / RADIANS;
    Object.assign(camera, { fov: verticalFov, near, far }).setViewOffset(
      across,
      down,
      -x,
      -y,
      width,
      height,
    );
    aimCamera(camera, scene);

    if (this.spares.size > MAX_KINDS_KEPT) this.forget();
    const used = new Map<string, number>();
    stage.clear();
    for (const shown of models) {
      const index = used.get(shown.model) ?? 0;
      used.set(shown.model, index + 1);
      const { model, uniforms } = this.spare(shown.model, index);
      uniforms.window.value = [x / width, y / height, (x + across) / width, (y + down) / height];
      uniforms.light.value = shown.light.flat();
      uniforms.tint.value = [...shown.tint];
      stage.add(arrange(model, shown));
    }
    renderer.clearDepth();
    renderer.render(stage, camera);
  }

  private spare(path: string, index: number): Prepared {
    const copies = this.spares.get(path) ?? [];
    this.spares.set(path, copies);
    return (copies[index] ??= prepare(path));
  }

  private forget(): void {
    for (const { model } of [...this.spares.values()].flat()) dispose(model);
    this.spares.clear();
  }
}

function arrange(model: Model, shown: SceneModel): Model {
  setPose(model, shown);
  model.scale.set(...shown.scale);
  if (model instanceof Figure) model.pose(animated(shown.animation));
  return model;
}

function prepare(path: string): Prepared {
  const model = createStandIn(path);
  const uniforms = { light: { value: [] }, tint: { value: [] }, window: { value: [] } };
  model.traverse((part) => {
    if (!(part instanceof Mesh)) return;
    const { color, map } = part.material as MeshStandardMaterial;
    part.material = new ShaderMaterial({
      uniforms: {
        ...uniforms,
        base: { value: color },
        map: { value: map },
        hasMap: { value: map !== null },
      },
      vertexShader: VERTEX_SHADER,
      fragmentShader: FRAGMENT_SHADER,
      transparent: true,
    });
  });
  return { model, uniforms };
}
