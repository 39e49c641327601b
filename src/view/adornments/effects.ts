// Generated puffs and sparks, which stand in for the game's effects.

import { MathUtils } from "three";
import { add, rotate, scale, subtract, type Vec3 } from "../../world/geometry";
import { SPRITE, type Effect } from "../../world/looks";
import type { Rgba } from "../../world/ports";
import { scatter } from "../textures";
import type { Inks } from "./billboards";

/** Spots that fly apart, slow down and fade. */
interface Burst {
  ink: keyof Inks;
  count: number;
  color: Rgba;
  reach: number;
  /** How far they have risen by the end. */
  rise: number;
  radius: readonly [start: number, end: number];
}

const SPARKS: Burst = {
  ink: "paint",
  count: 24,
  color: [255, 214, 110, 255],
  reach: 36,
  rise: -20,
  radius: [1.2, 0.4],
};
const SMOKE: Burst = {
  ink: "paint",
  count: 10,
  color: [110, 110, 115, 150],
  reach: 14,
  rise: 24,
  radius: [5, 16],
};

const BURSTS: Partial<Record<Effect["kind"], Burst[]>> = {
  sparks: [SPARKS],
  smoke: [SMOKE],
  blood: [{ ...SPARKS, color: [150, 16, 16, 255], reach: 16, radius: [1.5, 2.5] }],
  splash: [{ ...SPARKS, color: [205, 230, 255, 220], reach: 20, rise: 16, radius: [2, 5] }],
  blast: [
    { ...SMOKE, color: [60, 56, 54, 200], reach: 60, rise: 50, radius: [20, 56] },
    { ...SMOKE, color: [255, 120, 30, 255], reach: 44, radius: [30, 20] },
    { ...SMOKE, ink: "glow", color: [255, 190, 90, 255], reach: 28, radius: [32, 6] },
    { ...SPARKS, reach: 150, radius: [2.5, 1] },
  ],
};

const RING_KNOTS = 48;

export function drawEffect(inks: Inks, effect: Effect, seconds: number): void {
  const { kind, pos, from, ring } = effect;
  const progress = (seconds - effect.start) / effect.seconds;
  if (!(progress >= 0 && progress < 1)) return;
  if (kind === "tracer") {
    const knots = [0.7 * progress, 0.7 * progress + 0.3].map((share) => ({
      pos: add(from, scale(subtract(pos, from), share)),
      width: 3,
      color: SPARKS.color,
    }));
    inks.paint.ribbon(knots);
  }
  if (ring) {
    const radius = MathUtils.lerp(ring.startRadius, ring.endRadius, progress);
    const knots = Array.from({ length: RING_KNOTS + 1 }, (_, knot) => ({
      pos: add(pos, rotate([radius, 0, 0], [0, (360 * knot) / RING_KNOTS, 0])),
      width: ring.width,
      color: faded(ring.color, progress),
    }));
    inks.paint.ribbon(knots);
  }
  for (const burst of BURSTS[kind] ?? []) drawBurst(inks, burst, effect, progress);
}

function drawBurst(inks: Inks, burst: Burst, effect: Effect, progress: number): void {
  const between = scatter(Math.round(1000 * effect.start + effect.pos[0]) + burst.reach);
  const travelled = burst.reach * (1 - (1 - progress) ** 3);
  const radius = MathUtils.lerp(...burst.radius, progress) * effect.scale;
  for (let index = 0; index < burst.count; index++) {
    const outwards = rotate([between(0.3, 1), 0, 0], [between(-90, 90), between(0, 360), 0]);
    const way = add(outwards, scale(effect.from, 0.6));
    const offset = add(scale(way, travelled), [0, 0, burst.rise * progress ** 2]);
    const pos = add(effect.pos, scale(offset, effect.scale));
    inks[burst.ink].spot(pos, radius, faded(burst.color, progress));
  }
}

const faded = ([r, g, b, a]: Rgba, progress: number): Rgba => [r, g, b, a * (1 - progress ** 2)];

export function drawParticles(inks: Inks, particles: Float32Array): void {
  for (let start = 0; start < particles.length; start += SPRITE.size) {
    const at = (field: number, part = 0): number => particles[start + field + part];
    const pos: Vec3 = [at(SPRITE.position), at(SPRITE.position, 1), at(SPRITE.position, 2)];
    const [r, g, b, a] = [0, 1, 2, 3].map((part) => at(SPRITE.color, part));
    inks[at(SPRITE.glows) ? "glow" : "paint"].spot(pos, at(SPRITE.radius), [r, g, b, a]);
  }
}
