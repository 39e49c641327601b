import type { NetMessage } from "../../chip/host";
import { t } from "../../lua";
import { api } from "../core/declare";
import { player } from "../core/entities";
import { event } from "../core/event";
import { SEND_COST, senderToLua, sendNet } from "../starfallex/signals/net";
import { netBurst, netState, startMessage } from "../starfallex/signals/net-message";

export const netEvent = event("Net", {
  doc: "Runs when a net message arrives. The server also learns who sent it.",
  params: [t.number("length"), t.optional(player("sender"))],
  toLua: ({ bits }: NetMessage, sender: number | undefined) => [bits, ...senderToLua(sender)],
});

export const netLibrary = [
  netEvent,
  api("net.start", {
    doc: "Begins a message. Returns false if one is unfinished, or if too much has just been sent.",
    params: [t.optional(t.string("name"), "")],
    returns: "boolean",
    run(chip, name) {
      if (netState(chip).outgoing || netBurst(chip).left <= 0) return false;
      startMessage(chip, name);
      return true;
    },
  }),
  api("net.broadcast", {
    doc: "Sends the message to every player's copy of the chip.",
    realm: "server",
    params: [],
    cost: SEND_COST,
    run: (chip) => sendNet(chip, undefined),
  }),
  api("net.sendToServer", {
    doc: "Sends the message to the server's copy of the chip.",
    realm: "client",
    params: [],
    cost: SEND_COST,
    run: (chip) => sendNet(chip, undefined),
  }),
];
