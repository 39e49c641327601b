import {
  Fog,
  Frustum,
  Matrix4,
  Mesh,
  NeutralToneMapping,
  OrthographicCamera,
  PerspectiveCamera,
  PlaneGeometry,
  Raycaster,
  Scene,
  Sphere,
  Texture,
  Vector2,
  WebGLRenderer,
  type Ray,
  type Vector3,
} from "three";
import { EMPTY_LIST, type DrawList } from "../draw/list";
import type { Sights } from "../sim/sights";
import type { Entities, Entity } from "../world/entity";
import { SCREEN_UNITS } from "../world/screen-space";
import { Adornments } from "./adornments";
import { Cables } from "./cables";
import { EntityModels } from "./entity-models";
import { Halos } from "./halos";
import { LampLights } from "./lamp-lights";
import { pictureMaterial } from "./models/screen";
import { GlPainter } from "./painter/gl-painter";
import type { Sheet } from "./painter/sheet";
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
  sights: Sights;
  /** In the HUD's own pixels. */
  hudSize: readonly [number, number];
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
  readonly painter = new GlPainter(this.renderer);
  private readonly sky = new Sky();
  private readonly models = new EntityModels();
  private readonly adornments = new Adornments();
  private readonly cables = new Cables();
  private readonly lampLights = new LampLights();
  private readonly halos = new Halos();
  /** By emitter. */
  private readonly sheets = new Map<number, Sheet>();
  private readonly flatScreen = new Mesh(new PlaneGeometry(2, 2), pictureMaterial(new Texture()));
  /** Set this to have a screen's picture copied onto a canvas, during the next `draw`. */
  wantedCopy: { screen: number; context: CanvasRenderingContext2D } | undefined;
  private readonly raycaster = new Raycaster();

  constructor() {
    this.renderer.shadowMap.enabled = true;
    this.renderer.localClippingEnabled = true;
    this.renderer.toneMapping = NeutralToneMapping;
    this.scene.fog = new Fog(HORIZON, 1200, 11000);
    this.scene.add(
      this.sky,
      createGround(),
      createNature(),
      this.models,
      this.adornments,
      this.cables,
      this.lampLights,
      this.halos,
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

  draw({ entities, sights, hudSize, focus, viewer, seconds }: Sight): void {
    const { camera, painter } = this;
    camera.updateMatrixWorld();
    this.sky.follow(camera.position, focus, seconds);
    const seen = new Map(entities);
    for (const local of sights.locals) seen.set(local.id, local);
    this.models.update(seen, seconds, viewer);
    this.adornments.update(seen, camera, seconds);
    this.cables.update(entities);
    this.lampLights.update(entities, camera.position);
    this.halos.update(sights.halos, entities);

    const listsOn = (type: Entity["type"]): Map<number, DrawList> =>
      new Map(
        sights.pictures.flatMap(({ display, list }) =>
          entities.get(display)?.type === type ? [[display, list]] : [],
        ),
      );
    this.paintScreens(listsOn("screen"));
    this.fillPlanes(listsOn("emitter"));
    this.renderer.render(this.scene, camera);
    for (const list of listsOn("hud").values()) painter.overlay(list, ...hudSize);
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

  private paintScreens(lists: Map<number, DrawList>): void {
    const { camera, wantedCopy } = this;
    const inView = new Frustum().setFromProjectionMatrix(
      new Matrix4().multiplyMatrices(camera.projectionMatrix, camera.matrixWorldInverse),
    );
    this.wantedCopy = undefined;
    for (const [id, { model, surface }] of this.models.shown) {
      const isCopied = id === wantedCopy?.screen;
      if (
        !surface ||
        !(isCopied || inView.intersectsSphere(new Sphere(model.position, SCREEN_UNITS)))
      )
        continue;
      this.painter.paint(surface, lists.get(id) ?? EMPTY_LIST);
      if (isCopied) this.copy(surface.texture, wantedCopy.context);
    }
  }

  /** By way of the view's own canvas, which is drawn over straight afterwards. */
  private copy(texture: Texture, context: CanvasRenderingContext2D): void {
    this.flatScreen.material.uniforms.picture.value = texture;
    this.renderer.render(this.flatScreen, new OrthographicCamera(-1, 1, 1, -1, -1, 1));
    context.drawImage(this.canvas, 0, 0, context.canvas.width, context.canvas.height);
  }

  private fillPlanes(lists: Map<number, DrawList>): void {
    for (const [id, sheet] of this.sheets) {
      if (lists.has(id)) continue;
      sheet.free();
      this.sheets.delete(id);
    }
    for (const [id, list] of lists) {
      const sheet = this.sheets.get(id) ?? this.painter.createWorldSheet();
      this.sheets.set(id, sheet);
      this.scene.add(sheet);
      this.painter.fill(sheet, list);
    }
  }
}
