import {
  Fog,
  Frustum,
  Matrix4,
  NeutralToneMapping,
  PerspectiveCamera,
  Raycaster,
  Scene,
  Sphere,
  Vector2,
  WebGLRenderer,
  type Ray,
  type Vector3,
} from "three";
import { EMPTY_LIST, type DrawList } from "../draw/list";
import type { Entities, Entity } from "../world/entity";
import { SCREEN_UNITS } from "../world/screen-space";
import { Cables } from "./cables";
import { EntityModels } from "./entity-models";
import { LampLights } from "./lamp-lights";
import { GlPainter } from "./painter/gl-painter";
import { createGround } from "./scenery/ground";
import { createNature } from "./scenery/nature";
import { HORIZON, Sky } from "./scenery/sky";

export interface Hit {
  entity: Entity;
  point: Vector3;
  distance: number;
}

/** What one frame shows. */
export interface Sight {
  entities: Entities;
  /** By screen. */
  pictures: ReadonlyMap<number, DrawList>;
  /** What the viewer looks at. */
  focus: Vector3;
  /** The player whose eyes the camera is in. */
  viewer?: number;
  seconds: number;
}

/** Draws the world on a canvas. The constructor throws where there is no WebGL. */
export class WorldView {
  readonly renderer = new WebGLRenderer({ antialias: true });
  readonly scene = new Scene();
  readonly camera = new PerspectiveCamera(45, 1, 4, 20000);
  private readonly painter = new GlPainter(this.renderer);
  private readonly sky = new Sky();
  private readonly models = new EntityModels();
  private readonly cables = new Cables();
  private readonly lampLights = new LampLights();
  private readonly raycaster = new Raycaster();

  constructor() {
    this.renderer.shadowMap.enabled = true;
    this.renderer.toneMapping = NeutralToneMapping;
    this.scene.fog = new Fog(HORIZON, 1200, 11000);
    this.scene.add(
      this.sky,
      createGround(),
      createNature(),
      this.models,
      this.cables,
      this.lampLights,
    );
  }

  get canvas(): HTMLCanvasElement {
    return this.renderer.domElement;
  }

  resize(width: number, height: number): void {
    this.renderer.setPixelRatio(Math.min(devicePixelRatio, 2));
    this.renderer.setSize(width, height, false);
    this.camera.aspect = width / height;
    this.camera.updateProjectionMatrix();
  }

  draw({ entities, pictures, focus, viewer, seconds }: Sight): void {
    const { camera } = this;
    camera.updateMatrixWorld();
    this.sky.follow(camera.position, focus, seconds);
    this.models.update(entities, seconds, viewer);
    this.cables.update(entities);
    this.lampLights.update(entities, camera.position);

    const inView = new Frustum().setFromProjectionMatrix(
      new Matrix4().multiplyMatrices(camera.projectionMatrix, camera.matrixWorldInverse),
    );
    for (const [id, { model, surface }] of this.models.shown) {
      if (surface && inView.intersectsSphere(new Sphere(model.position, SCREEN_UNITS))) {
        this.painter.paint(surface, pictures.get(id) ?? EMPTY_LIST);
      }
    }
    this.renderer.render(this.scene, camera);
  }

  /** The ray under a point of the page, or with none, through the middle of the view. */
  rayAt(point?: { clientX: number; clientY: number }): Ray {
    const { left, top, width, height } = this.canvas.getBoundingClientRect();
    const [x, y] = point
      ? [(point.clientX - left) / width, (point.clientY - top) / height]
      : [0.5, 0.5];
    this.raycaster.setFromCamera(new Vector2(2 * x - 1, 1 - 2 * y), this.camera);
    return this.raycaster.ray.clone();
  }

  pick(ray: Ray): Hit | undefined {
    this.raycaster.ray.copy(ray);
    for (const intersection of this.raycaster.intersectObject(this.models)) {
      const entity = this.models.entityOf(intersection);
      if (entity) return { entity, point: intersection.point, distance: intersection.distance };
    }
    return undefined;
  }
}
