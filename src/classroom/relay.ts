import {
  ClientState,
  ErrorCode,
  Protocol,
  Room,
  ServerError,
  type Client,
  type ClientPrivate,
} from "@colyseus/core";
import type { WebSocketClient } from "@colyseus/ws-transport";
import { MAX_BYTES_PER_SECOND, MAX_MESSAGE_BYTES, MAX_MESSAGES_PER_SECOND } from "../room/limits";
import { RELAYED } from "../room/routes";
import { Allowance } from "./allowance";
import { BURST_SECONDS, MAX_UNSENT_BYTES } from "./limits";
import type { RoomThread } from "./thread";

export const RELAY_NAME = "classroom";
/** What Colyseus puts in front of a message. */
export const FRAME_HEADER = [Protocol.ROOM_DATA_BYTES, RELAYED];

export interface RelayOptions {
  /** Not the room's code, because it appears in URLs and so in logs. */
  id: string;
  thread: RoomThread;
  maxConnections: number;
  publicAddress: string | undefined;
  idleSeconds: number;
  /** Called again and again while the room has been empty for that long. */
  onIdle: () => void;
}

interface Line {
  client: Client;
  messages: Allowance;
  bytes: Allowance;
}

const WATCH_MILLISECONDS = 1000;
const CLOSING_MILLISECONDS = 10_000;

/** The Colyseus room. It checks the size and rate of messages, and never looks inside them. */
export class Relay extends Room {
  override autoDispose = false;
  override patchRate = 0;
  private options!: RelayOptions;
  private readonly lines = new Map<string, Line>();
  private idleSeconds = 0;
  private watcher: NodeJS.Timeout | undefined;

  override onCreate(options: RelayOptions): void {
    this.options = options;
    this.roomId = options.id;
    this.listing.publicAddress = options.publicAddress;
    this.watcher = setInterval(() => this.watch(), WATCH_MILLISECONDS);
    options.thread.on("send", (connection, bytes) => this.deliver(connection, bytes));
    options.thread.on("close", (connection) => this.drop(connection, ""));
    this.onMessage(RELAYED, ({ sessionId }, bytes: Uint8Array) => {
      if (!options.thread.receive(sessionId, bytes)) this.drop(sessionId, "The room is too busy.");
    });
  }

  override onJoin(client: Client): void {
    if (this.lines.size >= this.options.maxConnections)
      throw new ServerError(ErrorCode.APPLICATION_ERROR, "The room has too many connections.");
    const connection = client.sessionId;
    const allowance = (perSecond: number, extra = 0): Allowance =>
      new Allowance(perSecond * BURST_SECONDS + extra, perSecond);
    this.lines.set(connection, {
      client,
      messages: allowance(MAX_MESSAGES_PER_SECOND),
      bytes: allowance(MAX_BYTES_PER_SECOND, MAX_MESSAGE_BYTES),
    });
    for (const control of ["ping", "pong"])
      client.ref.on(control, () => this.charge(connection, 0));
    this.options.thread.connect(connection);
  }

  override onLeave({ sessionId }: Client): void {
    if (this.lines.delete(sessionId)) this.options.thread.disconnect(sessionId);
  }

  override onDispose(): void {
    clearInterval(this.watcher);
  }

  async close(reason: string): Promise<void> {
    for (const connection of this.lines.keys()) this.drop(connection, reason);
    await this.disconnect();
  }

  /** Colyseus would decode any other kind of frame here, in the thread that all rooms share. */
  protected override _onMessage(client: Client & ClientPrivate, frame: Buffer): void {
    if (!this.charge(client.sessionId, frame.length)) return;
    const expected = client.state === ClientState.JOINING ? [Protocol.JOIN_ROOM] : FRAME_HEADER;
    if (expected.every((byte, index) => frame[index] === byte)) super._onMessage(client, frame);
    else this.drop(client.sessionId, "That was not a message for a room.");
  }

  private charge(connection: string, size: number): boolean {
    const line = this.lines.get(connection);
    if (line?.messages.spend() && line.bytes.spend(size)) return true;
    this.drop(connection, "Too much was sent to the room at once.");
    return false;
  }

  private deliver(connection: string, bytes: Uint8Array): void {
    const client = this.lines.get(connection)?.client;
    if (!client) return;
    if (socketOf(client).bufferedAmount <= MAX_UNSENT_BYTES) client.sendBytes(RELAYED, bytes);
    else this.drop(connection, "The connection is too slow for the room.");
  }

  private drop(connection: string, reason: string): void {
    const client = this.lines.get(connection)?.client;
    if (!client) return;
    this.onLeave(client);
    client.leave(Protocol.WS_CLOSE_CONSENTED, reason);
    // A peer that ignores the request must not keep its socket.
    setTimeout(() => socketOf(client).terminate(), CLOSING_MILLISECONDS).unref();
  }

  private watch(): void {
    const isEmpty = this.lines.size === 0 && Object.keys(this.reservedSeats).length === 0;
    this.idleSeconds = isEmpty ? this.idleSeconds + WATCH_MILLISECONDS / 1000 : 0;
    if (this.idleSeconds >= this.options.idleSeconds) this.options.onIdle();
    // Another process deletes this listing if it finds this one slow to answer.
    void this.listing.save();
  }
}

const socketOf = (client: Client): WebSocketClient["ref"] => (client as WebSocketClient).ref;
