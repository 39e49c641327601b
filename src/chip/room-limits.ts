// The limits on a guest: any chip on a room's server, and other players' chips on one's own client.

const KB = 1024;
const MB = 1024 * KB;

export const ROOM_LIMITS = {
  /** In bytes. A worker's heap must hold `all`, and half as much again. */
  memory: { chip: 32 * MB, owner: 64 * MB, all: 256 * MB },
  /** Seconds in an average tick, for all guests together. Real time is about 1.7 times as long. */
  cpu: 0.007,
  /** Seconds of CPU that one player's chips may cause in another's. */
  visits: { atOnce: 0.005, perSecond: 0.007 },
  /** What one message between different players' chips may hold. */
  payloadBytes: 16 * KB,
  /** The changes to one student's things, in bytes. More than this reaches clients late. */
  changes: { atOnce: 64 * KB, perSecond: 16 * KB },
  /** The code that `restart` sends out again, in bytes. */
  restarts: { atOnce: 256 * KB, perSecond: 2 * KB },
  soundCues: { atOnce: 60, perSecond: 30 },
  /** Pressing things and taking seats, in the owner's name. */
  acts: { atOnce: 20, perSecond: 10 },
  hologramSpawns: { atOnce: 200, perSecond: 20 },
  props: { owner: 50, all: 500 },
  holograms: { owner: 200, all: 2000 },
  /** Screens and HUDs, past which a chip may not unlink one, and so be given another. */
  components: 200,
  constraints: 300,
  hullPoints: 3000,
  ports: 64,
  portBytes: 8 * KB,
  /** In units of work, for one player's gates that take or give text. */
  gateWork: { atOnce: 5e6, perSecond: 30e6 },
  /** In one player's memory gates. */
  gateCells: 2 ** 16,
  userdataBytes: 64 * KB,
  /** The least that a client's net message counts for, as each is a command. */
  netMessageBytes: 64,
  streamReads: { atOnce: 64, perSecond: 5 },
  streamPieceBytes: 4000,
  /** A chat line that `PlayerSay` has rewritten. */
  rewrittenChatBytes: 900,
  /** An error or a hint, in characters. */
  messageLength: 2000,
  texturePixels: { owner: 2 ** 23, all: 2 ** 26 },
  temporaryFileBytes: 2 * MB,
  waitingRequests: 8,
} as const;
