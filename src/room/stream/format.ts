// A packet is one or more parts. Each covers some steps, with what is common to all players, which
// is encoded once, and what is the player's own. Empty fields are left out.

import { deflateSync, inflateSync } from "fflate";
import type { ChipReport, Update } from "../../sim/messages";
import type { Outbox } from "../../sim/outbox";
import type { Motion } from "./motion";
import type { NetEntry, OwnNet } from "./net";
import type { Fields, Patch } from "./patches";
import type { SavedReckoning } from "./reckoning";
import type { ReportNews } from "./reports";

export type Part = [
  /** Counts the Broadcast's parts, so that a Receiver can tell when it has missed one. */
  serial: number,
  /** A Common, squeezed with the help of the one before. */
  common: Uint8Array,
  /** An Own, squeezed. */
  own: Uint8Array,
  corrections: Uint8Array,
  /** A Baseline, squeezed, where the player's stream starts. */
  baseline?: Uint8Array,
];

/** What everyone else had been told before this part. */
export interface Baseline {
  entities: Fields[];
  reckoning: SavedReckoning;
  reports: ChipReport[];
  dictionary: Uint8Array;
}

export interface MotionNews {
  corrections: Uint8Array;
  exact: [id: number, motion: Motion][];
}

export type Common = [firstTick: number, steps: CommonStep[], exact: MotionNews["exact"]];

export interface CommonStep extends Partial<Pick<Update, "sounds" | "hops">> {
  isInterlude?: boolean;
  removed?: number[];
  created?: [fields: Fields, motion: Motion][];
  patches?: [id: number, patch: Patch][];
  net?: NetEntry[];
  reports?: ReportNews[];
}

/** `body` is the player's exact motion at the last step, if that has changed. */
export type Own = [player: number, steps: OwnStep[], body?: Motion];

export interface OwnStep extends Partial<Omit<Outbox, "net">> {
  /** For the player's own entity, with nothing left out. */
  self?: Patch;
  net?: OwnNet;
}

const DICTIONARY_BYTES = 2048;

/** Consecutive parts say much the same, so the end of the earlier ones helps to compress the next. */
export function nextDictionary(dictionary: Uint8Array, common: Uint8Array): Uint8Array {
  const added = common.subarray(-DICTIONARY_BYTES);
  const kept = dictionary.subarray(
    Math.max(dictionary.length + added.length - DICTIONARY_BYTES, 0),
  );
  return joined(kept, added);
}

/** Below these sizes, compressing saves too little for its time. Own parts are many. */
const WORTH_SQUEEZING = { withDictionary: 64, alone: 1024 };
const [PLAIN, DEFLATED] = [Uint8Array.of(0), Uint8Array.of(1)];

export function squeeze(bytes: Uint8Array, dictionary?: Uint8Array): Uint8Array {
  return bytes.length < WORTH_SQUEEZING[dictionary ? "withDictionary" : "alone"]
    ? joined(PLAIN, bytes)
    : joined(DEFLATED, deflateSync(bytes, { level: 3, dictionary }));
}

export function unsqueeze(bytes: Uint8Array, dictionary?: Uint8Array): Uint8Array {
  const rest = bytes.subarray(1);
  return bytes[0] === PLAIN[0] ? rest : inflateSync(rest, { dictionary });
}

function joined(first: Uint8Array, second: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(first.length + second.length);
  bytes.set(first);
  bytes.set(second, first.length);
  return bytes;
}
