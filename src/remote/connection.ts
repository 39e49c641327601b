// A member's line to a room. `base` is the page's address. It works in a page, a worker and Node.

import type { Room, SeatReservation } from "colyseus.js";
import { normalizeCode } from "../room/codes";
import {
  FinalRefusal,
  JOIN_PATH,
  OPEN_PATH,
  RELAYED,
  ROOMS_HEADER,
  type Refused,
} from "../room/routes";
import { Refusal } from "../world/refusal";

export interface ConnectionListener {
  onMessage(bytes: Uint8Array): void;
  /** Not called after `close`. */
  onClose(reason: string): void;
}

export interface Connection {
  /** Does nothing once the connection has closed. */
  send(bytes: Uint8Array): void;
  close(): void;
}

/** Long enough for a busy server to wake a large room. */
const PATIENCE_MILLISECONDS = 60_000;
const CLOSED_AS_TOO_LARGE = 1009;
const UNREACHABLE = "The server cannot be reached.";

/** False on a static host. It asks only for the page itself, so no request fails. */
export async function hasRooms(base: URL): Promise<boolean> {
  const signal = AbortSignal.timeout(PATIENCE_MILLISECONDS);
  return fetch(base, { method: "HEAD", cache: "no-store", signal }).then(
    ({ headers }) => headers.has(ROOMS_HEADER),
    () => false,
  );
}

/** Gives the new room's code. Whoever says hello first is its teacher. */
export async function createRoom(base: URL, name: string): Promise<string> {
  const { code } = await post<{ code: string }>(new URL(OPEN_PATH, base), { name });
  return code;
}

/** Throws a FinalRefusal if there is no such room, and a Refusal if trying again may work. */
export async function connect(
  base: URL,
  code: string,
  listener: ConnectionListener,
): Promise<Connection> {
  const seat = await post<SeatReservation>(new URL(JOIN_PATH, base), { code: normalizeCode(code) });
  const room = await takeSeat(base, seat);
  room.onMessage(RELAYED, (bytes: Uint8Array) => listener.onMessage(bytes));
  room.onLeave((status, reason) => {
    if (status === CLOSED_AS_TOO_LARGE) listener.onClose("A message was too large for the room.");
    else listener.onClose(reason || "The connection was lost.");
  });
  return {
    send(bytes) {
      if (room.connection.isOpen) room.sendBytes(RELAYED, bytes);
    },
    close() {
      room.removeAllListeners();
      room.onMessage(RELAYED, () => {});
      room.connection.close();
    },
  };
}

async function post<Answer>(url: URL, body: object): Promise<Answer> {
  const response = await fetch(url, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(body),
    signal: AbortSignal.timeout(PATIENCE_MILLISECONDS),
  }).catch(() => undefined);
  // A proxy may answer for a server that is down, with a page of its own.
  if (!response?.headers.has(ROOMS_HEADER)) {
    const isStaticHost = response && [404, 405, 501].includes(response.status);
    throw isStaticHost
      ? new FinalRefusal("This server does not host rooms.")
      : new Refusal(UNREACHABLE);
  }
  const answer: unknown = await response.json().catch(() => undefined);
  if (answer === undefined) throw new Refusal(UNREACHABLE);
  if (response.ok) return answer as Answer;
  const { refusal, isFinal } = answer as Refused;
  throw isFinal ? new FinalRefusal(refusal) : new Refusal(refusal);
}

async function takeSeat(base: URL, seat: SeatReservation): Promise<Room> {
  const { Client, ErrorCode, ServerError } = await import("colyseus.js").catch(() => {
    throw new Refusal(UNREACHABLE);
  });
  try {
    return await new Client(new URL(".", base).href).consumeSeatReservation(seat);
  } catch (error) {
    if (error instanceof ServerError && error.code === ErrorCode.APPLICATION_ERROR)
      throw new Refusal(error.message);
    throw new Refusal("The server answers, but a WebSocket to the room could not be opened.");
  }
}
