import type { TargetUpdate } from "../draw/list";
import type { Entities, Entity } from "../world/entity";
import type { Rgba } from "../world/ports";
import type { SoundCue } from "../world/sounds";
import type { World } from "../world/world";
import type { Bundle, Realm } from "./bundle";
import type { Failure } from "./failure";
import type { FileStore } from "./file-store";
import type { Instance } from "./instance";
import type { NetSummary } from "./net-log";
import type { RoomCpu } from "./room-cpu";
import type { RoomMemory } from "./room-memory";
import type { WebDesk } from "./web";

/** What a run is given from outside. The same settings and commands give the same output. */
export interface RunSettings {
  seed: number;
  /** The Unix time, in seconds, of tick 0. */
  startTime: number;
  enforceQuota: boolean;
  /**
   * Set in a room, where strangers' chips share a machine. Limits are then tighter, and server
   * chips get no network. Give a `realClock` too.
   */
  isShared?: boolean;
  /** Milliseconds. Read only to stop a chip whose counted work is far below its real time. */
  realClock?: () => number;
  /** Bytes that each instance may hold, if not the usual limit. */
  memoryLimit?: number;
  /** Told of a JavaScript error inside a chip, which is a fault of Wirefall's own. */
  onFault?: (fault: unknown) => void;
  /** Told of a printed line at once, ahead of the frame that carries it. */
  onPrint?: (instance: Instance, spans: Span[]) => void;
}

/** One start of one chip. */
export interface RunId {
  entity: number;
  run: number;
}

export interface Labels {
  title?: string;
  author?: string;
}

export interface NetMessage {
  name: string;
  bits: number;
  data: Uint8Array;
}

/** A piece of a printed line. Without a colour it takes its realm's. */
export interface Span {
  text: string;
  color?: Rgba;
}

export type Report =
  /** A client's line is for the chip's owner, unless it `isForViewer`. */
  | { kind: "print"; spans: Span[]; isForViewer?: boolean }
  | { kind: "error"; failure: Failure }
  | { kind: "hint"; text: string }
  | { kind: "unsupported"; name: string };

/** What only the Server can do to chips and their screens. */
interface ServerPowers {
  /** What each chip was last started with. */
  readonly bundles: WeakMap<Entity, Bundle>;
  /** Raises the hooks for links that have been made or cut. */
  updateAllLinks(): void;
  link(player: Entity, hud: Entity, isLinked: boolean): void;
  use(player: Entity, used: Entity, isPressed: boolean): void;
}

/** The Server or Client in which an instance lives. */
export interface Host {
  readonly realm: Realm;
  readonly tick: number;
  readonly settings: RunSettings;
  readonly entities: Entities;
  /** On a client, the entities that have come from the server and are yet to be announced. */
  readonly arrivals?: number[];
  /** The real world, on the server. Clients have only `entities`, a copy. */
  readonly world?: World;
  readonly server?: ServerPowers;
  /** Whose client this is. */
  readonly playerId?: number;
  readonly instances: ReadonlyMap<number, Instance>;
  readonly web: WebDesk;
  /** Present in a room: what its guests share. */
  readonly room?: { cpu: RoomCpu; memory: RoomMemory };
  /** Only clients have files. */
  readonly files?: FileStore;
  /** Starts a chip again in the next tick: everywhere from the server, and from a client, only there. */
  restartSoon(chip: RunId): void;
  /** Links a player to the chip's HUD, or unlinks them. A client can only ask, for its own player. */
  showHud(chip: RunId, player: number, isShown: boolean): void;
  /** Changes what one client calls a chip. */
  relabel?(instance: Instance, labels: Labels): void;
  /** From the server, it goes to the console of `player`, or else the owner's. */
  report(instance: Instance, report: Report, player?: number): void;
  /** To every player from the server, and to its own from a client. */
  playSound(cue: SoundCue): void;
  /** Only clients have render targets. */
  updateTarget?(update: TargetUpdate): void;
  /** Sends to the same chip in the other realm: from the server, to `players` or to everyone. */
  sendNet(instance: Instance, message: NetMessage, players?: number[]): void;
  /** Notes what `sendNet` was given, for a person to read. */
  logNet(instance: Instance, summary: NetSummary, players?: number[]): void;
}
