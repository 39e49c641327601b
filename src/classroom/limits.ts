// Limits on hosting. Those inside a room are in room/limits.ts.

export const DEFAULTS = {
  maxRooms: 20,
  maxPlayers: 40,
  maxSavedRooms: 1000,
  keepDays: 180,
};

export const ROOM_HEAP_MEGABYTES = 2048;
/** A room that makes no step for this long is taken to have crashed. */
export const STUCK_SECONDS = 15;
/** A room that has crashed this often is not woken until the first crash is that old. */
export const MAX_CRASHES = 3;
export const CRASH_MEMORY_MINUTES = 5;
/** An empty room is put to sleep after this long. */
export const IDLE_SECONDS = 30;
/** After this long without word from a process, another may wake its rooms. */
export const LEASE_SECONDS = 10;

/** A connection may spend this many seconds' allowance at once, as it will after a stall. */
export const BURST_SECONDS = 5;
/** What may wait for one slow reader, and for one slow room. */
export const MAX_UNSENT_BYTES = 16 * 2 ** 20;
export const MAX_UNREAD_BYTES = 64 * 2 ** 20;
/** It leaves space for members whose old connections have not yet timed out. */
export const CONNECTIONS_PER_PLAYER = 3;

/** For each address, which may be a whole school's. */
export const WRONG_CODES = { atOnce: 100, perMinute: 30 };
export const OPENINGS = { atOnce: 30, perMinute: 1 };
export const MAX_ADDRESSES = 20_000;

export const MAX_REQUEST_BYTES = 1024;
