// Which commands are edits, and what to call them.

import { labelOf } from "../../world/entity";
import { splitWireEnd } from "../../world/layout";
import type { World } from "../../world/world";
import type { Command } from "../messages";

export type Carrying = Extract<Command, { type: "place" | "grab" }>;
type Deed = [verb: string, ...keys: string[]];

/** What the command does and to which entities, if it is an edit. */
function deedOf(command: Command): Deed | undefined {
  switch (command.type) {
    case "spawn":
      return ["spawn", command.spec.id];
    case "build":
      return ["build", ...command.layout.entities.map(({ id }) => id)];
    case "duplicate":
      return ["duplicate", ...command.keys.map(([original]) => original)];
    case "remove":
      return ["delete", command.key];
    case "place":
      return [command.pose.ang ? "rotate" : "move", command.key];
    case "freeze":
      return [command.frozen ? "freeze" : "unfreeze", command.key];
    case "configure":
    case "run":
      return ["change", command.key];
    case "rename":
    case "unwire":
      return [command.type, command.key];
    case "wire":
      return ["wire", splitWireEnd(command.wire.to)[0]];
    case "probe":
      return [command.isOn ? "probe" : "unprobe", command.key];
    case "constrain":
      return [`${command.constraint.type} on`, command.constraint.between[0]];
    case "unconstrain":
      return [`remove ${command.constraint.type} from`, command.constraint.between[0]];
    default:
      return undefined;
  }
}

/** The commands as one step to undo, if any of them is an edit. */
export function asStep(commands: Command[]): Command[] {
  return commands.some(deedOf) ? [{ type: "edit", commands }] : commands;
}

/** Whether the command only picks something up, moves it or lets it go. */
export function isCarrying(command: Command): command is Carrying {
  return command.type === "place" || command.type === "grab";
}

/** The keys of the entities that the commands edit. */
export function subjectsOf(commands: readonly Command[]): string[] {
  return commands.flatMap((command) =>
    "constraint" in command ? command.constraint.between : (deedOf(command)?.slice(1) ?? []),
  );
}

/** Such as "delete Lamp" or "move 3 things". The first edit gives the verb. */
export function nameOfStep(world: World, commands: readonly Command[]): string {
  const deeds = commands.map(deedOf).filter((deed) => deed !== undefined);
  const verb = deeds.at(0)?.[0] ?? "edit";
  const keys = new Set(deeds.filter(([own]) => own === verb).flatMap(([, ...own]) => own));
  if (keys.size !== 1) return `${verb} ${keys.size} things`;
  const [key] = keys;
  const entity = world.withKey(key);
  return `${verb} ${entity ? labelOf(entity) : key}`;
}
