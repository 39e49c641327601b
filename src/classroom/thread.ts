import { EventEmitter } from "node:events";
import { Worker } from "node:worker_threads";
import type { RoomStart } from "../room/room";
import { MAX_UNREAD_BYTES } from "./limits";
import { describe } from "./log";
import {
  compact,
  Gauge,
  type Ending,
  type FromThread,
  type ThreadData,
  type ToThread,
} from "./thread-messages";

export interface ThreadSettings {
  /** The built `room-worker`. */
  script: URL;
  maxPlayers: number;
  heapMegabytes: number;
  stuckSeconds: number;
}

interface Events {
  ready: [];
  send: [connection: string, bytes: Uint8Array];
  close: [connection: string];
  save: [saved: string];
  fault: [text: string];
}

/** Loading the simulator and a saved world takes longer than any step. */
const STARTING_SECONDS = 60;

/** A room in its own thread, which may crash, hang or run out of memory and harm nothing else. */
export class RoomThread extends EventEmitter<Events> {
  /** Resolves when the thread is gone. */
  readonly ended: Promise<Ending>;
  private ending: Ending | undefined;
  private readonly gauges = new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));
  private readonly worker: Worker;

  constructor(start: RoomStart, settings: ThreadSettings) {
    super();
    const { script, maxPlayers, heapMegabytes, stuckSeconds } = settings;
    this.worker = new Worker(script, {
      workerData: { start, maxPlayers, gauges: this.gauges } satisfies ThreadData,
      resourceLimits: { maxOldGenerationSizeMb: heapMegabytes },
      // The server's own may hold the password of Redis.
      env: {},
    });
    this.worker.on("message", (batch: FromThread[]) => batch.forEach((each) => this.hear(each)));
    this.worker.on("error", (error) => this.end({ kind: "crashed", reason: describe(error) }));
    const watchdog = this.watch(stuckSeconds);
    this.ended = new Promise((resolve) =>
      this.worker.once("exit", (status) => {
        clearInterval(watchdog);
        resolve(
          this.ending ?? { kind: "crashed", reason: `its thread left with status ${status}` },
        );
      }),
    );
  }

  connect(connection: string): void {
    this.post({ type: "connect", connection });
  }

  /** False if the room is too far behind to be given more. */
  receive(connection: string, bytes: Uint8Array): boolean {
    if (Atomics.load(this.gauges, Gauge.UnreadBytes) > MAX_UNREAD_BYTES) return false;
    Atomics.add(this.gauges, Gauge.UnreadBytes, bytes.length);
    this.post({ type: "receive", connection, bytes: compact(bytes) });
    return true;
  }

  disconnect(connection: string): void {
    this.post({ type: "disconnect", connection });
  }

  /** The room saves, and then ends. */
  stop(): void {
    this.post({ type: "stop" });
  }

  private post(message: ToThread): void {
    this.worker.postMessage(message);
  }

  private hear(message: FromThread): void {
    switch (message.type) {
      case "ready":
        return void this.emit("ready");
      case "send":
        return void this.emit("send", message.connection, message.bytes);
      case "close":
        return void this.emit("close", message.connection);
      case "save":
        return void this.emit("save", message.saved);
      case "fault":
        return void this.emit("fault", message.text);
      case "ending":
        return this.end(message.ending);
    }
  }

  private end(ending: Ending): void {
    this.ending ??= ending;
    void this.worker.terminate();
  }

  /** It counts its own turns, so a laptop that slept is not taken for a room that hung. */
  private watch(stuckSeconds: number): NodeJS.Timeout {
    let lastPulse = 0;
    let stillSeconds = 0;
    return setInterval(() => {
      const pulse = Atomics.load(this.gauges, Gauge.Pulse);
      stillSeconds = pulse === lastPulse ? stillSeconds + 1 : 0;
      lastPulse = pulse;
      if (stillSeconds >= (pulse === 0 ? STARTING_SECONDS : stuckSeconds))
        this.end({ kind: "crashed", reason: `it made no step for ${stillSeconds} seconds` });
    }, 1000);
  }
}
