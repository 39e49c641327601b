import type { Command } from "../../sim/messages";
import type { Entity } from "../../world/entity";
import { contraptionOf } from "../../world/fastenings";
import { add, rotate, rounded, scale, type Vec3 } from "../../world/geometry";
import { clearance } from "../../world/placement";
import type { App } from "../app";

const NUDGE = 10;

/** All that moves with the selection. `handles` has one of each contraption: the server brings the rest. */
export function loadOf({ selection, simulation }: App): {
  handles: Entity[];
  carried: Set<Entity>;
} {
  const handles: Entity[] = [];
  const carried = new Set<Entity>();
  for (const chosen of selection) {
    if (chosen.type === "player" || carried.has(chosen) || !simulation.mayChange(chosen)) continue;
    handles.push(chosen);
    for (const member of contraptionOf(simulation.entities, chosen)) carried.add(member);
  }
  return { handles, carried };
}

/** Moves the selection one step, along the world's nearest axis. In `way`, x is towards the viewer. */
export function nudge(app: App, way: Vec3): void {
  const { handles, carried } = loadOf(app);
  const yaw = 90 * Math.round(app.spawnPoint.ang[1] / 90);
  const [x, y, z] = rounded(rotate(scale(way, NUDGE), [0, yaw, 0]));
  const heights = [...carried].map((one) => Math.max(one.pos[2] - clearance(one, one.ang), 0));
  const shift = [x, y, Math.max(z, -Math.min(...heights))] as const;
  app.simulation.send(
    ...handles.map(({ key, pos }): Command => ({
      type: "place",
      key,
      pose: { pos: add(pos, shift) },
    })),
  );
}
