import { isSeat } from "../api/core/entities";
import { buttonBy } from "../world/buttons";
import type { Entity } from "../world/entity";
import { clamp, type Angles } from "../world/geometry";
import { Conduct } from "../world/players";
import { Refusal } from "../world/refusal";
import type { Stride } from "../world/walker";
import type { Server } from "./server";
import { reportStatus, type StatusCommand } from "./status";

/** What a player does with their own body, keys and mouse. */
export type PlayerCommand =
  | { type: "steer"; stride: Stride; aim: Angles }
  /** `code` is a browser's. Without `isBound`, the button does nothing but reach chips. */
  | { type: "press"; code: string; isDown: boolean; isBound: boolean }
  /** `by` is how far it moved, and `cursor` where it now is on the HUD. */
  | { type: "mouse"; by?: readonly [number, number]; cursor?: readonly [number, number] }
  | { type: "wheel"; steps: number }
  | { type: "typing"; isTyping: boolean }
  | StatusCommand
  | { type: "grab"; key: string; isHeld: boolean }
  | { type: "stand" };

export function control(server: Server, player: Entity, command: PlayerCommand): void {
  const { world } = server;
  const conduct = new Conduct(world, player, server.tick);
  switch (command.type) {
    case "steer": {
      const { stride, aim } = command;
      const walker = world.walkers.get(player);
      const pace = (key: number): number => clamp(key, -1, 1) || 0;
      if (walker) {
        walker.stride = { ...stride, forward: pace(stride.forward), left: pace(stride.left) };
      }
      return world.place(player, { ang: aim });
    }
    case "press": {
      const button = buttonBy("code", command.code);
      if (!button) throw new Refusal(`There is no key ${command.code}.`);
      return conduct.press(button.number, command.isDown, command.isBound);
    }
    case "mouse":
      if (command.by) conduct.record({ kind: "mouse", x: command.by[0], y: command.by[1] });
      return world.touch(Object.assign(player, { cursor: command.cursor ?? player.cursor }));
    case "wheel":
      return conduct.record({ kind: "wheel", steps: command.steps });
    case "typing":
      player.isTyping = command.isTyping;
      return conduct.record({ kind: "typing", isTyping: command.isTyping });
    case "status":
      return reportStatus(server, player, command);
    case "grab": {
      const { id } = world.find(command.key);
      return conduct.record({ kind: "grab", entity: id, isHeld: command.isHeld });
    }
    case "stand":
      if (!world.entities.get(player.seat ?? -1)?.isLocked) conduct.stand();
  }
}

/** Using something is a press of the use key, however it was done. It also takes a free seat. */
export function reachFor(server: Server, player: Entity, used: Entity, isPressed: boolean): void {
  const conduct = new Conduct(server.world, player, server.tick);
  conduct.press(buttonBy("action", "use")?.number ?? 0, isPressed);
  if (!isPressed) return;
  conduct.record({ kind: "use", entity: used.id });
  if (!isSeat(used) || used.isLocked) return;
  if (player.seat === used.id) conduct.stand();
  else conduct.sit(used);
}
