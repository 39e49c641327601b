import { NET_BURST, type NetRecord } from "../../chip/net-log";
import { secondsAt } from "../../world/clock";

/** What one burst allowance has paid for: one owner's chips, on the server or on one client. */
export interface Traffic {
  sender: string;
  /** In the last second. */
  bytes: number;
  streamBytes: number;
  /** What may be sent now. */
  bytesLeft: number;
}

function senderOf({ from, players }: NetRecord): string {
  return from === "server" ? "server" : `client ${players[0]}`;
}

export function routeOf(record: NetRecord): string {
  const { from, players } = record;
  if (from === "client") return `${senderOf(record)} → server`;
  if (players.length === 0) return "server → nobody";
  return `server → client${players.length > 1 ? "s" : ""} ${players.join(", ")}`;
}

/** Whether each word of the filter is somewhere in the record's row, in any letter case. */
export function matches(record: NetRecord, filter: string): boolean {
  const text = [record.chip, routeOf(record), record.name, record.peek].join(" ").toLowerCase();
  const words = filter.toLowerCase().split(/\s+/);
  return words.every((word) => text.includes(word));
}

/** The state at `tick` of each allowance that the log mentions. */
export function trafficAt(tick: number, log: readonly NetRecord[]): Traffic[] {
  const { capacity, perSecond } = NET_BURST;
  const hasOneOwner = log.every(({ owner }) => owner === log[0].owner);
  const all = new Map<string, Traffic>();
  for (const record of log) {
    const sender = senderOf(record) + (hasOneOwner ? "" : ` for Player ${record.owner}`);
    const traffic = all.get(sender) ?? { sender, bytes: 0, streamBytes: 0, bytesLeft: capacity };
    const age = secondsAt(tick - record.tick);
    if (age < 1) traffic[record.kind === "stream" ? "streamBytes" : "bytes"] += record.bytes;
    if (record.bytesLeft !== undefined)
      traffic.bytesLeft = Math.min(record.bytesLeft + age * perSecond, capacity);
    all.set(sender, traffic);
  }
  return [...all.values()].sort((a, b) => a.sender.localeCompare(b.sender));
}
