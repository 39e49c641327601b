import type { Mesh, Plane, Texture } from "three";
import type { Entity } from "../../world/entity";
import type { MaterialLook } from "../../world/looks";
import type { Rgba } from "../../world/ports";
import { toColor } from "../space";
import { coatForMaterial, keyOfCoat, materialFor, type Coat, type CoatMaterial } from "./coats";
import { Pool } from "./pool";

/** Finds one of the painter's textures. */
export type TextureSource = (id: number) => Texture | undefined;

/** One mesh of a model. */
export interface Part {
  mesh: Mesh;
  /** What it wears while its entity has no material. */
  ownCoat(entity: Entity, isTinted: boolean): Coat;
}

/** RENDERMODE's GLOW, TRANSADD, TRANSADDFRAMEBLEND and WORLDGLOW. */
const ADDITIVE_MODES = new Set([3, 5, 7, 9]);

const pulse = (rate: number, depth: number) => (seconds: number) =>
  1 - depth * (0.5 + 0.5 * Math.sin(rate * seconds));
const strobe = (rate: number) => (seconds: number) => Number(Math.sin(rate * seconds) >= 0);
const flicker = (rate: number) => (seconds: number) =>
  Number(Math.sin(rate * seconds) + Math.sin(17 * seconds) >= 0);

/** By RENDERFX number, the share of its alpha that an entity has at a moment. */
const RENDER_FX: Partial<Record<number, (seconds: number) => number>> = {
  1: pulse(2, 0.15),
  2: pulse(8, 0.15),
  3: pulse(2, 0.5),
  4: pulse(8, 0.5),
  9: strobe(4),
  10: strobe(16),
  11: strobe(36),
  12: flicker(2),
  13: flicker(16),
  15: pulse(47, 0.2),
  16: (seconds) => 0.7 * pulse(47, 0.2)(seconds),
};

/** An entity that changes colour more often than this gets materials of its own to change. */
const MAX_SHARED_TINTS = 3;

const shared = new Pool<CoatMaterial>(32);

/** The materials on one entity's parts. Entities that look alike share them, where they can. */
export class Outfit {
  /** False when there is nothing to see. */
  isVisible = true;
  /** Everything but the tint that the materials were made from. */
  private style: unknown[] = [];
  private tint = -1;
  private tints = 0;
  private worn: { coat: Coat; material: CoatMaterial; key?: string }[] = [];

  constructor(
    private readonly parts: Part[],
    private readonly textureOf: TextureSource,
  ) {}

  /** `planes` must be the same array each time. */
  update(entity: Entity, seconds: number, planes: Plane[], isInsideOut: boolean): void {
    const [r, g, b, a] = entity.color;
    const alpha = a * (RENDER_FX[entity.renderFx ?? 0]?.(seconds) ?? 1);
    const tint = ((byte(r) * 256 + byte(g)) * 256 + byte(b)) * 256 + byte(alpha);
    const isRetinted = tint !== this.tint;
    if (isRetinted) this.tints++;
    this.tint = tint;

    const isTinted = r < 255 || g < 255 || b < 255;
    const isOwn = planes.length > 0 || this.tints > MAX_SHARED_TINTS;
    const path = entity.material || entity.subMaterials?.[0];
    const look = entity.mesh && !path ? entity.meshMaterial : entity.ownMaterial;
    const picture = look?.texture === undefined ? undefined : this.textureOf(look.texture);
    const style = [
      path,
      look && JSON.stringify(look),
      picture,
      isTinted,
      isOwn,
      entity.isUnlit,
      isInsideOut,
      entity.isPixelated,
      entity.renderMode,
      entity.noShadow,
      entity.playerColor?.join(),
    ];
    const isRestyled = style.some((part, index) => part !== this.style[index]);
    if (!isRestyled && !isRetinted) return;

    const color = [byte(r), byte(g), byte(b), byte(alpha)] as const;
    if (isRestyled || !isOwn) {
      const given = look ? coatForLook(look, picture) : path ? coatForMaterial(path) : undefined;
      const coats = this.parts.map((part) => ({
        ...combine(part.ownCoat(entity, isTinted), given, entity),
        isInsideOut,
      }));
      this.wear(coats, color, isOwn ? planes : undefined);
    }
    this.style = style;
    this.worn.forEach(({ coat, material }, index) => {
      if (isOwn) paint(material, coat, color);
      const { mesh } = this.parts[index];
      mesh.material = material;
      mesh.castShadow = !entity.noShadow && !material.transparent;
    });
    this.isVisible = this.worn.some(({ material }) => material.opacity > 0);
  }

  free(): void {
    for (const { material, key } of this.worn) {
      if (key === undefined) material.dispose();
      else shared.release(key);
    }
    this.worn = [];
  }

  /** With `planes`, the materials are not shared. */
  private wear(coats: Coat[], color: Rgba, planes: Plane[] | undefined): void {
    const worn = coats.map((coat) => {
      if (planes)
        return { coat, material: Object.assign(materialFor(coat), { clippingPlanes: planes }) };
      const key = `${keyOfCoat(coat)} ${this.tint}`;
      return { coat, key, material: shared.take(key, () => paint(materialFor(coat), coat, color)) };
    });
    this.free();
    this.worn = worn;
  }
}

const byte = (value: number): number => (value >= 255 ? 255 : value > 0 ? Math.round(value) : 0);

function coatForLook({ path, texture: _, ...flags }: MaterialLook, picture?: Texture): Coat {
  const set = Object.entries(flags).filter(([, isSet]) => isSet);
  return {
    ...(picture ? { picture } : coatForMaterial(path || "plastic")),
    ...Object.fromEntries(set),
    isShaded: true,
  };
}

function combine(own: Coat, given: Coat | undefined, entity: Entity): Coat {
  const coat = given ? { ...given, cutout: own.cutout } : own;
  return {
    ...coat,
    isUnlit: coat.isUnlit || entity.isUnlit,
    isAdditive: coat.isAdditive || ADDITIVE_MODES.has(entity.renderMode ?? 0),
    isPixelated: entity.isPixelated,
  };
}

function paint(material: CoatMaterial, coat: Coat, color: Rgba): CoatMaterial {
  material.color.set(coat.color ?? "#fff").multiply(toColor(color));
  material.opacity = ((coat.opacity ?? 1) * color[3]) / 255;
  material.alphaTest = coat.cutout ? material.opacity / 2 : 0;
  const transparent = material.opacity < 1 || !!coat.isAdditive || !!coat.isTranslucent;
  if (transparent !== material.transparent) material.needsUpdate = true;
  return Object.assign(material, { transparent, depthWrite: !transparent });
}
