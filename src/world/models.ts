import type { Vec3 } from "./geometry";

export type Finish = "crate" | "wood" | "drum" | "plastic" | "rubber" | "figure" | "unknown";

/** What stands in for a game model: a solid centred on its origin, with cylinders along Z and rings facing X. */
export interface StandIn {
  shape: "box" | "sphere" | "cylinder" | "ring";
  size: Vec3;
  finish: Finish;
}

export const PLAYER_MODEL = "models/player/kleiner.mdl";
export const PLAYER_SIZE: Vec3 = [32, 32, 72];

/** What the stand-in for a person can do. */
export const ANIMATIONS = ["idle", "walk", "run", "jump", "wave", "dance"];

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

const HOLOGRAM = 12;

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
  [/holograms\/(?:hq_)?(?:ico)?sphere/, () => ({ ...sphere(HOLOGRAM), finish: "plastic" })],
  [
    /holograms\/(?:hq_)?r?cylinder/,
    () => ({ ...box([HOLOGRAM, HOLOGRAM, HOLOGRAM]), shape: "cylinder" }),
  ],
  [/holograms\/(?:hq_)?r?cube/, () => box([HOLOGRAM, HOLOGRAM, HOLOGRAM])],
  [/^models\/(?:player|humans)\//, () => box(PLAYER_SIZE, "figure")],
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
