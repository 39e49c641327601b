// The message that a chip is writing, and the one that it is reading.

import { BitReader, BitWriter } from "../../../chip/bit-stream";
import { Burst } from "../../../chip/burst";
import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { NET_BURST } from "../../../chip/net-log";
import { charge } from "../../../lua";
import { secondsAt } from "../../../world/clock";
import { perChip, perOwner } from "../../core/state";

export const MAX_MESSAGE_BYTES = 64000;
export const VALUE_COST = 60;
export const COST_PER_BYTE = 10;
const HEADER_BYTES = 9;

interface Outgoing {
  name: string;
  writer: BitWriter;
}

/** In bytes. */
export const netBurst = perOwner(
  (host) =>
    new Burst("net message", NET_BURST.capacity, NET_BURST.perSecond, () => secondsAt(host.tick)),
);

export const netState = perChip(() => ({
  outgoing: undefined as Outgoing | undefined,
  reader: new BitReader(),
  /** On the server, the player whose message is being read. */
  sender: undefined as number | undefined,
}));

export function beforeZero(text: string): string {
  return text.split("\0", 1)[0];
}

/** A name ends at its first zero byte, which leaves those that start with one for Wirefall's use. */
export function startMessage(chip: Instance, name: string): void {
  charge(name.length);
  netState(chip).outgoing = { name: beforeZero(name), writer: new BitWriter() };
}

export function outgoingOf(chip: Instance): Outgoing {
  const { outgoing } = netState(chip);
  if (!outgoing) throw libraryError("net message not started");
  return outgoing;
}

export function writerOf(chip: Instance, bytesToCome = 0): BitWriter {
  const { writer } = outgoingOf(chip);
  if (writer.bits / 8 + bytesToCome > MAX_MESSAGE_BYTES) {
    throw libraryError(`A net message holds at most ${MAX_MESSAGE_BYTES} bytes`);
  }
  charge(COST_PER_BYTE * bytesToCome);
  return writer;
}

/** What sending the message would take from the burst allowance. */
export function outgoingBytes(chip: Instance): number {
  const { outgoing } = netState(chip);
  return outgoing ? HEADER_BYTES + outgoing.name.length + outgoing.writer.bits / 8 : 0;
}
