// All that passes between the chat's Lua hosts and a front end. It is plain data.

import type { Failure } from "../chip/failure";
import type { FileChanges } from "../chip/file-store";
import type { WebQuery, WebResult } from "../chip/web";
import type { ChatChannel } from "../sim/messages";
import type { PluginPackage } from "./plugins/package";

export interface Person {
  id: number;
  name: string;
}

/** The world that the user is in. */
export interface Place {
  /** With another key, the world's channel closes and a new one opens. */
  key: string;
  name: string;
  user: Person;
  owner: Person;
  /** The longest message, in characters. */
  maxLength: number;
}

/** What the `bot_*` functions tell of Wirefall. */
export interface Build {
  version: string;
  compiler: string;
  /** Seconds from 1970. */
  time: number;
}

export const LOG_LEVELS = ["Debug", "Info", "Warning", "Critical"] as const;
export type LogLevel = (typeof LOG_LEVELS)[number];

/** The user's cell follows them from world to world, and the channel's is the world's. */
export interface CellPair {
  user: string;
  channel: string;
}

/** What only a front end can do: each need's fields, and its answer. */
export interface Needs {
  /** A plugin that asks has the Network permission. The bot needs consent for the host. */
  web: [{ query: WebQuery<"bytes">; plugin?: string }, WebResult<"bytes">];
  /** One of the user's own files, with the true spelling of its path. */
  file: [{ name: string }, { path: string; text: string }];
  cells: [{ script: string; user: number }, CellPair];
  /** If someone else has changed the channel's cell, nothing is stored, and that is the answer. */
  store: [{ script: string; user: number; before: CellPair; after: CellPair }, { rival?: string }];
}

export type Need = { [Kind in keyof Needs]: { kind: Kind } & Needs[Kind][0] }[keyof Needs];

/** Any need may be refused, with the reason. */
export type AnswerTo<Asked extends Need> = Needs[Asked["kind"]][1] | { error: string };

export interface Completions {
  values: string[];
  /** A plugin wants none but its own. */
  hidesOthers: boolean;
}

export type ToChat =
  | { type: "enter"; place: Place }
  | { type: "line"; text: string; channel: ChatChannel }
  /** Starts a plugin, or starts it afresh. `isDebug` gives it `load`. */
  | { type: "load"; plugin: PluginPackage; isDebug: boolean }
  | { type: "unload"; plugin: string }
  | { type: "complete"; id: number; text: string; cursor: number }
  | { type: "answer"; id: number; answer: unknown };

export type FromChat =
  | { type: "say"; player: number; text: string; isBot: boolean }
  /** For the user's eyes alone. */
  | { type: "system"; channel: ChatChannel; text: string }
  | { type: "log"; plugin: string; level: LogLevel; text: string }
  | { type: "failure"; plugin: string; failure: Failure }
  /** After a plugin starts or stops, and when it gains a command. */
  | { type: "status"; plugin: string; isRunning: boolean; commands: string[] }
  | { type: "saved"; plugin: string; changes: FileChanges }
  | ({ type: "completions"; id: number } & Completions)
  | { type: "need"; id: number; need: Need };
