// All that passes between the page, the Server and Clients. It is plain data.

import type { GuiEvent } from "../api";
import type { ChipFailure } from "../api/starfallex/outside/lifecycle";
import type { FileChanges } from "../chip/file-store";
import type { Bundle, Realm } from "../chip/bundle";
import type { NetMessage, Report, RunId } from "../chip/host";
import type { NetRecord } from "../chip/net-log";
import type { Move } from "../chip/paths";
import type { WebAnswer, WebRequest } from "../chip/web";
import type { TargetUpdate } from "../draw/list";
import type { Settings } from "../world/devices";
import type { Fastening } from "../world/fastenings";
import type { Pose } from "../world/geometry";
import type { EntitySpec, Layout, WireSpec } from "../world/layout";
import type { ChipKind } from "../world/devices/chips";
import type { PermissionRequest } from "../world/permissions";

import type { Changes } from "../world/replica";
import type { SoundCue } from "../world/sounds";
import type { Hop } from "../world/waves";

import type { PlayerCommand } from "./player-commands";
import type { ChipCosts } from "./profiler";
import type { Sights } from "./sights";

export type { RunId };

/** Every change to a world is one of these. `key` names an entity as world files do. */
export type Command =
  /** A wire to a chip waits until the chip has declared that port. */
  | { type: "build"; layout: Layout }
  /** Puts it on the closest clear spot, facing as `near` does. */
  | { type: "spawn"; spec: EntitySpec; near: Pose }
  /** The copies go to the side of the originals, as seen by someone whom `yaw` faces. */
  | { type: "duplicate"; keys: [original: string, copy: string][]; yaw: number }
  /** The commands make one step for `undo` to take back. So does a whole drag. */
  | { type: "edit"; commands: Command[] }
  | { type: "undo" | "redo" }
  | { type: "remove"; key: string }
  /** Moves its whole contraption. A held one stays where it is put, until it is placed without `isHeld`. */
  | { type: "place"; key: string; pose: Partial<Pose>; isHeld?: boolean }
  | { type: "freeze"; key: string; frozen: boolean }
  | { type: "rename"; key: string; name: string }
  | { type: "configure"; key: string; settings: Settings }
  /** Chips follow a renamed file or folder, also in the steps to undo. It is not a step itself. */
  | { type: "moveFiles"; move: Move }
  | { type: "wire"; wire: WireSpec }
  | { type: "unwire"; key: string; input: string }
  | { type: "constrain" | "unconstrain"; constraint: Fastening }
  /** Adds a port to the timing diagram, or takes it out. A chip need not have declared it yet. */
  | { type: "probe"; key: string; port: string; isOn: boolean }
  /** While it is on, frames carry `hops`. */
  | { type: "followHops"; isOn: boolean }
  /** While it is on, frames carry `costs`. */
  | { type: "profile"; isOn: boolean }
  /** `text` is read according to the input's type. */
  | { type: "setInput"; key: string; input: string; text: string }
  /** Starts the chip afresh, as another `kind` of entity if one is given. */
  | { type: "run"; key: string; bundle: Bundle; kind?: ChipKind }
  /** Multiplies a chip's CPU quota. Infinity lifts it. */
  | { type: "quota"; key: string; factor: number }
  | { type: "use"; key: string; isPressed: boolean }
  /** Puts the player's cursor on a pixel of a screen, or of a chip's first screen. */
  | { type: "point"; at?: { key: string; x: number; y: number } }
  /** "/w NAME TEXT" is a whisper. With `isBot`, it is the bot's answer to the player. */
  | { type: "say"; text: string; isBot?: boolean }
  /** Links the player to a HUD, or to a chip's first one, or unlinks them. */
  | { type: "link"; key: string; isLinked: boolean }
  | { type: "grant"; key: string; permission: string; isGranted: boolean }
  | { type: "gui"; event: GuiEvent }
  | { type: "resize"; size: readonly [width: number, height: number] }
  /** Adds a simulated player, with the lowest free id. */
  | { type: "join" }
  | { type: "leave"; player: number }
  | PlayerCommand
  /** From the front end of the player whom the request named. */
  | ({ type: "answer" } & WebAnswer)
  // These come from Clients, not from people.
  | ({ type: "net"; message: NetMessage } & RunId)
  | ({ type: "failed"; message: string } & RunId)
  | ({ type: "showHud"; isShown: boolean } & RunId)
  | ({ type: "started" } & RunId);

/** Which copy of which chip a line came from. */
export interface Origin {
  realm: Realm;
  chip: string;
  owner: number;
  /** Whose client it was. */
  player?: number;
}

export const BOT_NAME = "Bot";

export type ChatChannel = "world" | "whispers" | "mentions";

/** One line of the console. */
export type LogLine = { tick: number } & (
  | (Report & { origin: Origin })
  /** `speaker` is the player who spoke, or whom the bot answers. */
  | { kind: "chat"; speaker: number; from: string; text: string; isBot?: boolean }
  | { kind: "whisper"; speaker: number; from: string; to: string; text: string }
  /** From the user's own bot or plugins, and for nobody else. */
  | { kind: "system"; channel: ChatChannel; text: string }
  /** A notice tells of something done on the player's behalf; a refusal, of something not done. */
  | { kind: "notice" | "refusal"; text: string }
);

/** How one copy of a chip is doing. */
export interface ChipReport {
  entity: number;
  realm: Realm;
  /** Seconds of CPU in an average tick, and the most that is allowed. */
  average: number;
  limit: number;

  /** The permissions that it has asked for. */
  permissions: string[];
  request?: PermissionRequest;
}

/** One tick, from the Server to one Client. */
export interface Update {
  tick: number;
  /** Set for a player's first update, whose changes hold the whole world. */
  isFirst: boolean;
  changes: Changes;
  starts: (RunId & { bundle: Bundle })[];
  net: (RunId & { message: NetMessage })[];
  uses: { chip: number; player: number; used: number }[];
  log: LogLine[];
  gui: GuiEvent[];
  sounds: SoundCue[];
  /** What this player's chips ask of the web from the server, and the answers for their client. */
  requests: WebRequest[];
  answers: WebAnswer[];
  failures: ChipFailure[];
  hops?: Hop[];
  /** Present a few times a second. */
  reports?: ChipReport[];
}

/** One tick, from a Client to whatever shows it. */
export interface Frame {
  tick: number;
  /** No time has passed since the last frame, whose tick it shares. */
  isInterlude?: boolean;
  /** Chips did not draw, as in an interlude or while catching up. Read it with `sightsAfter`. */
  isUndrawn?: boolean;
  /** It has run before, in just the same way. */
  isReplay?: boolean;
  changes: Changes;
  log: LogLine[];
  reports?: ChipReport[];
  sounds: SoundCue[];
  /** Each awaits an `answer` command. */
  requests: WebRequest[];
  /** What the first player's chips have saved. Other players' files are not kept. */
  files?: FileChanges;
  /** Unlike pictures, none of these may be skipped. They come ahead of the pictures. */
  targets: TargetUpdate[];
  sights: Sights;
  /** After `followHops`: what went along wires in this tick, in order, up to `MAX_HOPS`. */
  hops?: Hop[];
  /** After `profile`: what each copy of each chip used. */
  costs?: ChipCosts[];
  /** The net messages that any copy of a chip sent, if there were some. */
  net?: NetRecord[];
}

/** Whether the owner's console would show the line in the game. Other clients print nothing. */
export function reachesOwner(line: LogLine): boolean {
  return line.kind !== "print" || (line.origin.player ?? line.origin.owner) === line.origin.owner;
}
