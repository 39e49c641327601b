import type { Entity } from "../world/entity";
import type { Change } from "./edits/parts";
import type { Command } from "./messages";

/** What holds players to their own things where a world is shared. Alone, there are none. */
export interface Rules {
  /** Gives what to carry out in the command's place, if anything. Throws a Refusal. */
  admit(player: number, command: Command): Command[];
  /** The same, for what an undo, a redo or a duplication would change. */
  admitChanges(player: number, changes: readonly Change[]): Change[];
  mayChange(player: number, entity: Entity): boolean;
  /** About how many bytes the player's steps to undo may hold. */
  historyBytes(player: number): number;
}
