import { pack, unpack } from "../room/packing";
import {
  PROTOCOL_VERSION,
  type AnswerTo,
  type FromRoom,
  type Question,
  type ToRoom,
} from "../room/protocol";
import { MAX_MESSAGE_BYTES } from "../room/limits";
import { FinalRefusal } from "../room/routes";
import { Refusal } from "../world/refusal";
import type { Connection, ConnectionListener } from "./connection";

const PING_INTERVAL = 1000;
const FIRST_RETRY = 250;
const LONGEST_RETRY = 8000;
/** A line can die without closing. A room is never this quiet, even while it is paused. */
const LONGEST_SILENCE = 15_000;

/** What the room says unasked. A `goodbye` also stands for a line that broke, or never opened. */
export type Heard = Exclude<FromRoom, { type: "answer" | "refusal" }>;

export interface MembershipOptions {
  /** Opens a line to the room. After a FinalRefusal it is not tried again. */
  dial: (listener: ConnectionListener) => Promise<Connection>;
  name: string;
  /** To return as an earlier member. */
  key?: string;
  /** Milliseconds. */
  now: () => number;
}

/** One try at being connected. What comes of an earlier one is ignored. */
interface Attempt {
  connection?: Connection;
  isWelcomed?: boolean;
}

/** Stays in a room as one member: it says hello, pings, asks, and comes back after a drop. */
export class Membership {
  private key: string | undefined;
  private attempt: Attempt | undefined;
  private retryAt = -Infinity;
  private retryDelay = FIRST_RETRY;
  private pingAt = 0;
  private unansweredPings = 0;
  private questionCount = 0;
  private readonly askers = new Map<
    number,
    { resolve: (answer: never) => void; reject: (refusal: Refusal) => void }
  >();

  constructor(
    private readonly options: MembershipOptions,
    private readonly hear: (heard: Heard) => void,
  ) {
    this.key = options.key;
  }

  get isIn(): boolean {
    return this.attempt?.isWelcomed ?? false;
  }

  /** Call often. `tick` is the last that has been played. */
  turn(tick: number): void {
    const now = this.options.now();
    if (!this.attempt && now >= this.retryAt) void this.connect();
    if (!this.attempt?.connection || now < this.pingAt) return;
    // Pings are counted, not seconds, so that waking from sleep is no alarm.
    if (++this.unansweredPings * PING_INTERVAL > LONGEST_SILENCE)
      return this.drop("The room has stopped answering.");
    this.pingAt = now + PING_INTERVAL;
    if (this.isIn) this.send({ type: "ping", tick });
  }

  /** Returns its size in bytes. Throws a Refusal if the room would not take so much. */
  send(message: ToRoom): number {
    const bytes = pack(message);
    if (bytes.length > MAX_MESSAGE_BYTES) {
      const [size, limit] = [bytes.length, MAX_MESSAGE_BYTES].map((n) => Math.ceil(n / 1024));
      throw new Refusal(`That is ${size} kB, and a room takes at most ${limit} kB at a time.`);
    }
    this.attempt?.connection?.send(bytes);
    return bytes.length;
  }

  ask<Asked extends Question>(question: Asked): Promise<AnswerTo<Asked>> {
    return new Promise((resolve, reject) => {
      if (!this.isIn) throw new Refusal("You are not connected to the room.");
      const id = ++this.questionCount;
      this.send({ type: "ask", id, question });
      this.askers.set(id, { resolve, reject });
    });
  }

  /** Closes the line, and unless that `isFinal`, opens another after a while. */
  drop(text: string, isFinal = false): void {
    this.hangUp(text, isFinal);
    this.hear({ type: "goodbye", text, isFinal });
  }

  close(): void {
    this.hangUp("You are no longer in the room.", true);
  }

  private hangUp(text: string, isFinal: boolean): void {
    const { attempt } = this;
    this.attempt = undefined;
    attempt?.connection?.close();
    // A whole class drops at once, and should not come back at once.
    const delay = this.retryDelay * (0.5 + Math.random() / 2);
    this.retryAt = isFinal ? Infinity : this.options.now() + delay;
    this.retryDelay = Math.min(2 * this.retryDelay, LONGEST_RETRY);
    for (const { reject } of this.askers.values()) reject(new Refusal(text));
    this.askers.clear();
  }

  private async connect(): Promise<void> {
    const attempt: Attempt = (this.attempt = {});
    const isCurrent = (): boolean => this.attempt === attempt;
    try {
      attempt.connection = await this.options.dial({
        onMessage: (bytes) => isCurrent() && this.receive(attempt, bytes),
        onClose: (reason) => isCurrent() && this.drop(reason),
      });
      if (!isCurrent()) return attempt.connection.close();
      this.unansweredPings = 0;
      const { name } = this.options;
      this.send({ type: "hello", version: PROTOCOL_VERSION, name, key: this.key });
    } catch (error) {
      if (isCurrent()) this.drop((error as Error).message, error instanceof FinalRefusal);
    }
  }

  private receive(attempt: Attempt, bytes: Uint8Array): void {
    this.unansweredPings = 0;
    const message = unpack(bytes) as FromRoom;
    if (message.type === "answer" || message.type === "refusal") {
      const asker = this.askers.get(message.id);
      this.askers.delete(message.id);
      if (message.type === "answer") return asker?.resolve(message.answer as never);
      return asker?.reject(new Refusal(message.text));
    }
    if (message.type === "goodbye") this.hangUp(message.text, message.isFinal);
    if (message.type === "welcome") {
      attempt.isWelcomed = true;
      this.key = message.key;
      this.retryDelay = FIRST_RETRY;
    }
    this.hear(message);
  }
}
