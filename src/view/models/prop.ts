import { Matrix4, Mesh, MeshBasicMaterial, Plane, type BufferGeometry, type Object3D } from "three";
import type { Entity } from "../../world/entity";
import { rotate, scale, toWorld, type Vec3 } from "../../world/geometry";
import { PLAYER_SIZE, standInFor } from "../../world/models";
import { faceted } from "../../world/models/solids";
import { pack, trianglesOf } from "../../world/models/triangles";
import { toColor, toVector } from "../space";
import { coatForModel, type CoatMaterial } from "./coats";
import { Figure, playing } from "./figure";
import { geometryOf, readMesh } from "./geometry";
import { Outfit, type Part, type TextureSource } from "./outfit";
import { dispose, Model, paint, solid } from "./parts";
import { textureFrom } from "./patterns";
import { playerColor } from "./player-looks";
import { Pool } from "./pool";

const UNSCALED: Vec3 = [1, 1, 1];
/** A model that is scaled flat has no normals to be lit by. */
const LEAST_SCALE = 1e-4;
/** In units, how often a picture repeats on a custom prop. */
const HULL_TILE = 48;

const geometries = new Pool<BufferGeometry>(16);
/** What a mesh is made with, before it is dressed. */
const BARE = new MeshBasicMaterial();
const lifting = new Matrix4();

/** A model as the game would place it. It shares nothing, so `dispose` frees it. */
export function createStandIn(path: string): Model {
  const standIn = standInFor(path);
  if (standIn.finish === "figure") return new Figure(playerColor(1));
  const { color = "#fff", pattern, cutout } = coatForModel(path, standIn, false);
  const [map, alphaMap] = [pattern, cutout].map((one) => (one ? textureFrom(one) : null));
  const material = paint(color, { map, alphaMap, alphaTest: 0.5, vertexColors: true });
  const geometry = geometryOf(trianglesOf(standIn));
  return new Model().add(solid(geometry, material, [0, 0, standIn.lift ?? 0]));
}

interface Body {
  object: Object3D;
  outfit: Outfit;
  /** How far above the entity's origin the object's is. */
  lift: number;
  free(): void;
}

/** A stand-in, a custom prop's hulls or a chip's mesh, which follows its entity's looks. */
export class Prop extends Model {
  private body: Body | undefined;
  /** The key of the mesh that is shown or on its way. With "", it is the entity's model. */
  private meshKey: string | undefined;
  private isFreed = false;
  private readonly planes: Plane[] = [];

  constructor(private readonly textureOf: TextureSource) {
    super();
  }

  override update = (entity: Entity, seconds: number): void => {
    if ((entity.mesh?.key ?? "") !== this.meshKey) this.reshape(entity);
    const { body, planes } = this;
    if (!body) return;
    placeClips(planes, entity);
    stretch(body, entity);
    // As in the game, a mirrored model shows its inside. Chips make outlines and backdrops that way.
    const isMirrored = body.object.matrix.determinant() < 0;
    body.outfit.update(entity, seconds, planes, isMirrored !== (entity.isInsideOut ?? false));
    this.visible &&= body.outfit.isVisible;
    if (body.object instanceof Figure)
      body.object.pose(playing(entity.settings.animation, seconds));
  };

  /** Use this, and not `dispose`, as it shares what it holds. */
  free(): void {
    this.isFreed = true;
    this.show(undefined);
    this.removeFromParent();
  }

  private reshape(entity: Entity): void {
    const { mesh } = entity;
    this.meshKey = mesh?.key ?? "";
    if (!mesh) return this.show(bodyFor(entity, this.textureOf));
    // A mesh that is replaced on every frame is always a little behind, and is shown all the same.
    void readMesh(mesh).then((vertices) => {
      if (this.isFreed || this.meshKey === "") return;
      const plain: Part["ownCoat"] = () => ({ isShaded: true });
      this.show(sharedBody(`mesh ${mesh.key}`, () => vertices, plain, this.textureOf));
    });
  }

  private show(body: Body | undefined): void {
    this.body?.object.removeFromParent();
    this.body?.outfit.free();
    this.body?.free();
    this.body = body;
    if (!body) return;
    body.object.matrixAutoUpdate = false;
    this.add(body.object);
  }
}

function bodyFor({ model, type, hulls }: Entity, textureOf: TextureSource): Body {
  if (hulls) {
    const vertices = (): Float32Array => pack(hulls.flatMap((hull) => faceted(hull, HULL_TILE)));
    return sharedBody(JSON.stringify(hulls), vertices, () => ({}), textureOf);
  }
  const standIn = standInFor(model);
  const isHologram = type === "hologram";
  if (standIn.finish === "figure")
    return figureBody(isHologram ? 0 : -PLAYER_SIZE[2] / 2, textureOf);
  const body = sharedBody(
    JSON.stringify(standIn),
    () => trianglesOf(standIn),
    (_, isTinted) => coatForModel(model, standIn, isTinted),
    textureOf,
  );
  return { ...body, lift: isHologram ? (standIn.lift ?? 0) : 0 };
}

function sharedBody(
  key: string,
  vertices: () => Float32Array,
  ownCoat: Part["ownCoat"],
  textureOf: TextureSource,
): Body {
  const mesh = solid(
    geometries.take(key, () => geometryOf(vertices())),
    BARE,
  );
  const outfit = new Outfit([{ mesh, ownCoat }], textureOf);
  return { object: mesh, outfit, lift: 0, free: () => geometries.release(key) };
}

function figureBody(lift: number, textureOf: TextureSource): Body {
  const figure = new Figure(playerColor(1));
  const parts: Part[] = [];
  figure.traverse((object) => {
    if (!(object instanceof Mesh)) return;
    const mesh = object as Mesh<BufferGeometry, CoatMaterial>;
    const { material } = mesh;
    const ownCoat: Part["ownCoat"] = ({ playerColor: dye }, isTinted) => {
      const isDyed = dye && material === figure.suit;
      const color = isDyed ? toColor(scale(dye, 255)) : material.color;
      return {
        color: isTinted && !isDyed ? undefined : color.getStyle(),
        isUnlit: material instanceof MeshBasicMaterial,
      };
    };
    parts.push({ mesh, ownCoat });
  });
  const free = (): void => {
    for (const { mesh } of parts) mesh.material = BARE;
    dispose(figure);
  };
  return { object: figure, outfit: new Outfit(parts, textureOf), lift, free };
}

function stretch({ object, lift }: Body, { settings, renderMatrix }: Entity): void {
  const sizes = settings.scale ?? UNSCALED;
  const { matrix } = object;
  if (renderMatrix?.scale.every((part, axis) => part === sizes[axis]))
    matrix.fromArray(renderMatrix.numbers).transpose();
  else matrix.makeScale(sizes[0] || LEAST_SCALE, sizes[1] || LEAST_SCALE, sizes[2] || LEAST_SCALE);
  if (lift !== 0) matrix.multiply(lifting.makeTranslation(0, 0, lift));
  object.matrixWorldNeedsUpdate = true;
}

function placeClips(planes: Plane[], entity: Entity): void {
  let count = 0;
  for (const { origin, normal, isLocal } of Object.values(entity.settings.clips ?? {})) {
    (planes[count++] ??= new Plane()).setFromNormalAndCoplanarPoint(
      toVector(isLocal ? rotate(normal, entity.ang) : normal).normalize(),
      toVector(isLocal ? toWorld(origin, entity) : origin),
    );
  }
  planes.length = count;
}
