import { z } from "zod";
import type { Entities, Entity } from "../entity";
import { add, anglesToWorld, scale, toWorld, type Pose } from "../geometry";
import { TICK_SECONDS } from "../clock";
import { device, triple } from "./device";

export const MAX_CLIPS = 8;

/** A model that is only there to be seen. */
export const hologram = device({
  label: "Hologram",
  className: "starfall_hologram",
  model: "models/holograms/cube.mdl",
  isGhost: true,
  settings: {
    model: z.string().default("models/holograms/cube.mdl"),
    color: triple.optional(),
    scale: triple.default([1, 1, 1]),
    /** Degrees a second, in pitch, yaw and roll. */
    spin: triple.default([0, 0, 0]),
    /** The entity that it follows, and its pose in that one's frame. */
    parent: z.object({ id: z.number(), pos: triple, ang: triple }).optional(),
    /** Only what is on the side that `normal` points to is shown. */
    clips: z
      .record(z.string(), z.object({ origin: triple, normal: triple, isLocal: z.boolean() }))
      .default({}),
    animation: z.object({ name: z.string(), start: z.number(), rate: z.number() }).optional(),
  },
});

/** Where a hologram is one tick later, unless it stands still. */
export function nextPose(
  { pos, ang, vel, settings }: Entity,
  entities: Entities,
): Pose | undefined {
  const { parent, spin = [0, 0, 0] } = settings;
  const frame = parent && entities.get(parent.id);
  if (frame) return { pos: toWorld(parent.pos, frame), ang: anglesToWorld(parent.ang, frame.ang) };
  if (![...vel, ...spin].some(Boolean)) return undefined;
  const [pitch, yaw, roll] = add(ang, scale(spin, TICK_SECONDS));
  return { pos: add(pos, scale(vel, TICK_SECONDS)), ang: [pitch % 360, yaw % 360, roll % 360] };
}
