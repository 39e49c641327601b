// docs/limits.md lists these.

const KB = 2 ** 10;
const MB = 2 ** 20;

export interface ScriptLimits {
  /** What errors call the script. */
  subject: string;
  memoryBytes: number;
  /** Simulated CPU time for one call from the host. */
  milliseconds: number;
  responseBytes: number;
  requestSeconds: number;
}

export const BOT_LIMITS = {
  subject: "A script",
  memoryBytes: 2 * MB,
  milliseconds: 500,
  responseBytes: MB,
  requestSeconds: 10,
  requests: 8,
  lines: 10,
  waitingImports: 8,
};

export const PLUGIN_LIMITS = {
  subject: "A plugin's callback",
  memoryBytes: 32 * MB,
  milliseconds: 1000,
  responseBytes: 4 * MB,
  requestSeconds: 30,
  requests: { atOnce: 20, perSecond: 2 },
  packageBytes: 8 * MB,
  dataBytes: 8 * MB,
  commands: 200,
  completions: 100,
  /** Commands that wait for one another. */
  nestedCommands: 16,
  /** Messages and commands that may follow from one line, answer or start. */
  deeds: 100,
  logLines: 200,
};

/** In characters. A room allows fewer. */
export const MAX_MESSAGE_LENGTH = 512;
export const MAX_LOG_LENGTH = 2000;
export const MAX_CELL_BYTES = 16 * KB;
export const MAX_PAYLOAD_BYTES = MB;

/** Stops work that takes far longer here than it is counted as. */
export const MAX_REAL_SECONDS = 10;
