import type { Vec3 } from "../geometry";

type Finish = "crate" | "wood" | "drum" | "plastic" | "rubber" | "figure" | "unknown";

/** The outlines that are drawn in place of a plain `shape`. */
export type Form =
  | "cone"
  | "cubinder"
  | "disc"
  | "dome"
  | "empty"
  | "glyph"
  | "holed"
  | "icosphere"
  | "plane"
  | "prism"
  | "pyramid"
  | "roundedBox"
  | "roundedCylinder"
  | "tetra"
  | "torus"
  | "tube"
  | "wedge"
  | Furnishing;

/** Forms that are put together from several solids. */
export type Furnishing =
  | "axes"
  | "bomb"
  | "booth"
  | "camera"
  | "can"
  | "chair"
  | "couch"
  | "drum"
  | "gate"
  | "globe"
  | "radio"
  | "seat"
  | "skull"
  | "train"
  | "wall"
  | "wheel";

/**
 * What stands in for a game model: a solid centred on its origin, with cylinders along Z and rings
 * facing X. Physics uses `shape` and `size`, and the rest is for drawing.
 */
export interface StandIn {
  shape: "box" | "sphere" | "cylinder" | "ring";
  size: Vec3;
  finish: Finish;
  form?: Form;
  /** How many sides a round form has. */
  sides?: number;
  /** The thickness of a wall, or the radius of a rounded edge, as a share of the half-width. */
  wall?: number;
  /** What a glyph spells. */
  text?: string;
  /** As CSS writes it. Otherwise white. */
  color?: string;
  /** How far above its origin the centre of a hologram of it is. */
  lift?: number;
}

type Details = Partial<Omit<StandIn, "shape" | "size">>;

/** Models whose paths match, and the stand-in for what the pattern captured. */
export type Family = [pattern: RegExp, build: (parts: string[]) => StandIn];

export function box(size: Vec3, details?: Details): StandIn {
  return { shape: "box", size, finish: "plastic", ...details };
}

export function sphere(diameter: number, details?: Details): StandIn {
  return { ...box([diameter, diameter, diameter], details), shape: "sphere" };
}

export function cylinder(diameter: number, height: number, details?: Details): StandIn {
  return { ...box([diameter, diameter, height], details), shape: "cylinder" };
}
