import {
  AdditiveBlending,
  BoxGeometry,
  CylinderGeometry,
  Group,
  Mesh,
  MeshStandardMaterial,
  Sprite,
  SpriteMaterial,
  Texture,
  type BufferGeometry,
  type ColorRepresentation,
  type Material,
  type MeshStandardMaterialParameters,
  type Object3D,
} from "three";
import { RoundedBoxGeometry } from "three/addons/geometries/RoundedBoxGeometry.js";
import type { Entity } from "../../world/entity";
import type { Vec3 } from "../../world/geometry";
import { glowTexture } from "../textures";

export const CASING = "#2c3444";
export const STEEL = "#aeb7c4";

/** What an entity looks like, in its own coordinates. */
export class Model extends Group {
  /** Called before each frame is drawn. */
  update?: (entity: Entity, seconds: number) => void;
}

export function paint(
  color: ColorRepresentation,
  extra?: MeshStandardMaterialParameters,
): MeshStandardMaterial {
  return new MeshStandardMaterial({ color, roughness: 0.6, ...extra });
}

export function solid(geometry: BufferGeometry, material: Material, pos: Vec3 = [0, 0, 0]): Mesh {
  const mesh = new Mesh(geometry, material);
  mesh.position.set(...pos);
  mesh.castShadow = mesh.receiveShadow = true;
  return mesh;
}

/** A box with softened edges, unless the rounding is too fine to see. */
export function block(size: Vec3, material: Material, pos?: Vec3, rounding = 1.2): Mesh {
  return solid(
    rounding < 1 ? new BoxGeometry(...size) : new RoundedBoxGeometry(...size, 2, rounding),
    material,
    pos,
  );
}

/** A cylinder along Z, from one height to another. */
export function column(
  radius: number,
  bottom: number,
  top: number,
  material: Material,
  topRadius = radius,
): Mesh {
  const geometry = new CylinderGeometry(topRadius, radius, top - bottom, 28).rotateX(Math.PI / 2);
  return solid(geometry, material, [0, 0, (top + bottom) / 2]);
}

/** Clicks pass through it. */
export function unpickable<Part extends Object3D>(part: Part): Part {
  part.raycast = () => {};
  return part;
}

/** The glow around a light. */
export function halo(pos: Vec3): Sprite {
  const sprite = new Sprite(
    new SpriteMaterial({ map: glowTexture(), blending: AdditiveBlending, depthWrite: false }),
  );
  sprite.position.set(...pos);
  return unpickable(sprite);
}

/** Frees what an object holds on the GPU, except for shared textures. */
export function dispose(object: Object3D): void {
  object.removeFromParent();
  object.traverse((part) => {
    if (!(part instanceof Mesh || part instanceof Sprite)) return;
    const { geometry, material } = part as Mesh<BufferGeometry, Material>;
    if (part instanceof Mesh) geometry.dispose();
    for (const value of Object.values(material)) {
      if (value instanceof Texture && !value.userData.isShared) value.dispose();
    }
    material.dispose();
  });
}
