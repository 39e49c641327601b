// Ropes and trails.

import { MathUtils } from "three";
import { WORLD_ID, type Entities, type Entity } from "../../world/entity";
import { add, length, scale, subtract, toWorld, type Vec3 } from "../../world/geometry";
import type { Trail } from "../../world/looks";
import type { Rgba } from "../../world/ports";
import type { Inks } from "./billboards";

const ROPE_COLOR: Rgba = [92, 70, 48, 255];
const ROPE_SEGMENTS = 14;
const TRAIL_KNOTS = 64;

export function drawRopes({ paint }: Inks, entity: Entity, entities: Pick<Entities, "get">): void {
  for (const { from, other, to, width, length: full } of entity.ropes ?? []) {
    const frame = entities.get(other);
    if (!(width > 0) || (!frame && other !== WORLD_ID)) continue;
    const start = toWorld(from, entity);
    const span = subtract(frame ? toWorld(to, frame) : to, start);
    // The depth of a parabola of about the rope's length.
    const sag = 0.43 * Math.sqrt(Math.max(full ** 2 - length(span) ** 2, 0));
    const knots = Array.from({ length: ROPE_SEGMENTS + 1 }, (_, knot) => {
      const share = knot / ROPE_SEGMENTS;
      const [x, y, z] = add(start, scale(span, share));
      const height = Math.max(z - 4 * sag * share * (1 - share), Math.min(z, width / 2));
      return { pos: [x, y, height] as const, width, color: ROPE_COLOR };
    });
    paint.ribbon(knots, true);
  }
}

/** Where one entity has lately been. */
export class Wake {
  /** Newest first. */
  private marks: { pos: Vec3; seconds: number }[] = [];

  draw(inks: Inks, trail: Trail, pos: Vec3, now: number): void {
    const ageOf = (seconds: number): number => (now - seconds) / trail.seconds;
    this.marks = this.marks.filter(({ seconds }) => seconds <= now && ageOf(seconds) <= 1);
    const head = { pos, seconds: now };
    const last = this.marks.at(0);
    const hasMoved = !last || length(subtract(pos, last.pos)) > 0.1;
    if (!last || (hasMoved && ageOf(last.seconds) > 1 / TRAIL_KNOTS)) this.marks.unshift(head);

    const [r, g, b, a] = trail.color;
    const marks = hasMoved && this.marks[0] !== head ? [head, ...this.marks] : this.marks;
    const knots = marks.map((mark) => ({
      pos: mark.pos,
      width: MathUtils.lerp(trail.startSize, trail.endSize, ageOf(mark.seconds)),
      color: [r, g, b, a * (1 - ageOf(mark.seconds) ** 2)] as const,
    }));
    inks[trail.isAdditive ? "glow" : "paint"].ribbon(knots);
  }
}
