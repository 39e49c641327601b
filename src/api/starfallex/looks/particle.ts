// Particles, which a client moves on each tick.

import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { Handle, t } from "../../../lua";
import * as portable from "../../../math";
import { TICK_SECONDS } from "../../../world/clock";
import { add, bounded, scale, ZERO, type Angles, type Vec3 } from "../../../world/geometry";
import { SPRITE } from "../../../world/looks";
import type { Rgba } from "../../../world/ports";
import { api, approximate, onlyOn, type Declaration } from "../../core/declare";
import { perChip, perOwner } from "../../core/state";
import { ANGLE, COLOR, VECTOR } from "../../core/tuples";
import { ObjectType } from "../../core/types";
import { anyMaterial as material, type Material } from "../render/material";
import { accessorsOf, cosmetic } from "./accessors";
import { amount, angles, color, LARGEST, numberIn, vector } from "./params";
import { showOnChip } from "./showing";

const MAX_EMITTERS = 8;
const MAX_PARTICLES = 100;
const LONGEST_LIFE = 60;
/** The share of its speed that a particle loses each second, for each unit of air resistance. */
const DRAG = 0.02;

type Span = readonly [start: number, end: number];

interface Particle {
  pos: Vec3;
  vel: Vec3;
  gravity: Vec3;
  ang: Angles;
  spin: Angles;
  roll: number;
  rollSpeed: number;
  airResistance: number;
  bounce: number;
  collides: boolean;
  color: Rgba;
  material: Material;
  size: Span;
  alpha: Span;
  age: number;
  life: number;
}

interface Emitter {
  pos: Vec3;
  is3D: boolean;
  noDraw: boolean;
  /** When its `draw` was last called. */
  drawnAt?: number;
  /** A destroyed emitter keeps its place until its particles have died. */
  isValid: boolean;
  particles: Particle[];
}

const EMITTER = new ObjectType("ParticleEmitter");
const PARTICLE = new ObjectType("Particle");
const emitter = EMITTER.handleParam<Emitter>();
const self = emitter("self");

const inUse = perOwner(() => ({ emitters: 0 }));

const emittersOf = perChip((chip) => {
  const emitters = new Set<Emitter>();
  chip.cleanups.add(() => (inUse(chip).emitters -= emitters.size));
  return emitters;
});

function move(particle: Particle): void {
  const kept = portable.exp(-DRAG * particle.airResistance * TICK_SECONDS);
  const vel = bounded(
    scale(add(particle.vel, scale(particle.gravity, TICK_SECONDS)), kept),
    LARGEST,
  );
  const [x, y, z] = add(particle.pos, scale(vel, TICK_SECONDS));
  const hasLanded = particle.collides && z < 0;
  particle.pos = [x, y, hasLanded ? 0 : z];
  particle.vel = hasLanded ? scale([vel[0], vel[1], -vel[2]], particle.bounce) : vel;
  particle.ang = add(particle.ang, scale(particle.spin, TICK_SECONDS));
  particle.roll += particle.rollSpeed * TICK_SECONDS;
  particle.age += TICK_SECONDS;
}

function spritesOf(particles: Particle[]): Float32Array {
  const sprites = new Float32Array(particles.length * SPRITE.size);
  particles.forEach(({ pos, size, color: [r, g, b], alpha, age, life, material: own }, index) => {
    const now = ([start, end]: Span): number => start + ((end - start) * age) / life;
    const glows = Number(own.look.isAdditive ?? false);
    sprites.set([...pos, now(size), r, g, b, now(alpha), glows], index * SPRITE.size);
  });
  return sprites;
}

export function moveParticles(chip: Instance): void {
  const emitters = emittersOf(chip);
  const shown: Particle[] = [];
  for (const one of emitters) {
    one.particles.forEach(move);
    one.particles = one.particles.filter(({ age, life }) => age < life);
    if (!one.noDraw || one.drawnAt === chip.host.tick - 1) shown.push(...one.particles);
    if (!one.isValid && one.particles.length === 0 && emitters.delete(one)) inUse(chip).emitters--;
  }
  showOnChip(chip, "particles", shown.length > 0 ? spritesOf(shown) : undefined);
}

const ofEmitter = accessorsOf(EMITTER.name, emitter);
const ofParticle = accessorsOf(PARTICLE.name, PARTICLE.handleParam<Particle>());
const alpha = numberIn(0, 255);

const reader = (name: string, doc: string, read: (one: Emitter) => number | boolean): Declaration =>
  api(`ParticleEmitter:${name}`, {
    doc,
    params: [self],
    returns: name.startsWith("is") ? "boolean" : "number",
    run: (_, one) => read(one),
  });

const emitters = [
  api("particle.create", {
    doc: "Makes an emitter, to add particles to.",
    differs: "Every particle is a soft round spot that faces the camera.",
    params: [vector("position"), t.boolean("use3D")],
    returns: "ParticleEmitter",
    cost: 500,
    run(chip, pos, is3D) {
      if (inUse(chip).emitters >= MAX_EMITTERS)
        throw libraryError(`Too many particle emitters: a player may have ${MAX_EMITTERS}`);
      const created: Emitter = { pos, is3D, noDraw: false, isValid: true, particles: [] };
      emittersOf(chip).add(created);
      inUse(chip).emitters++;
      return EMITTER.adopt(new Handle(created));
    },
  }),
  api("particle.particleEmittersLeft", {
    doc: "Returns how many more emitters the owner may have.",
    params: [],
    returns: "number",
    run: (chip) => MAX_EMITTERS - inUse(chip).emitters,
  }),
  api("ParticleEmitter:add", {
    doc: "Adds a particle, whose size and alpha change steadily until it dies after `seconds`.",
    differs: "It has no length, and its material decides only whether it glows.",
    params: [
      self,
      material("material"),
      vector("position"),
      amount("startSize"),
      amount("endSize"),
      t.number("startLength"),
      t.number("endLength"),
      alpha("startAlpha"),
      alpha("endAlpha"),
      t.number("seconds"),
    ],
    returns: "Particle",
    cost: 500,
    run(
      _,
      one,
      own,
      pos,
      startSize,
      endSize,
      _startLength,
      _endLength,
      startAlpha,
      endAlpha,
      life,
    ) {
      if (!one.isValid) throw libraryError("Tried to use invalid emitter!");
      if (one.particles.length > MAX_PARTICLES)
        throw libraryError(`Too many particles: an emitter may have ${MAX_PARTICLES}`);
      if (!(life >= 0 && life <= LONGEST_LIFE))
        throw libraryError(`Die time must be between 0 and ${LONGEST_LIFE}`);
      const particle: Particle = {
        ...{ pos, vel: ZERO, gravity: ZERO, ang: ZERO, spin: ZERO, roll: 0, rollSpeed: 0 },
        ...{ airResistance: 0, bounce: 0, collides: false, material: own, age: 0, life },
        color: [255, 255, 255, 255],
        size: [startSize, endSize],
        alpha: [startAlpha, endAlpha],
      };
      one.particles.push(particle);
      return PARTICLE.adopt(new Handle(particle));
    },
  }),
  api("ParticleEmitter:draw", {
    doc: "Shows its particles for one frame, despite `setNoDraw`.",
    differs: "They appear in the world, whatever is being drawn on.",
    params: [self],
    run: (chip, one) => void (one.drawnAt = chip.host.tick),
  }),
  api("ParticleEmitter:destroy", {
    doc: "Stops it taking particles. Those that it has live on.",
    params: [self],
    run: (_, one) => void (one.isValid = false),
  }),
  reader("isValid", "Tells whether it has not been destroyed.", (one) => one.isValid),
  reader("is3D", "Tells whether it was made for 3D particles.", (one) => one.is3D),
  reader("getNumActiveParticles", "Counts its living particles.", (one) => one.particles.length),
  reader(
    "getParticlesLeft",
    "Returns how many more it may have.",
    (one) => MAX_PARTICLES - one.particles.length,
  ),
  ...ofEmitter.both("Pos", "pos", vector, "where it is", (pos) => VECTOR.wrap(pos)),
  ofEmitter.setter("NoDraw", "noDraw", t.boolean, "whether its particles are hidden"),
  ...cosmetic(
    EMITTER.name,
    "Limits when its particles are drawn.",
    "setBBox setNearClip setParticleCullRadius",
  ),
];

const particles = [
  ...ofParticle.both("Pos", "pos", vector, "where it is", (pos) => VECTOR.wrap(pos)),
  ...ofParticle.both("Velocity", "vel", vector, "its velocity", (vel) => VECTOR.wrap(vel)),
  ...ofParticle.both("Color", "color", color, "its colour", (tint) => COLOR.wrap(tint)),
  ofParticle.setter("Gravity", "gravity", vector, "its acceleration"),
  ofParticle.setter(
    "Bounce",
    "bounce",
    numberIn(0, 10),
    "the share of its speed that a bounce keeps",
  ),
  approximate(
    "Its material decides only whether it glows.",
    ofParticle.setter("Material", "material", material, "its material"),
  ),
  approximate(
    "The rate of slowing is an estimate.",
    ofParticle.setter("AirResistance", "airResistance", numberIn(0, LARGEST), "how soon it slows"),
  ),
  approximate(
    "It hits only the ground.",
    ofParticle.setter("Collide", "collides", t.boolean, "whether it hits the world"),
  ),
  ...[
    ...ofParticle.both("Angles", "ang", angles, "its angles", (ang) => ANGLE.wrap(ang)),
    ...ofParticle.both("AngleVelocity", "spin", angles, "its spin", (spin) => ANGLE.wrap(spin)),
    ...ofParticle.both("Roll", "roll", amount, "its roll, in radians", Number),
    ofParticle.setter("RollDelta", "rollSpeed", amount, "how fast it rolls"),
  ].map((declaration) => approximate("A round spot looks the same at any angle.", declaration)),
  ...cosmetic(PARTICLE.name, "Makes the world's light fall on it.", "setLighting"),
  ...cosmetic(PARTICLE.name, "Stretches it along its velocity.", "setVelocityScale"),
];

export const particleLibrary = onlyOn("client", [...emitters, ...particles]);
