import type { IncomingMessage, Server } from "node:http";
import { matchMaker } from "@colyseus/core";
import { WebSocketTransport } from "@colyseus/ws-transport";
import { MAX_MESSAGE_BYTES } from "../room/limits";
import { FRAME_HEADER, Relay } from "./relay";

const PING_MILLISECONDS = 10_000;
const MISSED_PINGS = 3;

/** Colyseus's WebSockets, opened only for those who were given a seat at the door. */
export class SeatTransport extends WebSocketTransport {
  constructor() {
    const maxPayload = FRAME_HEADER.length + MAX_MESSAGE_BYTES;
    super({ noServer: true, pingInterval: 0, maxPayload });
  }

  serve(server: Server): void {
    this.autoTerminateUnresponsiveClients(PING_MILLISECONDS, MISSED_PINGS);
    server.on("upgrade", (request, socket, head) => {
      if (!hasSeat(request)) return void socket.destroy();
      this.wss.handleUpgrade(request, socket, head, (client) => {
        this.wss.emit("connection", client, request);
        // Colyseus would print a stack for each bad frame. The socket closes with the cause.
        client.removeAllListeners("error").on("error", () => {});
      });
    });
  }
}

function hasSeat({ url = "" }: IncomingMessage): boolean {
  const [, roomId, sessionId] = /\/([\w-]+)\?sessionId=([\w-]+)$/.exec(url) ?? [];
  const room = matchMaker.getLocalRoomById(roomId);
  return room instanceof Relay && room.hasReservedSeat(sessionId);
}
