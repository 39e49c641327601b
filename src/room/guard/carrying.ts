// Picking things up and moving them.

import type { Carrying } from "../../sim/edits/step-names";
import type { Command } from "../../sim/messages";
import { contraptionOf } from "../../world/fastenings";
import { Refusal } from "../../world/refusal";
import { mayChange, type Actor } from "./actor";

/** Whatever else is refused, nothing is left hanging in the air. */
export function isLettingGo({ server, id }: Actor, { key, isHeld }: Carrying): boolean {
  const entity = server.world.withKey(key);
  return !isHeld && !!entity && mayChange(id, entity) && server.world.physics.held.has(entity);
}

export function admitCarrying(actor: Actor, command: Carrying): Command[] {
  try {
    checkCarrying(actor, command);
    return [command];
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (command.type === "place" && isLettingGo(actor, command)) return [{ ...command, pose: {} }];
    if (isWorthTelling(command)) throw error;
    return [];
  }
}

/** A refused drag or turn is told of once, and not at each move of the mouse. */
function isWorthTelling(command: Carrying): boolean {
  if (command.type === "grab") return command.isHeld;
  return !command.isHeld && (command.pose.pos ?? command.pose.ang) !== undefined;
}

function checkCarrying(actor: Actor, { key }: Carrying): void {
  const { world } = actor.server;
  actor.allowances.spend({ moves: 1 });
  actor.checkUnlocked();
  const entity = world.find(key);
  actor.checkOwn(entity, "move it");
  const members = contraptionOf(world.entities, entity);
  actor.allowances.owe("moves", members.length - 1);
  for (const member of members) actor.checkOwn(member, "move what is fastened to it");
}
