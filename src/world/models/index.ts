import type { Vec3 } from "../geometry";
import { BUILDING_FAMILIES } from "./building";
import { HOLOGRAM_FAMILIES } from "./holograms";
import { box, cylinder, sphere, type Family, type StandIn } from "./stand-in";

export type { StandIn } from "./stand-in";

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

/** Single models. Their sizes are estimates. Seats face along Y, as in the game. */
const THINGS: [RegExp, StandIn][] = [
  [
    /^models\/(?:player\/|humans\/|(?:gman|alyx|barney|breen|eli|kleiner|monk|mossman|police|combine_(?:super_)?soldier)\w*\.)/,
    box(PLAYER_SIZE, { finish: "figure" }),
  ],
  [/wood_crate/, box([40, 40, 40], { finish: "crate" })],
  [/wood_board/, box([16, 128, 3], { finish: "wood" })],
  [/oildrum/, cylinder(29, 45, { finish: "drum", form: "drum", color: "#3f83c9", lift: 22.5 })],
  [/(?:_|car)seat\d*\.|prisoner_pod/, box([24, 26, 34], { form: "seat", color: "#c9603f" })],
  [/chair_office/, box([26, 26, 46], { form: "chair", color: "#5d7fa8", lift: 23 })],
  [/chair\w*\./, box([22, 22, 38], { form: "chair", color: "#b9844a" })],
  [/couch/, box([38, 40, 42], { form: "couch", color: "#7d9464" })],
  [/helicopter_bomb/, sphere(30, { form: "bomb", color: "#8a94a3" })],
  [/popcan/, cylinder(4, 7, { form: "can", color: "#3f83c9" })],
  [/metalcan/, cylinder(6, 7.5, { form: "can", color: "#b8bec7" })],
  [/hgibs\./, box([8, 6, 7.5], { form: "skull", color: "#e9dfc6" })],
  [/combine_booth/, box([100, 100, 130], { form: "booth", color: "#66788a" })],
  [/dav0r\/camera/, box([10, 11, 8], { form: "camera", color: "#7b8494" })],
  [/combine_rifle_ammo/, cylinder(6, 11, { form: "can", color: "#e0b33c" })],
  [/pulleywheels_large/, box([46, 10, 46], { form: "wheel", color: "#b08968" })],
  [/combineinnerwall/, box([200, 1024, 1024], { form: "wall", color: "#66788a" })],
  [/bull\/gates\//, box([10, 10, 1.5], { form: "gate", color: "#d5d9e0" })],
  [/breenglobe/, cylinder(13, 18, { form: "globe", color: "#69a9d6" })],
  [/^models\/error\./, box([72, 6, 24], { form: "glyph", text: "ERROR", color: "#f33", lift: 12 })],
  [/combinetrain/, box([640, 124, 220], { form: "train", color: "#66788a", lift: 110 })],
  [/citizenradio/, box([12, 27, 17], { form: "radio", color: "#9aa58c", lift: 8.5 })],
  [/sawblade/, cylinder(32, 1, { form: "tube", wall: 0.88, color: "#b8bec7" })],
  [/soccerball/, sphere(15, { finish: "rubber" })],
  [/xqm\/rails\/\w+ball_1/, sphere(30)],
  [/smallcannonball/, sphere(15, { color: "#555b66" })],
  [/props_phx\/(?:cannon)?ball\./, sphere(42, { color: "#8a94a3" })],
];

const FAMILIES: Family[] = [
  ...HOLOGRAM_FAMILIES,
  ...BUILDING_FAMILIES,
  ...THINGS.map(([pattern, standIn]): Family => [pattern, () => standIn]),
];

const UNKNOWN = box([24, 24, 24], { finish: "unknown" });

/** The game's limit. */
const LONGEST_PATH = 260;
const MAX_REMEMBERED = 1024;
const remembered = new Map<string, StandIn>();

/** Sizes follow the model's name where it holds them. The result is shared: do not change it. */
export function standInFor(model: string): StandIn {
  if (model.length > LONGEST_PATH) return UNKNOWN;
  let standIn = remembered.get(model);
  if (!standIn) {
    if (remembered.size >= MAX_REMEMBERED) remembered.clear();
    standIn = lookUp(model.toLowerCase().replace(/[\\/]+/g, "/"));
    remembered.set(model, standIn);
  }
  return standIn;
}

function lookUp(path: string): StandIn {
  for (const [pattern, build] of FAMILIES) {
    const match = pattern.exec(path);
    const standIn = match && build(match.slice(1));
    if (standIn?.size.every((side) => side > 0 && side < 4096)) return standIn;
  }
  return UNKNOWN;
}
