// All that passes between a room and the people in it. It is plain data, sent through `pack`.

import type { Bundle } from "../chip/bundle";
import type { Command } from "../sim/messages";
import type { ChipKind } from "../world/devices/chips";
import type { Pose } from "../world/geometry";

/** A page and a server must agree on it. */
export const PROTOCOL_VERSION = 1;

/** The player who opened the room. */
export const TEACHER = 1;

/** A connection's first message. With a `key` it returns as that member, and the name is ignored. */
export interface Hello {
  type: "hello";
  version: number;
  name: string;
  key?: string;
}

export type ToRoom =
  | Hello
  /** `serial` counts up from 1 on each connection. */
  | { type: "commands"; serial: number; commands: Command[] }
  /** Sent once a second. `tick` is the last that the Client has taken in. */
  | { type: "ping"; tick: number }
  /** It gets one `answer` or `refusal` with the same `id`. */
  | { type: "ask"; id: number; question: Question };

export type FromRoom =
  | Welcome
  /** After the welcome, and on each change. */
  | { type: "state"; state: RoomState }
  /** Some ticks, from `stream`. `obeyed` is the last `serial` whose effects they include. */
  | { type: "ticks"; packet: Uint8Array; obeyed: number }
  /** The teacher wants everyone to look from here. */
  | { type: "gather"; view: Pose }
  /** The member now has a copy of a world, with these files and its entities under these keys. */
  | { type: "handout"; name: string; files: Record<string, string>; keys: string[] }
  | { type: "answer"; id: number; answer: unknown }
  | { type: "refusal"; id: number; text: string }
  /** The connection then closes. Unless it `isFinal`, connecting again may work. A void key never will. */
  | { type: "goodbye"; text: string; isFinal: boolean; isKeyVoid?: boolean };

/** The next packet holds the whole world. */
export interface Welcome {
  type: "welcome";
  player: number;
  /** The secret with which this member returns. */
  key: string;
  seed: number;
  startTime: number;
}

export interface RoomState {
  name: string;
  members: { player: number; name: string; isConnected: boolean }[];
  isPaused: boolean;
  /** Only the teacher may build or run code. */
  isLocked: boolean;
  /** Whether newcomers may join. Members can always return. */
  isOpen: boolean;
  shared: SharedChip[];
}

/** A chip in the shared area. Its code stays on the server. */
export interface SharedChip {
  id: number;
  title: string;
  publisher: number;
  kind: ChipKind;
}

/** The code of one chip, as it was last run. */
export interface ChipCode {
  main: string;
  files: Record<string, string>;
}

/** Each question's fields, and its answer. */
export interface Questions {
  /** Publishing a title again replaces it. */
  publish: [{ bundle: Bundle; chipKind: ChipKind }, undefined];
  unpublish: [{ shared: number }, undefined];
  /** Spawns a shared chip as the asker's own, under `key`. It must ask them for server permissions. */
  load: [{ shared: number; key: string; near: Pose }, undefined];
  /** One's own chip, unless it came from the shared area. The teacher may read any. */
  readChip: [{ key: string }, ChipCode];
  /** The channel's storage cell of one of the bot's scripts. */
  readCell: [{ script: string }, { text: string }];
  /** Stores nothing if the cell no longer holds `before`, and answers with what it does. */
  swapCell: [{ script: string; before: string; after: string }, { rival?: string }];
  /** Gives up one's place and things for good. Not for the teacher. */
  leave: [object, undefined];
  // The rest are the teacher's.
  pause: [{ isPaused: boolean }, undefined];
  lock: [{ isLocked: boolean }, undefined];
  admit: [{ isOpen: boolean }, undefined];
  gather: [{ view: Pose }, undefined];
  /** Builds a copy of a world file for each student, as their own. */
  handOut: [{ name: string; world: string }, undefined];
  /** What a member has built, as a world file. The teacher may ask for anyone's, others for their own. */
  work: [{ player: number }, { world: string }];
  remove: [{ player: number }, undefined];
  /** Sends everyone away, and deletes the saved room. */
  end: [object, undefined];
}

export type Question = {
  [Kind in keyof Questions]: { kind: Kind } & Questions[Kind][0];
}[keyof Questions];

export type AnswerTo<Asked extends Question> = Questions[Asked["kind"]][1];
