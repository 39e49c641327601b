// Starting, sending and receiving net messages.

import { BitReader } from "../../../chip/bit-stream";
import { libraryError } from "../../../chip/failure";
import type { NetMessage } from "../../../chip/host";
import type { Instance } from "../../../chip/instance";
import { ROOM_LIMITS } from "../../../chip/room-limits";
import {
  charge,
  isTruthy,
  reserve,
  t,
  utf8Text,
  type LuaFunction,
  type LuaValue,
} from "../../../lua";
import { api, typeMismatch } from "../../core/declare";
import { isTutorial } from "../../core/dialect";
import { idOf, player, PLAYER, wrapEntity } from "../../core/entities";
import { event } from "../../core/event";
import { perChip } from "../../core/state";
import { VECTOR } from "../../core/tuples";
import { isPlainTable } from "../../core/tables";
import { netBurst, netState, outgoingBytes, outgoingOf, startMessage } from "./net-message";
import { peekAt } from "./net-peek";
import { dropUnsentStreams, offerStreams, receiveStreamMessage } from "./net-streams";

export const SEND_COST = 2000;
const COST_PER_TARGET = 20;
const BYTES_PER_RECEIVER = 64;
const MAX_LOGGED_NAME_BYTES = 100;

const receivers = perChip(() => new Map<string, LuaFunction>());

export const senderToLua = (sender: number | undefined): LuaValue[] =>
  sender === undefined ? [] : [wrapEntity(sender)];

export const netEvent = event("Net", {
  doc: "Runs for a net message whose name has no receiver. The server also learns who sent it.",
  params: [t.string("name"), t.number("bits"), t.optional(player("sender"))],
  toLua: ({ name, bits }: NetMessage, sender: number | undefined) => [
    name,
    bits,
    ...senderToLua(sender),
  ],
});

/** Hands a message to its receiver, or else to `fallback`. */
export function receiveNet(
  chip: Instance,
  message: NetMessage,
  sender: number | undefined,
  fallback: typeof netEvent,
): void {
  if (!chip.isRunning || receiveStreamMessage(chip, message, sender)) return;
  const state = Object.assign(netState(chip), { reader: new BitReader(message.data), sender });
  const receiver = receivers(chip).get(message.name);
  if (receiver)
    chip.callBack(receiver, () => [message.bits, ...senderToLua(sender)], "receiver", message.name);
  else fallback.fire(chip, message, sender);
  Object.assign(state, { reader: new BitReader(), sender: undefined });
}

function playersNamedBy(target: LuaValue): number[] {
  const targets = isPlainTable(target) ? target.array : [target];
  charge(COST_PER_TARGET * targets.length);
  return targets.map((value) => {
    const id = idOf(value, PLAYER);
    if (id !== undefined) return id;
    throw typeMismatch("Player or a list of them", value, "function net.send");
  });
}

/**
 * Sends the message being written. One that the burst limit refuses stays open, to be sent later
 * or aborted. The tutorial's `net.start` has already vouched for room.
 */
export function sendNet(chip: Instance, target: LuaValue): void {
  const { name, writer } = outgoingOf(chip);
  const players = chip.realm === "server" && isTruthy(target) ? playersNamedBy(target) : undefined;
  const [burst, bytes] = [netBurst(chip), outgoingBytes(chip)];
  // A user message, or one started before another was sent, has no such promise.
  const isVouchedFor = isTutorial(chip) && (!chip.host.room || burst.left > 0);
  burst[isVouchedFor ? "overdraw" : "take"](bytes);
  if (chip.isGuest && chip.realm === "client")
    burst.overdraw(Math.max(ROOM_LIMITS.netMessageBytes - bytes, 0));
  netState(chip).outgoing = undefined;
  offerStreams(chip, players);
  chip.host.sendNet(chip, { name, bits: writer.bits, data: writer.finish() }, players);
  const shown = utf8Text(name.slice(0, MAX_LOGGED_NAME_BYTES).replace("\0", ""));
  chip.host.logNet(
    chip,
    { kind: "message", name: shown, bytes, peek: peekAt(writer), bytesLeft: burst.left },
    players,
  );
}

export const netLibrary = [
  netEvent,
  api("net.start", {
    doc: "Begins a message to this chip's copy in the other realm.",
    params: [t.string("name")],
    run(chip, name) {
      if (netState(chip).outgoing) throw libraryError("net message was already started");
      startMessage(chip, name);
    },
  }),
  api("net.send", {
    doc: "Sends the message: from a client to the server, or from the server to a player, a list, or everyone.",
    params: [t.any("target"), t.truthy("unreliable")],
    cost: SEND_COST,
    run: sendNet,
  }),
  api("net.sendPVS", {
    doc: "Sends the message to the players who could see a position.",
    differs: "The map is one open field, so every player gets it.",
    realm: "server",
    params: [VECTOR.param("position"), t.truthy("unreliable")],
    cost: SEND_COST,
    run: (chip) => sendNet(chip, undefined),
  }),
  api("net.abort", {
    doc: "Throws away the message being written.",
    params: [],
    run(chip) {
      netState(chip).outgoing = undefined;
      dropUnsentStreams(chip);
    },
  }),
  api("net.receive", {
    doc: "Runs `receiver(bits, sender)` for each message with this name. nil removes it.",
    params: [t.string("name"), t.optional(t.func("receiver"))],
    run(chip, name, receiver) {
      reserve(BYTES_PER_RECEIVER + name.length);
      if (receiver) receivers(chip).set(name, receiver);
      else receivers(chip).delete(name);
    },
  }),
  api("net.getBytesLeft", {
    doc: "Returns how many more bytes may be sent right now.",
    params: [],
    returns: "number",
    run: (chip) => Math.floor(netBurst(chip).left - outgoingBytes(chip)),
  }),
  api("net.getBitsLeft", {
    doc: "Returns how many more bits may be sent right now.",
    params: [],
    returns: "number",
    run: (chip) => Math.floor(8 * (netBurst(chip).left - outgoingBytes(chip))),
  }),
];
