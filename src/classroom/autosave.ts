import type { Room } from "../room/room";
import { clamp } from "../world/geometry";

const LEAST_REST_MILLISECONDS = 1000;
const MOST_REST_MILLISECONDS = 10_000;
/** Within those bounds, the most of a room's time that goes to saving. */
const SHARE_OF_TIME = 0.05;

/** Decides when a running room is saved: at once after a change, and then not for a while. */
export class Autosave {
  private savedRevision: number;
  private notBefore = 0;

  /** A new room is worth keeping only once something has happened in it. */
  constructor(
    private readonly room: Pick<Room, "revision" | "save">,
    private isWorthKeeping: boolean,
    private readonly write: (saved: string) => void,
  ) {
    this.savedRevision = room.revision;
  }

  saveIfDue(): void {
    if (this.isChanged && performance.now() >= this.notBefore) this.save();
  }

  save(): void {
    this.isWorthKeeping ||= this.isChanged;
    if (!this.isWorthKeeping) return;
    const began = performance.now();
    this.write(this.room.save());
    this.savedRevision = this.room.revision;
    const now = performance.now();
    const rest = clamp(
      (now - began) / SHARE_OF_TIME,
      LEAST_REST_MILLISECONDS,
      MOST_REST_MILLISECONDS,
    );
    this.notBefore = now + rest;
  }

  private get isChanged(): boolean {
    return this.room.revision !== this.savedRevision;
  }
}
