import {
  BackSide,
  FrontSide,
  Group,
  Mesh,
  PerspectiveCamera,
  ShaderMaterial,
  type MeshStandardMaterial,
  type WebGLRenderer,
} from "three";
import type { Segment } from "../../draw/batch";
import type { Scene, SceneModel } from "../../draw/space";
import { UNIT_MATRIX, viewProjection, type Size } from "../../draw/view";
import { animated, Figure } from "../models/figure";
import { dispose, type Model } from "../models/parts";
import { createStandIn } from "../models/prop";
import { setPose } from "../space";
import { applyStyle, cutsUniform, MASK_SHADER, toMatrix } from "./gl-style";
import { takeView } from "./world-camera";

const MAX_KINDS_KEPT = 64;

// The game's lighting: one colour from each of six directions.
const VERTEX_SHADER = `
  uniform mat4 projection;
  uniform vec3 light[6];
  varying vec3 point;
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
    #ifdef USE_COLOR
      lit *= color.rgb;
    #endif
    point = (modelMatrix * vec4(position, 1.0)).xyz;
    gl_Position = clipPosition = projection * vec4(point, 1.0);
  }`;

const FRAGMENT_SHADER = `
  uniform sampler2D map;
  uniform bool hasMap;
  uniform vec3 base;
  uniform vec4 tint;
  uniform bool hasBlend;
  varying vec3 point;
  varying vec3 lit;
  varying vec2 spot;
  varying vec4 clipPosition;
  ${MASK_SHADER}
  void main() {
    if (isHidden(point, clipPosition)) discard;
    vec3 surface = hasMap ? base * texture2D(map, spot).rgb : base;
    gl_FragColor = vec4(pow(surface * max(lit, 0.0), vec3(1.0 / 2.2)) * tint.rgb, tint.a);
    if (!hasBlend) gl_FragColor.rgb *= tint.a;
  }`;

interface Prepared {
  model: Model;
  materials: ShaderMaterial[];
}

/** Draws a scene's models into the current render target. */
export class ScenePainter {
  private readonly camera = new PerspectiveCamera();
  private readonly stage = Object.assign(new Group(), { matrixAutoUpdate: false });
  /** By path, as many of each as one scene has needed. */
  private readonly spares = new Map<string, Prepared[]>();

  /** `size` is that of the whole picture. */
  paint(renderer: WebGLRenderer, scene: Scene, segment: Segment, size: Size): void {
    const { stage } = this;
    const { view, models, matrix = UNIT_MATRIX } = scene;
    const projection = view ? viewProjection(view, size) : segment.projection;
    if (!projection) return;
    const [x, y, across, down] = view?.area ?? [0, 0, 0, 0];
    const window = view
      ? [x, y, x + across, y + down].map((side, at) => side / size[at % 2])
      : segment.window;
    const style = { ...segment.style, testsDepth: true, writesDepth: true };
    const shared = {
      projection: toMatrix(projection),
      window,
      cuts: cutsUniform(style),
      hasBlend: style.blend !== undefined,
    };

    if (this.spares.size > MAX_KINDS_KEPT) this.forget();
    const used = new Map<string, number>();
    stage.clear();
    stage.matrix.copy(toMatrix(matrix));
    stage.matrixWorldNeedsUpdate = true;
    for (const shown of models) {
      const index = used.get(shown.model) ?? 0;
      used.set(shown.model, index + 1);
      const { model, materials } = this.spare(shown.model, index);
      const values = { ...shared, light: shown.light.flat(), tint: [...shown.tint] };
      const isMirrored = shown.scale[0] * shown.scale[1] * shown.scale[2] < 0;
      for (const material of materials) {
        material.side = isMirrored ? BackSide : FrontSide;
        for (const [name, value] of Object.entries(values))
          (material.uniforms[name] ??= { value }).value = value;
        applyStyle(material, style, renderer.getRenderTarget() === null);
      }
      stage.add(arrange(model, shown));
    }
    if (view) {
      // Only the sorting of see-through models goes by the camera.
      takeView(this.camera, view);
      renderer.state.buffers.depth.setMask(true);
      renderer.clearDepth();
    }
    renderer.render(stage, this.camera);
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
  const materials: ShaderMaterial[] = [];
  model.traverse((part) => {
    if (!(part instanceof Mesh)) return;
    const { color, map, vertexColors } = part.material as MeshStandardMaterial;
    const material = new ShaderMaterial({
      uniforms: { base: { value: color }, map: { value: map }, hasMap: { value: map !== null } },
      vertexShader: VERTEX_SHADER,
      fragmentShader: FRAGMENT_SHADER,
      transparent: true,
      vertexColors,
      // A model that is drawn over its own entity must win, however their depths are rounded.
      polygonOffset: true,
      polygonOffsetFactor: -1,
      polygonOffsetUnits: -4,
    });
    material.addEventListener("dispose", () => map?.dispose());
    Object.assign(part, { material, frustumCulled: false });
    materials.push(material);
  });
  return { model, materials };
}
