import type { Entities, Entity } from "../world/entity";
import { isAdorned } from "./adornments";
import { isBlock } from "./circuit/gate-blocks";
import { isSeen } from "./entity-models";

/**
 * The entities, sorted by what draws them, so that a frame need not look at them all.
 * It holds for as long as they only move, and their ports only take values.
 */
export class Roster {
  readonly entities: Entities;
  readonly blocks: Entity[] = [];
  /** Those that have models of their own. */
  readonly modelled = new Map<number, Entity>();
  readonly adorned: Entity[] = [];

  /** `standIns` are drawn in place of the entities with the same ids. */
  constructor(entities: Entities, standIns: Iterable<Entity> = []) {
    this.entities = overlaid(entities, [...standIns]);
    for (const entity of this.entities.values()) {
      if (!isBlock(entity)) this.modelled.set(entity.id, entity);
      else if (isSeen(entity)) this.blocks.push(entity);
      if (isAdorned(entity)) this.adorned.push(entity);
    }
  }
}

export function overlaid(entities: Entities, others: readonly Entity[]): Entities {
  if (others.length === 0) return entities;
  const all = new Map(entities);
  for (const other of others) all.set(other.id, other);
  return all;
}
