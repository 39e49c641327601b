// What one member may send to a room, and have in it.

import type { Rate } from "../chip/burst";

const KB = 1024;
const MB = 1024 * KB;

/** One message. A whole world with its code must fit. */
export const MAX_MESSAGE_BYTES = 4 * MB;
export const MAX_MESSAGES_PER_SECOND = 200;
/** On average: a burst must be let through that holds the largest message. */
export const MAX_BYTES_PER_SECOND = MB;
/** The numbers, strings, lists and objects in one message, and how deep they nest. */
export const MAX_MESSAGE_VALUES = 250_000;
export const MAX_NESTING = 24;
export const MAX_COMMANDS_PER_MESSAGE = 10_000;

/** In characters. */
export const MAX_KEY_LENGTH = 200;
export const MAX_NAME_LENGTH = 200;
export const MAX_PATH_LENGTH = 400;
export const MAX_CHAT_LENGTH = 300;
export const MAX_INPUT_LENGTH = 4 * KB;

/** The bot's scripts that may have a channel cell in one room. */
export const MAX_CELLS = 64;

/** For one entity. */
export const MAX_SETTINGS_BYTES = 8 * KB;
export const MAX_PROBES = 128;

/** What a player has built. The things that chips make have the libraries' limits instead. */
export interface Holdings {
  /** All but gates. */
  things: number;
  gates: number;
  /** The things that have been given code. */
  chips: number;
  codeBytes: number;
  wires: number;
  constraints: number;
}

export interface Rates {
  chat: Rate;
  /** Starts of chips, also by undo and by duplicating. */
  runs: Rate;
  /** Edits other than drags, undo and redo. */
  steps: Rate;
  /** The entities, wires and constraints that those make, change or remove. */
  changes: Rate;
  /** Code, settings and names, which go on to everyone. */
  bytes: Rate;
  /** One for each thing that a drag carries, each time that it moves. */
  moves: Rate;
  /** Pressing things, linking to HUDs and granting permissions. */
  uses: Rate;
  /** Questions, such as publishing or reading code, and returns to the room. */
  requests: Rate;
  /** Walking, looking, keys and the mouse. */
  controls: Rate;
  /** What the player's copies of chips send and report. */
  reports: Rate;
  /** Those of them that are pieces of net streams, or ask for one. */
  streams: Rate;
}

export interface PlayerLimits {
  holdings: Holdings;
  rates: Rates;
  /** Older steps are forgotten once the steps to undo hold this much. */
  historyBytes: number;
}

export const STUDENT_LIMITS: PlayerLimits = {
  holdings: {
    things: 200,
    gates: 300,
    chips: 20,
    codeBytes: 512 * KB,
    wires: 1000,
    constraints: 200,
  },
  rates: {
    chat: { atOnce: 5, perSecond: 1 },
    runs: { atOnce: 20, perSecond: 2 },
    steps: { atOnce: 240, perSecond: 30 },
    changes: { atOnce: 2000, perSecond: 100 },
    bytes: { atOnce: MB, perSecond: 16 * KB },
    moves: { atOnce: 3000, perSecond: 3000 },
    requests: { atOnce: 40, perSecond: 1 },
    uses: { atOnce: 60, perSecond: 15 },
    controls: { atOnce: 1000, perSecond: 400 },
    reports: { atOnce: 3000, perSecond: 1000 },
    streams: { atOnce: 200, perSecond: 50 },
  },
  historyBytes: 2 * MB,
};

export const TEACHER_LIMITS: PlayerLimits = {
  holdings: {
    things: 2000,
    gates: 3000,
    chips: 200,
    codeBytes: 3 * MB,
    wires: 10_000,
    constraints: 2000,
  },
  rates: {
    ...STUDENT_LIMITS.rates,
    chat: { atOnce: 20, perSecond: 2 },
    requests: { atOnce: 300, perSecond: 20 },
    runs: { atOnce: 200, perSecond: 10 },
    steps: { atOnce: 1000, perSecond: 60 },
    changes: { atOnce: 20_000, perSecond: 1000 },
    bytes: { atOnce: 8 * MB, perSecond: 128 * KB },
    moves: { atOnce: 20_000, perSecond: 20_000 },
  },
  historyBytes: 16 * MB,
};

/** The things and gates of all players together, beyond which nobody builds more. */
export const MAX_BUILT_ENTITIES = 10_000;

/** How often one player may report that one run of a chip has started or failed. */
export const LIFECYCLE_RATE: Rate = { atOnce: 6, perSecond: 0.5 };

/**
 * The net messages from one player to one owner's chips, in bytes. The rate is the game's. More is
 * allowed at once, because messages that were sent evenly can arrive together.
 */
export const NET_RATE: Rate = { atOnce: 30_000, perSecond: 5000 };

/** In characters. Longer names are cut. */
export const MAX_PLAYER_NAME_LENGTH = 24;
export const MAX_ROOM_NAME_LENGTH = 60;

/** In the shared area, for each member. */
export const MAX_PUBLISHED_CHIPS = 10;
export const MAX_PUBLISHED_BYTES = 512 * KB;

export const HELLO_WITHIN_MS = 10_000;
/** After this much silence a player shows as timed out, and after that much, is disconnected. */
export const TIMEOUT_AFTER_MS = 5000;
export const CLOSE_AFTER_MS = 60_000;
/** A Client that is further behind starts again from the world as it is. */
export const MAX_SECONDS_BEHIND = 30;
