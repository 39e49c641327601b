import type { Entity } from "./entity";
import { contraptionOf } from "./fastenings";
import { clamp, scale, type Vec3 } from "./geometry";
import { driveAxis, type Drive } from "./motors";
import { GRAVITY } from "./physics";
import { trace, type TraceHit } from "./trace";
import type { World } from "./world";

/** Much more would drive things through the ground. */
const MAX_ACCELERATION = 50 * GRAVITY;

/** How devices sense and move solid things. They cannot import physics, which imports them. */
export class Machinery {
  constructor(private readonly world: World) {}

  /** The first solid thing on a line, other than those whose ids are `ignored`. */
  trace(start: Vec3, end: Vec3, ignored: number[]): TraceHit | undefined {
    const all = [...this.world.entities.values()];
    const solids = all.filter(({ id, isGhost }) => !isGhost && !ignored.includes(id));
    return trace(solids, start, end);
  }

  /** In kilogram units a second squared, along a unit vector, until it is called again. */
  thrust(entity: Entity, direction: Vec3, force: number): void {
    const parts = contraptionOf(this.world.entities, entity);
    const most = parts.reduce((sum, { mass }) => sum + mass, 0) * MAX_ACCELERATION;
    this.world.physics.setForce(entity, scale(direction, clamp(force, -most, most)));
  }

  /** Turns the entity about each axis that it is joined by, until it is called again. */
  drive(entity: Entity, drive: Drive): void {
    const { constraints, physics } = this.world;
    for (const constraint of constraints.of(entity)) driveAxis(physics, constraint, entity, drive);
  }
}
