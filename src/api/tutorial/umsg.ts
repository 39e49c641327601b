// User messages: the older way for the server to reach clients. They travel as net messages.

import { BitWriter } from "../../chip/bit-stream";
import { libraryError } from "../../chip/failure";
import type { NetMessage } from "../../chip/host";
import { t, type LuaValue } from "../../lua";
import { aliases, api, onlyOn, type Declaration } from "../core/declare";
import { event } from "../core/event";
import { perChip } from "../core/state";
import { SEND_COST, sendNet } from "../starfallex/signals/net";
import { netState, writerOf } from "../starfallex/signals/net-message";
import { netValueLibrary, writeInteger } from "../starfallex/signals/net-values";

/** No chip can give a net message this name. */
export const USER_MESSAGE = "\0umsg";

export const userMessageEvent = event<[NetMessage, number | undefined]>("umsg", {
  doc: "Runs when a user message arrives. Read it with the `usermessage` library.",
  realm: "client",
});

const recipients = perChip(() => ({ target: undefined as LuaValue }));

function integer(name: string, bits: number): Declaration[] {
  return [
    api(`umsg.${name}`, {
      doc: `Adds a signed integer of ${bits} bits to the message.`,
      realm: "server",
      params: [t.number("value")],
      run: (chip, value) => writeInteger(chip, value, bits, "signed"),
    }),
    api(`usermessage.${name}`, {
      doc: `Reads a signed integer of ${bits} bits.`,
      realm: "client",
      params: [],
      returns: "number",
      run: (chip) => netState(chip).reader.signed(bits),
    }),
  ];
}

const viaNet = (library: string, verb: string): Declaration[] =>
  aliases(
    netValueLibrary,
    Object.fromEntries(
      ["Bool", "Float", "Vector", "Angle", "String"].map((type) => [
        `${library}.${type.toLowerCase()}`,
        `net.${verb}${type}`,
      ]),
    ),
  );

export const userMessageLibrary = [
  userMessageEvent,
  ...integer("char", 8),
  ...integer("short", 16),
  ...integer("long", 32),
  ...onlyOn("server", [
    ...viaNet("umsg", "write"),
    api("umsg.start", {
      doc: "Begins a message to a player, a list of players, or everyone.",
      params: [t.any("recipients")],
      run(chip, target) {
        if (netState(chip).outgoing) throw libraryError("A message was already started");
        netState(chip).outgoing = { name: USER_MESSAGE, writer: new BitWriter() };
        recipients(chip).target = target;
      },
    }),
    api("umsg.stop", {
      doc: "Sends the message.",
      params: [],
      cost: SEND_COST,
      run: (chip) => sendNet(chip, recipients(chip).target),
    }),
    api("umsg.getBytesUsed", {
      doc: "Returns the size of the message so far.",
      params: [],
      returns: "number",
      run: (chip) => Math.ceil(writerOf(chip).bits / 8),
    }),
  ]),
  ...onlyOn("client", [
    ...viaNet("usermessage", "read"),
    api("usermessage.reset", {
      doc: "Goes back to the start of the message.",
      params: [],
      run: (chip) => netState(chip).reader.rewind(),
    }),
  ]),
];
