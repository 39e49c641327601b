// All that passes between the page, the Server and Clients. It is plain data.

import type { Picture } from "../api";
import type { Bundle, Realm } from "../chip/bundle";
import type { NetMessage, Report } from "../chip/host";
import type { Settings } from "../world/devices";
import type { Angles, Pose } from "../world/geometry";
import type { Layout, WireSpec } from "../world/layout";
import type { ChipKind } from "../world/devices/chips";
import type { Changes } from "../world/replica";
import type { Stride } from "../world/walker";

/** One start of one chip. */
export interface RunId {
  entity: number;
  run: number;
}

/** Every change to a world is one of these. `key` names an entity as world files do. */
export type Command =
  /** A wire to a chip waits until the chip has declared that port. */
  | { type: "build"; layout: Layout }
  | { type: "remove"; key: string }
  /** A held entity stays where it is put, until it is placed without `isHeld`. */
  | { type: "place"; key: string; pose: Partial<Pose>; isHeld?: boolean }
  | { type: "freeze"; key: string; frozen: boolean }
  | { type: "rename"; key: string; name: string }
  | { type: "configure"; key: string; settings: Settings }
  | { type: "wire"; wire: WireSpec }
  | { type: "unwire"; key: string; input: string }
  /** `text` is read according to the input's type. */
  | { type: "setInput"; key: string; input: string; text: string }
  /** Starts the chip afresh, as another `kind` of entity if one is given. */
  | { type: "run"; key: string; bundle: Bundle; kind?: ChipKind }
  | { type: "use"; key: string; isPressed: boolean }
  /** Puts the player's cursor on a pixel of a screen, or of a chip's first screen. */
  | { type: "point"; at?: { key: string; x: number; y: number } }
  | { type: "say"; text: string }
  | { type: "steer"; stride: Stride; aim: Angles }
  // These two come from Clients, not from people.
  | ({ type: "net"; message: NetMessage } & RunId)
  | ({ type: "started" } & RunId);

/** Which copy of which chip a line came from. */
export interface Origin {
  realm: Realm;
  chip: string;
  owner: number;
  /** Whose client it was. */
  player?: number;
}

/** One line of the console. */
export type LogLine = { tick: number } & (
  | (Report & { origin: Origin })
  | { kind: "chat"; speaker: number; from: string; text: string }
  /** A notice tells of something done on the player's behalf; a refusal, of something not done. */
  | { kind: "notice" | "refusal"; text: string }
);

/** Average seconds of CPU per tick, and the limit, for one copy of a chip. */
export interface CpuUse {
  entity: number;
  realm: Realm;
  average: number;
  limit: number;
}

/** One tick, from the Server to one Client. */
export interface Update {
  tick: number;
  changes: Changes;
  starts: (RunId & { bundle: Bundle })[];
  net: (RunId & { message: NetMessage })[];
  uses: { chip: number; player: number; used: number }[];
  log: LogLine[];
  /** Filled a few times a second. */
  cpu: CpuUse[];
}

/** One tick, from a Client to whatever shows it. */
export interface Frame {
  tick: number;
  changes: Changes;
  log: LogLine[];
  cpu: CpuUse[];
  /** The screens that have a picture. Any other is blank. */
  screens: (Picture & { screen: number })[];
}
