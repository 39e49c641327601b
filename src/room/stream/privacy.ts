import { ACTIONS } from "../../world/buttons";
import type { Entity } from "../../world/entity";
import type { Deed } from "../../world/player-state";

/** What anyone who stood by could see. Keys, the mouse and the wheel are the player's own affair. */
const PUBLIC_DEEDS = new Set<Deed["kind"]>(["use", "grab", "seat", "hurt", "death", "spawn"]);
const PUBLIC_ACTIONS = ACTIONS.duck | ACTIONS.speed | ACTIONS.walk;

/** An entity as it is sent to everyone. Each player is told all about themselves apart from this. */
export function publicViewOf(entity: Entity): Entity {
  if (entity.type !== "player") return entity;
  const deeds = entity.deeds?.filter(({ kind }) => PUBLIC_DEEDS.has(kind));
  return {
    ...entity,
    deeds: deeds?.length ? deeds : undefined,
    actions: (entity.actions ?? 0) & PUBLIC_ACTIONS || undefined,
    cursor: undefined,
    nextSteps: undefined,
  };
}
