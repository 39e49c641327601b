import type { Entity } from "../world/entity";
import { clamp, type Angles } from "../world/geometry";
import type { Stride } from "../world/walker";
import type { Server } from "./server";

/** What a player does with their own body. */
export type PlayerCommand = { type: "steer"; stride: Stride; aim: Angles };

export function control({ world }: Server, player: Entity, command: PlayerCommand): void {
  switch (command.type) {
    case "steer": {
      const { stride, aim } = command;
      const walker = world.walkers.get(player);
      const pace = (key: number): number => clamp(key, -1, 1) || 0;
      if (walker)
        walker.stride = { ...stride, forward: pace(stride.forward), left: pace(stride.left) };
      return world.place(player, { ang: aim });
    }
  }
}
