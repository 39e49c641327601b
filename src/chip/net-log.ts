import type { Realm } from "./bundle";

/** What one player's chips may send from one realm, in bytes. */
export const NET_BURST = { capacity: 10000, perSecond: 5000 };

/** How many records a log keeps. A full burst of empty messages fits. */
export const MAX_NET_RECORDS = 2000;

/** What a net message was, for a person to read. */
export interface NetSummary {
  /** The burst limit does not count a stream's own messages. */
  kind: "message" | "stream";
  name: string;
  /** A message's size includes its header and name, as the burst limit counts it. */
  bytes: number;
  /** The first values in it. */
  peek: string;
  /** What was left of the burst allowance afterwards, if the message took from it. */
  bytesLeft?: number;
}

export interface NetRecord extends NetSummary {
  tick: number;
  chip: string;
  owner: number;
  from: Realm;
  /** Who gets it from the server, or whose client sent it. */
  players: number[];
}

/** Adds to a log, and drops its oldest records past the limit. */
export function appendNet(log: NetRecord[], records: readonly NetRecord[] = []): void {
  for (const record of records) log.push(record);
  if (log.length > MAX_NET_RECORDS) log.splice(0, log.length - MAX_NET_RECORDS);
}
