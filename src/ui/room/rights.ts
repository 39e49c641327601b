// What the page offers. The room checks for itself.

import type { Entity } from "../../world/entity";
import type { App } from "../app";

export function isInRoom({ room }: App): boolean {
  return room.status !== "none";
}

export function memberName({ room }: App, player: number): string {
  return room.state?.members.find((member) => member.player === player)?.name ?? "a former member";
}

/** What a player has built, oldest first. */
export function thingsOf({ simulation }: App, player: number): Entity[] {
  return [...simulation.entities.values()]
    .filter(({ owner, type, creator }) => owner === player && type !== "player" && !creator)
    .sort((a, b) => (a.createdAt ?? 0) - (b.createdAt ?? 0));
}

/** Why the user may only look at `entity` and use it, if that is so. */
export function whyReadOnly(app: App, entity: Entity): string | undefined {
  const { room, simulation } = app;
  if (!isInRoom(app) || room.isTeacher) return undefined;
  if (entity.type === "player") return "Only the teacher can move a player.";
  if (!simulation.mayChange(entity)) return "Only they and the teacher can change it.";
  return room.state?.isLocked ? "The teacher has locked building." : undefined;
}
