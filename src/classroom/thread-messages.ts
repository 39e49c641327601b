// What passes between the main thread and a room's own.

import type { RoomStart } from "../room/room";

export interface ThreadData {
  start: RoomStart;
  maxPlayers: number;
  /** Shared memory, indexed by `Gauge`. It can be read while the room is stuck. */
  gauges: Int32Array;
}

export enum Gauge {
  /** Counts up with every step. */
  Pulse,
  /** Posted to the room, and not yet handled. */
  UnreadBytes,
}

export type ToThread =
  | { type: "receive"; connection: string; bytes: Uint8Array }
  | { type: "connect" | "disconnect"; connection: string }
  | { type: "stop" };

/** These are posted in batches. */
export type FromThread =
  | { type: "ready" }
  | { type: "send"; connection: string; bytes: Uint8Array }
  | { type: "close"; connection: string }
  | { type: "save"; saved: string }
  | { type: "fault"; text: string }
  | { type: "ending"; ending: Ending };

export type Ending =
  /** It was told to stop, and has saved. */
  | { kind: "asleep" }
  /** By its teacher. */
  | { kind: "ended" }
  | { kind: "unreadable"; reason: string }
  | { kind: "crashed"; reason: string };

/** Posting a view would copy all of the buffer behind it. */
export const compact = (bytes: Uint8Array): Uint8Array =>
  bytes.length === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes);
