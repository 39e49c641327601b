import { Burst } from "../../../chip/burst";
import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { t, type LuaTable } from "../../../lua";
import { TICK_SECONDS } from "../../../world/clock";
import { bounded, ZERO, type Vec3 } from "../../../world/geometry";
import type { Effect } from "../../../world/looks";
import { api, label } from "../../core/declare";
import { idOf } from "../../core/entities";
import { perOwner } from "../../core/state";
import { VECTOR } from "../../core/tuples";
import { color, LARGEST, numberIn, vector, within } from "./params";
import { showOnChip } from "./showing";

const EFFECTS_AT_ONCE = 5;
const EFFECTS_PER_SECOND = 60;
/** Past this many that still play, a chip's oldest ends early. */
const MAX_PLAYING = 64;
const EFFECT_COST = 3000;
const FORBIDDEN = ["dof_node", "smoke"];

/** The first that matches an effect's name gives its stand-in, and how long that lasts. */
const KINDS: [RegExp, Effect["kind"], seconds: number][] = [
  [/tracer/, "tracer", 0.12],
  [/splash|water|ripple/, "splash", 0.7],
  [/explo|bomb|fire|flame/, "blast", 0.9],
  [/blood|gib/, "blood", 0.5],
  [/smoke|dust|steam/, "smoke", 1.2],
];
const SPARKS = [/spark/, "sparks", 0.5] as const;

export function standInForEffect(name: string): Pick<Effect, "kind" | "seconds"> {
  const [, kind, seconds] = KINDS.find(([pattern]) => pattern.test(name)) ?? SPARKS;
  return { kind, seconds };
}

const allowance = perOwner(
  (host) =>
    new Burst("effects", EFFECTS_AT_ONCE, EFFECTS_PER_SECOND, () => host.tick * TICK_SECONDS),
);

const fieldFor = (chip: Instance): "effects" | "clientEffects" =>
  chip.realm === "server" ? "effects" : "clientEffects";

function play(chip: Instance, effect: Omit<Effect, "start">): void {
  allowance(chip).take(1);
  addEffect(chip, effect);
}

export function addEffect(chip: Instance, effect: Omit<Effect, "start">): void {
  const playing = chip.entity[fieldFor(chip)] ?? [];
  const added = { ...effect, start: chip.time };
  showOnChip(chip, fieldFor(chip), [...playing, added].slice(-MAX_PLAYING));
}

export function forgetEndedEffects(chip: Instance): void {
  const effects = chip.entity[fieldFor(chip)];
  const playing = effects?.filter(({ start, seconds }) => chip.time < start + seconds);
  if (playing?.length !== effects?.length) showOnChip(chip, fieldFor(chip), playing);
}

function vectorAt(data: LuaTable, key: string): Vec3 | undefined {
  const value = data.get(key);
  if (value === undefined) return undefined;
  if (VECTOR.holds(value)) return bounded(VECTOR.partsOf(value), LARGEST);
  throw libraryError(`Error setting member '${key}': it must be a Vector`);
}

export const effectLibrary = [
  api("effect.create", {
    doc: "Plays one of the game's effects, as `data` says: its `origin`, `start`, `normal`, `scale` or `entity`.",
    differs: "It is a generated blast, tracer, splash, puff or shower of sparks, chosen by name.",
    params: [label("name"), t.table("data")],
    cost: EFFECT_COST,
    run(chip, given, data) {
      const name = given.toLowerCase();
      if (FORBIDDEN.includes(name)) throw libraryError(`Effect (${name}) is blacklisted`);
      const { kind, seconds } = standInForEffect(name);
      const target = chip.host.entities.get(idOf(data.get("entity")) ?? 0);
      const pos = vectorAt(data, "origin") ?? target?.pos ?? ZERO;
      const from =
        kind === "tracer"
          ? (vectorAt(data, "start") ?? ZERO)
          : bounded(vectorAt(data, "normal") ?? ZERO, 1);
      const scale = data.get("scale");
      // The game's explosions are one size.
      const isScaled = typeof scale === "number" && scale > 0 && kind !== "blast";
      play(chip, {
        kind,
        seconds,
        pos,
        from,
        scale: isScaled ? within(Math.sqrt(scale), 0.3, 4) : 1,
      });
    },
  }),
  api("effect.beamRingPoint", {
    doc: "Shows a level ring that grows from one size to another as it fades.",
    differs: "The ring is smooth and plain, so the arguments after `color` do nothing.",
    params: [
      vector("position"),
      numberIn(0, 25.6)("seconds"),
      numberIn(-4096, 4096)("startRadius"),
      numberIn(-4096, 4096)("endRadius"),
      numberIn(0, 128)("width"),
      t.number("amplitude"),
      color("color"),
    ],
    cost: EFFECT_COST,
    run(chip, pos, seconds, startRadius, endRadius, width, _amplitude, tint) {
      const ring = { startRadius, endRadius, width, color: tint };
      play(chip, { kind: "ring", seconds, pos, from: ZERO, scale: 1, ring });
    },
  }),
  api("effect.effectsLeft", {
    doc: "Returns how many effects may be played now.",
    params: [],
    returns: "number",
    run: (chip) => allowance(chip).left,
  }),
  api("effect.canCreate", {
    doc: "Tells whether an effect may be played now.",
    params: [],
    returns: "boolean",
    run: (chip) => allowance(chip).left >= 1,
  }),
];
