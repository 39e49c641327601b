import { z } from "zod";
import type { Entity } from "../entity";
import { basisOf, clamp } from "../geometry";
import { device, settingsOf } from "./device";
import { flag, numberAt, numbers } from "./fields";

/** Kilogram units a second squared, for each unit of `force` and of the input. */
const THRUST_PER_FORCE = 50;
const DEAD_ZONE = 0.01;

export const thruster = device({
  label: "Thruster",
  doc: "Pushes itself, and what it is welded to, away from its flame.",
  category: "Actuators",
  className: "gmod_wire_thruster",
  model: "models/props_c17/lampshade001a.mdl",
  body: { shape: "cylinder", size: [22, 22, 24], finish: "plastic" },
  upright: [0, 0, 180],
  isLoose: true,
  settings: {
    force: z.number().default(1500).describe("Force"),
    minInput: z.number().min(0).default(0).describe("Least input"),
    maxInput: z.number().min(0).default(10000).describe("Most input"),
    reversible: flag("Pulls below 0", true),
  },

  createState: () => ({ wasFiring: false }),

  ports: () => ({ inputs: numbers("A"), outputs: [] }),

  step({ entity, world, settings, state }) {
    const thrust = throttleOf(entity) * settings.force * THRUST_PER_FORCE;
    if (thrust === 0 && !state.wasFiring) return;
    state.wasFiring = thrust !== 0;
    world.machinery.thrust(entity, basisOf(entity.ang).up, -thrust);
  },
});

/** The input as the thruster obeys it. */
export function throttleOf(entity: Entity): number {
  const { minInput, maxInput, reversible } = settingsOf(thruster, entity);
  const input = clamp(numberAt(entity, "A"), reversible ? -maxInput : 0, maxInput);
  return Math.abs(input) > Math.max(minInput, DEAD_ZONE) ? input : 0;
}
