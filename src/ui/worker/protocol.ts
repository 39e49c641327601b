// What passes between the page and the worker that runs its world.

import type { NetRecord } from "../../chip/net-log";
import type { TargetUpdate } from "../../draw/list";
import type { DebugNews, DebugRequest } from "../../sim/debug/protocol";
import type { ChipReport, Command, Frame, LogLine } from "../../sim/messages";
import type { Sights } from "../../sim/sights";
import type { Entity } from "../../world/entity";

/** Commands from one player, and whose frames the page wants. */
export interface Order {
  player: number;
  commands: Command[];
  viewer: number;
}

export type PaceRequest =
  /** Simulated seconds in a real one. Zero pauses. */
  | { speed: number }
  /** Goes to a recorded tick. */
  | { seek: number }
  /** Goes some ticks on or back, from wherever it was going. */
  | { stepBy: number };

export type Request =
  | Order
  | PaceRequest
  | { debug: DebugRequest }
  /** The page has read one Progress. */
  | { isReceipt: true }
  /** The page has painted what some ticks drew. */
  | { credit: number };

export interface Position {
  /** The last tick that has been recorded. */
  end: number;
  canRewind: boolean;
  /** The debugger has stopped a chip in the next tick. */
  isStopped?: boolean;
  /** While it is on its way to a tick: which, and the share of the way that it has come. */
  journey?: { goal: number; share: number };
}

/** All that the page shows of an earlier tick. */
export interface Restored {
  tick: number;
  entities: Entity[];
  sights: Sights;
  reports: ChipReport[];
  log: LogLine[];
  net: NetRecord[];
}

/** What the worker sends. Its parts are to be read in this order. */
export interface Progress {
  position: Position;
  /** Drawn by ticks that were replayed unseen. */
  targets: TargetUpdate[];
  restored?: Restored;
  frames: Frame[];
  debug?: DebugNews;
  /** How many orders have been taken so far. */
  obeyed: number;
  warning?: string;
}
