/** Where rooms are kept, by code. Several processes may share one. */
export interface RoomStore {
  has(code: string): Promise<boolean>;
  /** Deletes the rooms that have expired, and counts the rest. */
  sweep(): Promise<number>;
  /** Who has the room awake, if anyone does. */
  holderOf(code: string): Promise<string | undefined>;
  /** Gives nothing while another holder has the room. */
  claim(code: string, holder: string): Promise<Claim | undefined>;
}

/** The sole right to run and save a room. It lapses `LEASE_SECONDS` after it was last renewed. */
export interface Claim {
  read(): Promise<string | undefined>;
  /** All or nothing. Once another holder has claimed the room, it and `erase` do nothing. */
  write(saved: string): Promise<void>;
  erase(): Promise<void>;
  /** False once another holder has claimed the room. */
  renew(): Promise<boolean>;
  release(): Promise<void>;
}

export const DAY_MILLISECONDS = 24 * 60 * 60 * 1000;
