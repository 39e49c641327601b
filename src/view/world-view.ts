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
  Vector3,
  WebGLRenderer,
  type Ray,
} from "three";
import { EMPTY_LIST, type DrawList } from "../draw/list";
import type { Style } from "../draw/style";
import type { View } from "../draw/view";
import type { Sights } from "../sim/sights";
import { eyePosition, type Entities, type Entity } from "../world/entity";
import { SCREEN_UNITS } from "../world/screen-space";
import { Adornments } from "./adornments";
import { Circuit } from "./circuit";
import { EntityModels } from "./entity-models";
import { delay, gpuIsDone } from "./gpu-fence";
import { Halos } from "./halos";
import { LampLights } from "./lamp-lights";
import { tagPlaceOf, type TagPlace } from "./models/name-tag";
import { pictureMaterial } from "./models/screen";
import { GlPainter } from "./painter/gl-painter";
import { takeView, viewOf, WorldCamera } from "./painter/world-camera";
import { overlaid, Roster } from "./roster";
import { createGround } from "./scenery/ground";
import { createNature } from "./scenery/nature";
import { HORIZON, Sky } from "./scenery/sky";
import { toColor, toVector } from "./space";

const HAZE = { near: 1200, far: 11000 };
/** A camera this near to a player's eyes is inside the figure's head. */
const HEAD_REACH = 24;
const NO_FOG = 1e9;
/** Render targets are painted with the next frame, or after this long if none comes. */
const PAINT_DELAY_MILLISECONDS = 100;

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
  readonly renderer = new WebGLRenderer({ antialias: true, stencil: true });
  readonly scene = new Scene();
  readonly camera = new PerspectiveCamera(45, 1, 4, 20000);
  readonly painter = new GlPainter(this.renderer, (view, style) => this.shoot(view, style));
  readonly circuit = new Circuit();
  private standIns: Entities = new Map();
  private roster: Roster | undefined;
  private readonly worldCamera = new WorldCamera();
  private readonly fog = new Fog(HORIZON);
  private readonly sky = new Sky();
  private readonly models = new EntityModels(this.painter.textureOf);
  private readonly adornments = new Adornments();
  private readonly lampLights = new LampLights();
  private readonly halos = new Halos();
  /** Where the sky is centred, and what its shadows follow. */
  private outlook = { focus: new Vector3(), seconds: 0 };
  private readonly flatScreen = new Mesh(new PlaneGeometry(2, 2), pictureMaterial(new Texture()));
  /** Set this to have a screen's picture copied onto a canvas, during the next `draw`. */
  wantedCopy: { screen: number; context: CanvasRenderingContext2D } | undefined;
  /** Called after each `draw`, which is the only time that the canvas can be read. */
  readonly readers = new Set<() => void>();
  private readonly raycaster = new Raycaster();

  constructor() {
    this.renderer.shadowMap.enabled = true;
    this.renderer.localClippingEnabled = true;
    this.renderer.toneMapping = NeutralToneMapping;
    this.scene.fog = this.fog;
    this.scene.add(
      this.sky,
      createGround(),
      createNature(),
      this.models,
      this.adornments,
      this.circuit,
      this.lampLights,
      this.halos,
    );
  }

  get canvas(): HTMLCanvasElement {
    return this.renderer.domElement;
  }

  get nameTags(): TagPlace[] {
    return [...this.models.shown.values()].flatMap(({ model }) => tagPlaceOf(model) ?? []);
  }

  /** The players who were drawn in the last frame. */
  get figures(): Entity[] {
    return [...this.models.shown.values()]
      .filter(({ type, model }) => type === "player" && model.visible)
      .map(({ entity }) => entity);
  }

  resize(width: number, height: number): void {
    this.renderer.setPixelRatio(Math.min(devicePixelRatio, 2));
    this.renderer.setSize(width, height, false);
    this.camera.aspect = width / height;
    this.camera.updateProjectionMatrix();
  }

  /** Call when entities have come, gone or changed in more than their poses and port values. */
  reviewEntities(): void {
    this.roster = undefined;
  }

  /** Draws these in place of the entities with the same ids. */
  setStandIns(standIns: Entities): void {
    this.standIns = standIns;
    this.reviewEntities();
  }

  draw({ entities, sights, hudSize, focus, viewer, seconds }: Sight): void {
    const { camera, painter } = this;
    const lens = { fov: camera.fov, near: camera.near, far: camera.far };
    if (sights.eye) takeView(camera, sights.eye.view);
    camera.updateMatrixWorld();
    painter.viewer = { ...viewOf(camera, hudSize), ortho: sights.eye?.view.ortho };
    this.outlook = { focus: sights.eye ? camera.position : focus, seconds };
    this.setFog(sights.fog);
    const roster = (this.roster ??= new Roster(entities, this.standIns.values()));
    const modelled = overlaid(roster.modelled, sights.locals);
    const seen = { get: (id: number) => modelled.get(id) ?? entities.get(id) };
    this.circuit.update(roster, seconds);
    this.models.update(modelled, seconds, sights.eye?.showsViewer ? undefined : viewer);
    this.adornments.update([...roster.adorned, ...sights.locals], seen, camera, seconds);
    this.lampLights.update(modelled, camera.position);
    this.halos.update(sights.halos, entities);

    const picturesOn = (type: Entity["type"]): Sights["pictures"] =>
      sights.pictures.filter(
        ({ display, isInWorld }) => !isInWorld && entities.get(display)?.type === type,
      );
    painter.catchUp();
    this.paintScreens(new Map(picturesOn("screen").map(({ display, list }) => [display, list])));
    this.sky.follow(camera.position, this.outlook.focus, seconds);
    this.renderer.render(this.scene, camera);
    for (const { list } of [
      ...picturesOn("emitter"),
      ...sights.pictures.filter(({ isInWorld }) => isInWorld),
    ])
      painter.overlay(list, hudSize);
    // Nothing in the world hides the HUD.
    this.renderer.state.buffers.depth.setMask(true);
    this.renderer.clearDepth();
    for (const { list } of picturesOn("hud")) painter.overlay(list, hudSize);
    if (sights.eye) Object.assign(camera, lens).updateProjectionMatrix();
    for (const read of this.readers) read();
  }

  /** Resolves when all that has been drawn into render targets so far is painted. */
  async finishTargets(): Promise<void> {
    await delay(PAINT_DELAY_MILLISECONDS);
    this.painter.catchUp();
    await gpuIsDone(this.renderer);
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
    const gate = this.circuit.gates.pick(ray);
    for (const intersection of this.raycaster.intersectObject(this.models)) {
      if (gate && gate.distance < intersection.distance) break;
      const entity = this.models.entityOf(intersection);
      if (entity) return { entity, point: intersection.point, distance: intersection.distance };
    }
    return gate;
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

  private shoot(view: View, style: Style): void {
    const { focus, seconds } = this.outlook;
    const pos = new Vector3(...view.pos);
    const inTheWay = [...this.models.shown.values()].filter(
      ({ entity, model }) =>
        entity.type === "player" &&
        model.visible &&
        pos.distanceTo(toVector(eyePosition(entity))) < HEAD_REACH,
    );
    for (const { model } of inTheWay) model.visible = false;
    this.sky.follow(pos, focus, seconds);
    this.worldCamera.shoot(this.renderer, this.scene, view, style);
    for (const { model } of inTheWay) model.visible = true;
  }

  private setFog(wanted: Sights["fog"]): void {
    if (!wanted) return void Object.assign(this.fog, HAZE).color.copy(HORIZON);
    const { mode, color, start, end, density } = wanted;
    const depth = mode === 0 ? NO_FOG : Math.min(Math.max(end - start, 1) / density, NO_FOG);
    Object.assign(this.fog, { near: start, far: start + depth }).color.copy(toColor(color));
  }
}
