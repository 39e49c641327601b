import { randomInt, randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { matchMaker } from "@colyseus/core";
import { CODE_ALPHABET, CODE_LENGTH } from "../room/codes";
import { FinalRefusal } from "../room/routes";
import { Refusal } from "../world/refusal";
import { AwakeRoom, type RoomSettings } from "./awake-room";
import { CRASH_MEMORY_MINUTES, LEASE_SECONDS, MAX_CRASHES } from "./limits";
import type { RoomStore } from "./store";

export interface RoomsSettings extends RoomSettings {
  maxRooms: number;
  maxSavedRooms: number;
}

/** What colyseus.js needs to open its socket. */
export interface Seat {
  sessionId: string;
  room: { name?: string; roomId: string; processId: string; publicAddress?: string };
}

/** Long enough for a dead process's lease to lapse. */
const SEATING_MILLISECONDS = 2 * LEASE_SECONDS * 1000;
const RETRY_MILLISECONDS = 200;

/** Finds each room wherever it is awake, or else wakes it in this process. */
export class Rooms {
  /** Those in this process, from before their claim until after their last save. */
  private readonly lives = new Map<string, Promise<AwakeRoom | undefined>>();
  private readonly recentCrashes = new Map<string, number>();
  private isClosing = false;

  constructor(
    private readonly store: RoomStore,
    private readonly settings: RoomsSettings,
  ) {}

  /** Gives the new room's code. */
  async open(name: string): Promise<string> {
    if ((await this.store.sweep()) >= this.settings.maxSavedRooms)
      throw new Refusal("This server keeps as many rooms as it may. End one that is not needed.");
    let code: string;
    do code = randomCode();
    while (await this.exists(code));
    await this.wake(code, name);
    return code;
  }

  async exists(code: string): Promise<boolean> {
    return (await this.store.holderOf(code)) !== undefined || this.store.has(code);
  }

  /** Gives nothing if there is no such room. */
  async seat(code: string): Promise<Seat | undefined> {
    const deadline = performance.now() + SEATING_MILLISECONDS;
    while (await this.exists(code)) {
      if (!this.lives.has(code) && !(await this.store.holderOf(code))) await this.wake(code);
      const seat = await this.reserve(code);
      if (seat) return seat;
      if (performance.now() > deadline)
        throw new Refusal("The room is not answering. Try again in a moment.");
      await sleep(RETRY_MILLISECONDS);
    }
  }

  /** Resolves once every room here is saved. */
  async close(): Promise<void> {
    this.isClosing = true;
    const rooms = await Promise.all([...this.lives.values()].map((life) => life.catch(() => {})));
    for (const room of rooms) room?.stop();
    for (const room of rooms) await room?.ended;
  }

  /** Gives nothing while the room is starting or stopping, or its process is dead. */
  private async reserve(code: string): Promise<Seat | undefined> {
    const holder = await this.store.holderOf(code);
    const reservation = holder && (await matchMaker.joinById(holder).catch(() => undefined));
    if (!reservation) return undefined;
    const { name, roomId, processId, publicAddress } = reservation.room;
    return { sessionId: reservation.sessionId, room: { name, roomId, processId, publicAddress } };
  }

  /** With a `name` the room is new. It does nothing if someone else is waking the room. */
  private async wake(code: string, name?: string): Promise<void> {
    if (this.lives.has(code)) return;
    this.checkMayWake(code);
    const life = this.claimAndStart(code, name);
    this.lives.set(code, life);
    void life
      .then(async (room) => (await room?.ended)?.kind === "crashed" && this.noteCrash(code))
      .catch(() => {})
      .finally(() => this.lives.delete(code));

    const ending = await (await life)?.started;
    if (ending?.kind === "unreadable")
      throw new FinalRefusal(`This room's save cannot be read, and is unchanged: ${ending.reason}`);
    if (ending) throw new Refusal("The room stopped as it was starting.");
  }

  private checkMayWake(code: string): void {
    if (this.isClosing) throw new Refusal("The server is restarting.");
    if ((this.recentCrashes.get(code) ?? 0) >= MAX_CRASHES)
      throw new FinalRefusal(
        `This room keeps crashing. It is saved: try again in ${CRASH_MEMORY_MINUTES} minutes.`,
      );
    if (this.lives.size >= this.settings.maxRooms)
      throw new Refusal("This server is running as many rooms as it may. Try again later.");
  }

  private async claimAndStart(code: string, name?: string): Promise<AwakeRoom | undefined> {
    const id = randomUUID();
    const claim = await this.store.claim(code, id);
    if (!claim) return undefined;
    let room: AwakeRoom | undefined;
    try {
      const saved = await claim.read();
      // Its last chance: while it is paused, the teacher can remove what crashes it.
      const isPaused = this.recentCrashes.get(code) === MAX_CRASHES - 1;
      const start = saved === undefined ? name !== undefined && { name } : { saved, isPaused };
      if (start) room = new AwakeRoom({ code, id, claim, start }, this.settings);
      return room;
    } finally {
      if (!room) await claim.release();
    }
  }

  private noteCrash(code: string): void {
    const add = (change: number): void => {
      const count = (this.recentCrashes.get(code) ?? 0) + change;
      if (count > 0) this.recentCrashes.set(code, count);
      else this.recentCrashes.delete(code);
    };
    add(1);
    setTimeout(add, CRASH_MEMORY_MINUTES * 60_000, -1).unref();
  }
}

function randomCode(): string {
  const letter = (): string => CODE_ALPHABET[randomInt(CODE_ALPHABET.length)];
  return Array.from({ length: CODE_LENGTH }, letter).join("");
}
