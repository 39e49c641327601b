// The game's particle systems, each played as one small effect after another.

import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { Handle, t } from "../../../lua";
import { ZERO } from "../../../world/geometry";
import type { Effect } from "../../../world/looks";
import { api, label, onlyOn, type Declaration } from "../../core/declare";
import { entity } from "../../core/entities";
import { perChip, perOwner } from "../../core/state";
import { ObjectType } from "../../core/types";
import { cosmetic } from "./accessors";
import { addEffect, standInForEffect } from "./effect";

const MAX_SYSTEMS = 16;
const SECONDS_BETWEEN_PUFFS = 0.3;
const PUFF_SCALE = 0.4;

interface System {
  entity: number;
  look: Pick<Effect, "kind" | "seconds">;
  isEmitting: boolean;
  nextPuff: number;
}

const PARTICLE_EFFECT = new ObjectType("ParticleEffect");
const self = PARTICLE_EFFECT.handleParam<System>()("self");

const inUse = perOwner(() => ({ systems: 0 }));

const systemsOf = perChip((chip) => {
  const systems = new Set<System>();
  chip.cleanups.add(() => (inUse(chip).systems -= systems.size));
  return systems;
});

function destroy(chip: Instance, system: System): void {
  system.isEmitting = false;
  if (systemsOf(chip).delete(system)) inUse(chip).systems--;
}

export function emitParticleEffects(chip: Instance): void {
  for (const system of systemsOf(chip)) {
    const pos = chip.host.entities.get(system.entity)?.pos;
    if (!pos) destroy(chip, system);
    if (!pos || !system.isEmitting || chip.time < system.nextPuff) continue;
    system.nextPuff = chip.time + SECONDS_BETWEEN_PUFFS;
    addEffect(chip, { ...system.look, pos, from: ZERO, scale: PUFF_SCALE });
  }
}

function switcher(name: string, doc: string, isEmitting: boolean): Declaration {
  return api(`ParticleEffect:${name}`, {
    doc,
    params: [self],
    run: (_, system) => void Object.assign(system, { isEmitting, nextPuff: 0 }),
  });
}

export const particleEffectLibrary = onlyOn("client", [
  api("particleEffect.attach", {
    doc: "Starts one of the game's particle systems on an entity.",
    differs:
      "It is generated flames, smoke or sparks from the entity's origin, until it is stopped.",
    params: [entity("entity"), label("name"), t.number("attach"), t.optional(t.table("options"))],
    returns: "ParticleEffect",
    cost: 1000,
    run(chip, { id }, name) {
      if (inUse(chip).systems >= MAX_SYSTEMS)
        throw libraryError(`Too many particle effects: a player may have ${MAX_SYSTEMS}`);
      const look = standInForEffect(name.toLowerCase());
      const system = { entity: id, look, isEmitting: true, nextPuff: 0 };
      systemsOf(chip).add(system);
      inUse(chip).systems++;
      return PARTICLE_EFFECT.adopt(new Handle(system));
    },
  }),
  switcher("startEmission", "Makes it give off particles.", true),
  switcher("stopEmission", "Stops it giving off particles.", false),
  switcher("restart", "Plays it from the start.", true),
  api("ParticleEffect:destroy", {
    doc: "Stops it for good, and frees its place.",
    params: [self],
    run: destroy,
  }),
  api("ParticleEffect:isValid", {
    doc: "Tells whether it, and its entity, still exist.",
    params: [self],
    returns: "boolean",
    run: (chip, system) => systemsOf(chip).has(system),
  }),
  api("ParticleEffect:isFinished", {
    doc: "Tells whether it has stopped giving off particles.",
    params: [self],
    returns: "boolean",
    run: (_, system) => !system.isEmitting,
  }),
  ...cosmetic(
    PARTICLE_EFFECT.name,
    "Steers the particle system.",
    "setControlPoint setControlPointEntity setControlPointParent setForwardVector setRightVector setUpVector setSortOrigin",
  ),
]);
