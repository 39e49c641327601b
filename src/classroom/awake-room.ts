import { once } from "node:events";
import { matchMaker } from "@colyseus/core";
import type { RoomStart } from "../room/room";
import { Allowance } from "./allowance";
import { Keeper } from "./keeper";
import { CONNECTIONS_PER_PLAYER } from "./limits";
import { describe, roomLabel, warn } from "./log";
import { RELAY_NAME, type Relay, type RelayOptions } from "./relay";
import type { Claim } from "./store";
import { RoomThread, type ThreadSettings } from "./thread";
import type { Ending } from "./thread-messages";

export interface RoomSettings extends ThreadSettings {
  idleSeconds: number;
  /** Where browsers reach this very process, if not beside the page. */
  publicAddress(): string | undefined;
}

/** A room whose claim has just been won. `id` names the holder, and the Colyseus room. */
export interface Waking {
  code: string;
  id: string;
  claim: Claim;
  start: RoomStart;
}

const FAREWELLS: Record<Ending["kind"], string> = {
  asleep: "The server is restarting.",
  ended: "The room has ended.",
  unreadable: "The room cannot be opened.",
  crashed: "The room crashed, and is restarting from its last save.",
};
const LOGGED_FAULTS = { atOnce: 10, perSecond: 1 / 60 };

/** One spell of a room's life: its thread, its sockets and its claim, from waking to sleep. */
export class AwakeRoom {
  /** Resolves once members can be seated, or with the reason that they never will. */
  readonly started: Promise<Ending | undefined>;
  /** Resolves once it is saved, and free to be woken again. */
  readonly ended: Promise<Ending>;
  private readonly thread: RoomThread;
  private readonly keeper: Keeper;
  private relay: Relay | undefined;

  constructor(
    private readonly waking: Waking,
    private readonly settings: RoomSettings,
  ) {
    this.thread = new RoomThread(waking.start, settings);
    this.keeper = new Keeper(waking.claim, {
      warn: (text) => this.warn(text),
      onLost: () => {
        this.warn("is stopping, because its claim could not be renewed");
        this.stop();
      },
    });
    const faults = new Allowance(LOGGED_FAULTS.atOnce, LOGGED_FAULTS.perSecond);
    this.thread.on("fault", (text) => faults.spend() && this.warn(`went on after ${text}`));
    this.thread.on("save", (saved) => this.keeper.save(saved));
    this.started = this.start();
    this.ended = this.finish();
  }

  stop(): void {
    this.thread.stop();
  }

  private async start(): Promise<Ending | undefined> {
    const ready = once(this.thread, "ready").then(() => undefined);
    const ending = await Promise.race([ready, this.thread.ended]);
    if (ending) return ending;
    const { id } = this.waking;
    const options: RelayOptions = {
      id,
      thread: this.thread,
      maxConnections: this.settings.maxPlayers * CONNECTIONS_PER_PLAYER,
      publicAddress: this.settings.publicAddress(),
      idleSeconds: this.settings.idleSeconds,
      // While it cannot be saved, the thread holds the only copy that members can return to.
      onIdle: () => this.keeper.isFailing || this.stop(),
    };
    try {
      await matchMaker.handleCreateRoom(RELAY_NAME, options);
    } finally {
      this.relay = matchMaker.getLocalRoomById(id) as Relay | undefined;
    }
  }

  private async finish(): Promise<Ending> {
    await this.started.catch(() => this.stop());
    const ending = await this.thread.ended;
    if (ending.kind === "crashed") this.warn(`crashed: ${ending.reason}`);
    if (ending.kind === "unreadable") this.warn(`is left as it was saved: ${ending.reason}`);
    void this.relay?.close(FAREWELLS[ending.kind]);
    const report = (error: unknown): void => this.warn(`was not put away: ${describe(error)}`);
    if (ending.kind === "ended") await this.keeper.erase().catch(report);
    await this.keeper.release().catch(report);
    return ending;
  }

  private warn(text: string): void {
    warn(`${roomLabel(this.waking.code)} ${text}`);
  }
}
