import { z } from "zod";
import type { Entity } from "../entity";
import { add, isWithin, scale, ZERO, type Pose } from "../geometry";
import { TICK_SECONDS } from "../clock";
import { device, triple } from "./device";

export const MAX_CLIPS = 8;

export const hologram = device({
  label: "Hologram",
  doc: "A model that things pass through.",
  category: "Props",
  className: "starfall_hologram",
  model: "models/holograms/cube.mdl",
  isGhost: true,
  settings: {
    model: z.string().default("models/holograms/cube.mdl"),
    color: triple.optional(),
    scale: triple.default([1, 1, 1]),
    /** Degrees a second, in pitch, yaw and roll. */
    spin: triple.default([0, 0, 0]),
    /** Only what is on the side that `normal` points to is shown. */
    clips: z
      .record(z.string(), z.object({ origin: triple, normal: triple, isLocal: z.boolean() }))
      .default({}),
    animation: z.object({ name: z.string(), start: z.number(), rate: z.number() }).optional(),
  },
});

/** Where a hologram is one tick later, on its parent if it has one, unless it stands still. */
export function nextPose(entity: Entity): Pose | undefined {
  const { spin = ZERO } = entity.settings;
  if (isWithin(entity.vel, 0) && isWithin(spin, 0)) return undefined;
  const { pos, ang } = entity.parent ?? entity;
  const [pitch, yaw, roll] = add(ang, scale(spin, TICK_SECONDS));
  return {
    pos: add(pos, scale(entity.vel, TICK_SECONDS)),
    ang: [pitch % 360, yaw % 360, roll % 360],
  };
}
