import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { t } from "../../../lua";
import type { Settings } from "../../../world/devices";
import { MAX_CLIPS } from "../../../world/devices/hologram";
import type { Entity } from "../../../world/entity";
import { bounded, relativePose, WORLD_EXTENT, ZERO, type Vec3 } from "../../../world/geometry";
import { ANIMATIONS } from "../../../world/models";
import { api, label, notSimulated, onlyOn } from "../../core/declare";
import { checkOwnership, entity, hologram, wrapEntity } from "../../core/entities";
import { worldOf } from "../../core/state";
import { ANGLE, VECTOR } from "../../core/tuples";
import { SPAWN_COST, spawnFor } from "./prop";

const MAX_HOLOGRAMS = 200;
const CHANGE_COST = 1500;
const self = hologram("self");

const finite = (v: Vec3): Vec3 => bounded(v, WORLD_EXTENT);

function configure(chip: Instance, target: Entity, settings: Settings): void {
  checkOwnership(chip, target, "hologram.modify");
  worldOf(chip).configure(target, settings);
}

export const animationParams = [
  label("animation"),
  t.optional(t.number("frame"), 0),
  t.optional(t.number("rate"), 1),
] as const;

/** A name or a number from 1. A game's sequence counts as the stand-in that it mentions. */
export function animationFrom(
  chip: Instance,
  wanted: string,
  frame: number,
  rate: number,
): NonNullable<Settings["animation"]> {
  const name =
    ANIMATIONS[Number(wanted) - 1] ??
    ANIMATIONS.find((known) => wanted.toLowerCase().includes(known));
  if (!name)
    chip.hint(
      `There is no animation "${wanted}". The stand-in figure has: ${ANIMATIONS.join(", ")}.`,
    );
  const [speed, head] = finite([rate, frame, 0]);
  return {
    name: name ?? ANIMATIONS[0],
    rate: speed,
    start: chip.time - (speed === 0 ? 0 : head / speed),
  };
}

export const hologramLibrary = onlyOn("server", [
  api("hologram.create", {
    doc: "Makes a model that is only there to be seen. It goes when the chip does.",
    differs: "The model is a stand-in, and only the server can make one.",
    params: [
      VECTOR.param("position"),
      ANGLE.param("angles"),
      label("model"),
      t.optional(VECTOR.param("scale"), [1, 1, 1]),
    ],
    returns: "Hologram",
    cost: SPAWN_COST,
    run(chip, pos, ang, model, scale) {
      const own = [...chip.host.entities.values()].filter(
        ({ type, owner }) => type === "hologram" && owner === chip.entity.owner,
      );
      if (own.length >= MAX_HOLOGRAMS)
        throw libraryError(`Too many holograms: a player may have ${MAX_HOLOGRAMS}`);
      return wrapEntity(
        spawnFor(chip, { type: "hologram", pos, ang, model, scale: finite(scale) }).id,
      );
    },
  }),
  api("Hologram:setScale", {
    doc: "Stretches the model along its own axes.",
    params: [self, VECTOR.param("scale")],
    cost: CHANGE_COST,
    run: (chip, target, scale) => configure(chip, target, { scale: finite(scale) }),
  }),
  api("Hologram:setAngVel", {
    doc: "Keeps it turning, in degrees a second.",
    params: [self, ANGLE.param("spin")],
    cost: CHANGE_COST,
    run: (chip, target, spin) => configure(chip, target, { spin: finite(spin) }),
  }),
  api("Hologram:setParent", {
    doc: "Makes it follow an entity from where it is now, or with nil, stop following.",
    differs: "Attachments are ignored.",
    params: [self, t.optional(entity("parent"))],
    cost: CHANGE_COST,
    run(chip, target, parent) {
      if (parent === target) throw libraryError("A hologram cannot be its own parent");
      configure(chip, target, {
        parent: parent && { id: parent.id, ...relativePose(target, parent) },
      });
    },
  }),
  api("Hologram:setClip", {
    doc: "Hides what is behind a plane. The plane is in the hologram's own coordinates if `isLocal`.",
    params: [
      self,
      t.integer("index"),
      t.truthy("enabled"),
      t.optional(VECTOR.param("origin"), ZERO),
      t.optional(VECTOR.param("normal"), ZERO),
      t.truthy("isLocal"),
    ],
    cost: CHANGE_COST,
    run(chip, target, index, isEnabled, origin, normal, isLocal) {
      const clips: NonNullable<Settings["clips"]> = {
        ...target.settings.clips,
        [index]: { origin: finite(origin), normal: finite(normal), isLocal },
      };
      if (!isEnabled) delete clips[index];
      if (Object.keys(clips).length > MAX_CLIPS)
        throw libraryError(`A hologram may have ${MAX_CLIPS} clips`);
      configure(chip, target, { clips });
    },
  }),
  api("Hologram:setAnimation", {
    doc: "Plays an animation, from `frame` seconds in and at `rate` times its speed.",
    differs: `Only the stand-in figure moves. It has: ${ANIMATIONS.join(", ")}.`,
    params: [self, ...animationParams],
    cost: CHANGE_COST,
    run: (chip, target, ...animation) =>
      configure(chip, target, { animation: animationFrom(chip, ...animation) }),
  }),
  notSimulated("Entity:getFlexes", { doc: "Lists the parts of a model's face that can move." }),
  notSimulated("Entity:setFlexScale", { doc: "Exaggerates a model's expression.", cosmetic: true }),
  notSimulated("Entity:setFlexWeight", { doc: "Moves a part of a model's face.", cosmetic: true }),
]);
