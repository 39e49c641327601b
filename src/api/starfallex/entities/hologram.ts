import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { ROOM_LIMITS } from "../../../chip/room-limits";
import { LuaTable, t } from "../../../lua";
import type { Settings } from "../../../world/devices";
import { isLocal, type Entity } from "../../../world/entity";
import { bounded, WORLD_EXTENT, type Vec3 } from "../../../world/geometry";
import { ANIMATIONS } from "../../../world/models";
import { solidOf } from "../../../world/solid";
import { aliases, api, approximate, label, onlyOn } from "../../core/declare";
import { wrapEntity } from "../../core/entities";
import { ownersBurst, worldOf } from "../../core/state";
import { ANGLE, VECTOR } from "../../core/tuples";
import { change, spawnLocal } from "./local";
import { getter, method } from "./method";
import { BONE_MERGE, setParent } from "./parenting";
import {
  guestLimitError,
  madeBy,
  modelPath,
  removeEntity,
  roomForGuest,
  SPAWN_COST,
  spawnedByOwner,
  spawnFor,
} from "./prop";

const MAX_HOLOGRAMS = 200;
const UNSCALED: Vec3 = [1, 1, 1];
const [NO_SHADOW, NO_DRAW] = [16, 32];
const SIX_ANIMATIONS = `Only the stand-in figure moves. It has: ${ANIMATIONS.join(", ")}.`;

export const MODIFY = { permission: "hologram.modify", cost: 1000 };

export const finite = (v: Vec3): Vec3 => bounded(v, WORLD_EXTENT);

/** The settings must be valid. Setting what is already so sends nothing. */
export function configure(chip: Instance, self: Entity, settings: Settings): void {
  const keys = Object.keys(settings) as (keyof Settings)[];
  if (keys.every((key) => JSON.stringify(settings[key]) === JSON.stringify(self.settings[key])))
    return;
  self.settings = { ...self.settings, ...settings };
  change(chip, self);
}

export const animationParams = [
  label("animation"),
  t.optional(t.number("frame"), 0),
  t.optional(t.number("rate"), 1),
] as const;

/** A game's sequence counts as the stand-in that it mentions. */
const animationMentionedIn = (name: string): string | undefined =>
  ANIMATIONS.find((known) => name.toLowerCase().includes(known));

/** A name or a number from 1. */
export function animationFrom(
  chip: Instance,
  wanted: string,
  frame: number,
  rate: number,
): NonNullable<Settings["animation"]> {
  const name =
    (ANIMATIONS[Number(wanted) - 1] as string | undefined) ?? animationMentionedIn(wanted);
  if (!name)
    chip.hint(
      `There is no animation "${wanted}". The stand-in figure has: ${ANIMATIONS.join(", ")}.`,
    );
  const [speed, head] = finite([rate, frame, 0]);
  return {
    name: name ?? ANIMATIONS[0],
    rate: speed,
    start: chip.time - (Math.abs(speed) < 1e-6 ? 0 : head / speed),
  };
}

/** Each realm has its own allowance. */
function roomForHolograms(chip: Instance): number {
  const isHere = (one: Entity): boolean =>
    one.type === "hologram" && isLocal(one) === (chip.realm === "client");
  return chip.isGuest
    ? roomForGuest(chip, ROOM_LIMITS.holograms, isHere)
    : MAX_HOLOGRAMS - spawnedByOwner(chip).filter(isHere).length;
}

const spawnBurst = ownersBurst("hologram", ROOM_LIMITS.hologramSpawns);

/** Each hologram on a room's server is sent to everyone. */
const isRationed = (chip: Instance): boolean => chip.isGuest && chip.realm === "server";

function hologramsLeft(chip: Instance): number {
  const ration = isRationed(chip) ? Math.floor(spawnBurst(chip).left) : Infinity;
  return Math.min(roomForHolograms(chip), ration);
}

function countHologram(chip: Instance): void {
  if (roomForHolograms(chip) <= 0) {
    throw chip.isGuest
      ? guestLimitError("holograms", ROOM_LIMITS.holograms)
      : libraryError(`Too many holograms: a player may have ${MAX_HOLOGRAMS}`);
  }
  if (isRationed(chip)) spawnBurst(chip).take(1);
}

function setEffects(chip: Instance, self: Entity, flags: number): void {
  const toggled = flags ^ (self.effectFlags ?? 0);
  self.effectFlags = flags;
  if (toggled & NO_DRAW) Object.assign(self, { noDraw: (flags & NO_DRAW) !== 0 });
  if (toggled & NO_SHADOW) Object.assign(self, { noShadow: (flags & NO_SHADOW) !== 0 });
  const canReparent = self.parent && (chip.host.world || isLocal(self));
  if (toggled & flags & BONE_MERGE && canReparent) setParent(chip, self, self.parent);
  change(chip, self);
}

const EFFECTS = "Only NODRAW, NOSHADOW and BONEMERGE, which snaps it to its parent, do anything.";

const functions = [
  api("hologram.create", {
    doc: "Makes a model that is only there to be seen, and from a client, only by that player. It goes when the chip does.",
    differs: "The model is a stand-in.",
    params: [
      VECTOR.param("position"),
      ANGLE.param("angles"),
      modelPath("model"),
      t.optional(VECTOR.param("scale"), UNSCALED),
    ],
    returns: "Hologram",
    cost: SPAWN_COST,
    run(chip, pos, ang, model, size) {
      countHologram(chip);
      const scale = finite(size);
      if (chip.host.world)
        return wrapEntity(spawnFor(chip, { type: "hologram", pos, ang, model, scale }).id);
      const made = spawnLocal(chip, "hologram", { pos, ang }, model);
      configure(chip, made, { scale });
      return wrapEntity(made.id);
    },
  }),
  api("hologram.canSpawn", {
    doc: "Tells whether the owner may have another hologram in this realm.",
    params: [],
    returns: "boolean",
    run: (chip) => hologramsLeft(chip) > 0,
  }),
  api("hologram.hologramsLeft", {
    doc: "Returns how many more holograms the owner may have in this realm.",
    params: [],
    returns: "number",
    run: hologramsLeft,
  }),
  api("hologram.removeAll", {
    doc: "Removes the holograms that this chip has made in this realm.",
    params: [],
    cost: SPAWN_COST,
    run(chip) {
      for (const one of madeBy(chip)) if (one.type === "hologram") removeEntity(chip, one);
    },
  }),
];

const drifts = onlyOn("server", [
  method("Hologram:setLocalVelocity", {
    ...MODIFY,
    doc: "Keeps it moving, in units a second, and in its parent's frame if it has one.",
    params: [VECTOR.param("velocity")],
    run: (chip, self, velocity) => worldOf(chip).setVelocity(self, velocity),
  }),
  method("Hologram:setLocalAngularVelocity", {
    ...MODIFY,
    doc: "Keeps it turning, in degrees a second.",
    params: [ANGLE.param("spin")],
    run: (chip, self, spin) => configure(chip, self, { spin: finite(spin) }),
  }),
]);

const sequences = [
  method("Entity:lookupSequence", {
    doc: "Returns the number of an animation, or -1.",
    params: [label("name")],
    returns: "number",
    run: (_, _self, name) => ANIMATIONS.indexOf(animationMentionedIn(name) ?? "") + 1 || -1,
  }),
  getter(
    "Entity:getSequence",
    "number",
    "Returns the number of its animation.",
    (self) => ANIMATIONS.indexOf(self.settings.animation?.name ?? ANIMATIONS[0]) + 1,
  ),
  getter("Entity:getSequenceList", "table", "Lists the animations.", () =>
    LuaTable.list([...ANIMATIONS]),
  ),
  getter(
    "Entity:getSequenceCount",
    "number",
    "Returns how many animations it has.",
    () => ANIMATIONS.length,
  ),
  method("Entity:getSequenceName", {
    doc: "Returns the name of an animation.",
    params: [t.integer("sequence")],
    returns: "string",
    run: (_, _self, index) => (index - 1 in ANIMATIONS ? ANIMATIONS[index - 1] : "Unknown"),
  }),
  getter("Entity:sequenceDuration", "number", "Returns 1 second, as the animations loop.", () => 1),
  method("Hologram:setAnimation", {
    ...MODIFY,
    doc: "Plays an animation, from `frame` seconds in and at `rate` times its speed.",
    params: animationParams,
    run: (chip, self, ...animation) =>
      configure(chip, self, { animation: animationFrom(chip, ...animation) }),
  }),
];

export const hologramLibrary = [
  ...functions,
  ...functions.map((one) => ({ ...one, name: one.name.replace("hologram.", "holograms.") })),
  ...drifts,
  ...aliases(drifts, {
    "Hologram:setVel": "Hologram:setLocalVelocity",
    "Hologram:setAngVel": "Hologram:setLocalAngularVelocity",
  }),
  ...sequences.map((one) => approximate(SIX_ANIMATIONS, one)),
  getter("Entity:toHologram", "Hologram", "Returns it as a hologram, which it must be.", (self) => {
    if (self.type !== "hologram") throw libraryError("The entity isn't a hologram");
    return wrapEntity(self.id);
  }),
  method("Hologram:remove", {
    doc: "Removes the hologram.",
    permission: "hologram.create",
    cost: SPAWN_COST,
    run: removeEntity,
  }),
  getter("Hologram:getScale", "Vector", "Returns how far it is stretched.", (self) =>
    VECTOR.wrap(self.settings.scale ?? UNSCALED),
  ),
  method("Hologram:setScale", {
    ...MODIFY,
    doc: "Stretches the model along its own axes.",
    params: [VECTOR.param("scale")],
    run: (chip, self, scale) => configure(chip, self, { scale: finite(scale) }),
  }),
  method("Hologram:setSize", {
    ...MODIFY,
    doc: "Stretches the model to a size, in units.",
    params: [VECTOR.param("size")],
    run(chip, self, [x, y, z]) {
      const { size } = solidOf(self);
      configure(chip, self, { scale: finite([x / size[0], y / size[1], z / size[2]]) });
    },
  }),
  method("Hologram:setModel", {
    ...MODIFY,
    doc: "Changes the model.",
    params: [modelPath("model")],
    run(chip, self, model) {
      self.model = model;
      configure(chip, self, { model });
    },
  }),
  method("Hologram:addEffects", {
    ...MODIFY,
    doc: "Turns on EF bits.",
    differs: EFFECTS,
    params: [t.integer("effects")],
    run: (chip, self, bits) => setEffects(chip, self, (self.effectFlags ?? 0) | bits),
  }),
  method("Hologram:removeEffects", {
    ...MODIFY,
    doc: "Turns off EF bits.",
    differs: EFFECTS,
    params: [t.integer("effects")],
    run: (chip, self, bits) => setEffects(chip, self, (self.effectFlags ?? 0) & ~bits),
  }),
  method("Entity:isEffectActive", {
    doc: "Tells whether an EF bit is on.",
    params: [t.integer("effect")],
    returns: "boolean",
    run: (_, self, bits) => ((self.effectFlags ?? 0) & bits) !== 0,
  }),
];
