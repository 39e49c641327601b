import type { Angles, Vec3 } from "./geometry";
import type { Rgba } from "./ports";

/** Where each part of a vertex starts. Colours are from 0 to 255, and a normal may be zero. */
export const VERTEX = { position: 0, normal: 3, uv: 6, color: 8, size: 12 } as const;

/** Where each part of a particle starts. Colours are from 0 to 255, and `glows` is 0 or 1. */
export const SPRITE = { position: 0, radius: 3, color: 4, glows: 8, size: 9 } as const;

/** A chip's own triangles. */
export interface MeshLook {
  /** The same for the same triangles. */
  key: string;
  /** A Float32Array's bytes. A Blob passes to the page by reference, so each frame can carry it. */
  vertices: Blob;
}

/** A material that a chip has made or loaded. */
export interface MaterialLook {
  /** Chooses the stand-in, where there is no `texture`. */
  path: string;
  /** One of the painter's textures. */
  texture?: number;
  isUnlit?: boolean;
  isTranslucent?: boolean;
  isAdditive?: boolean;
  isTwoSided?: boolean;
}

export interface Trail {
  startSize: number;
  endSize: number;
  seconds: number;
  color: Rgba;
  isAdditive: boolean;
}

export interface Lamp {
  pos: Vec3;
  /** How far it reaches. */
  size: number;
  brightness: number;
  color: Rgba;
  /** Without one, it shines all around. */
  beam?: { ang: Angles; fov: number };
}

/** Something that plays once. Its look at any moment follows from these fields. */
export interface Effect {
  kind: "blast" | "sparks" | "smoke" | "blood" | "splash" | "tracer" | "ring";
  /** In the world's seconds. */
  start: number;
  seconds: number;
  pos: Vec3;
  /** Where a tracer comes from, or the way that a burst leans. */
  from: Vec3;
  scale: number;
  ring?: { startRadius: number; endRadius: number; width: number; color: Rgba };
}

/** What changes how an entity is drawn, beside its model and colour. */
export interface Looks {
  /** A custom prop's convex pieces, each as the points that it encloses, in the entity's frame. */
  hulls?: Vec3[][];
  /** The ropes that start at it. Each end is in its own entity's frame; entity 0 is the world. */
  ropes?: { from: Vec3; other: number; to: Vec3; width: number; length: number }[];
  material?: string;
  /** By index. A stand-in has only index 0. */
  subMaterials?: Record<number, string>;
  skin?: number;
  bodygroups?: Record<number, number>;
  noDraw?: boolean;
  noShadow?: boolean;
  /** The game's RENDERMODE and RENDERFX numbers. */
  renderMode?: number;
  renderFx?: number;
  isUnlit?: boolean;
  /** Only the far side of each surface is drawn. */
  isInsideOut?: boolean;
  /** Its picture is enlarged without smoothing. */
  isPixelated?: boolean;
  /** From 0 to 1. It colours a figure's suit. */
  playerColor?: Vec3;
  trail?: Trail;
  /** What a chip on the server has set off. */
  effects?: Effect[];

  // Only clients set the rest.
  mesh?: MeshLook;
  /** For `mesh`. */
  meshMaterial?: MaterialLook;
  /** What `material` means, where it names a chip's own. */
  ownMaterial?: MaterialLook;
  renderBounds?: readonly [low: Vec3, high: Vec3];
  /** Sixteen numbers, row by row. It takes the place of the scale, until that is next set. */
  renderMatrix?: { numbers: readonly number[]; scale: Vec3 };
  /** What a chip shows on this client. */
  clientEffects?: Effect[];
  lamps?: Lamp[];
  /** Laid out as `SPRITE` says. */
  particles?: Float32Array;
}

/** Whether an entity's model is left out of the picture altogether. */
export function isHidden({ noDraw, renderMode }: Looks): boolean {
  return noDraw === true || renderMode === RENDER_MODE_NONE;
}

const RENDER_MODE_NONE = 10;
