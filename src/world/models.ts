import type { Vec3 } from "./geometry";

export type Finish = "crate" | "wood" | "drum" | "plastic" | "rubber" | "unknown";

/** What stands in for a game model: a solid centred on its origin, with cylinders along Z. */
export interface StandIn {
  shape: "box" | "sphere" | "cylinder";
  size: Vec3;
  finish: Finish;
}

export const PLAYER_MODEL = "models/player/kleiner.mdl";
export const PLAYER_SIZE: Vec3 = [32, 32, 72];

/** The props that the spawn menu offers. */
export const COMMON_PROPS = {
  crate: "models/props_junk/wood_crate001a.mdl",
  barrel: "models/props_c17/oildrum001.mdl",
  ball: "models/hunter/misc/sphere075x075.mdl",
  block: "models/hunter/blocks/cube05x05x05.mdl",
  plank: "models/props_debris/wood_board04a.mdl",
} as const;

/** The "hunter" family counts in tiles, and writes a quarter tile as 025. */
const TILE = 47.45;
const tiles = (digits: string): number => TILE * Number(digits.replace(/^0/, "0."));

const box = (size: Vec3, finish: Finish = "plastic"): StandIn => ({ shape: "box", size, finish });
const sphere = (diameter: number): StandIn => ({
  shape: "sphere",
  size: [diameter, diameter, diameter],
  finish: "rubber",
});

const FAMILIES: [RegExp, (parts: string[]) => StandIn][] = [
  [/hunter\/blocks\/cube(\d+)x(\d+)x(\d+)\./, ([x, y, z]) => box([tiles(x), tiles(y), tiles(z)])],
  [/hunter\/plates\/plate(\d+)x(\d+)\./, ([x, y]) => box([tiles(x), tiles(y), 3.5])],
  [/hunter\/misc\/sphere(\d+)x/, ([diameter]) => sphere(tiles(diameter))],
  [/wood_crate/, () => box([40, 40, 40], "crate")],
  [/wood_board/, () => box([16, 128, 3], "wood")],
  [/oildrum/, () => ({ shape: "cylinder", size: [29, 29, 45], finish: "drum" })],
];

const UNKNOWN = box([24, 24, 24], "unknown");

/** Sizes follow the model's name where it holds them. */
export function standInFor(model: string): StandIn {
  for (const [pattern, build] of FAMILIES) {
    const match = pattern.exec(model.toLowerCase());
    const standIn = match && build(match.slice(1));
    if (standIn?.size.every((side) => side > 0 && side < 4096)) return standIn;
  }
  return UNKNOWN;
}
