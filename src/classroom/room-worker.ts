// The thread in which one room runs.

import { randomBytes } from "node:crypto";
import { parentPort, workerData } from "node:worker_threads";
import { Room } from "../room/room";
import { TICK_SECONDS } from "../world/clock";
import { loadPhysics } from "../world/physics";
import { Refusal } from "../world/refusal";
import { Autosave } from "./autosave";
import { describe } from "./log";
import {
  compact,
  Gauge,
  type Ending,
  type FromThread,
  type ThreadData,
  type ToThread,
} from "./thread-messages";

const TICK_MILLISECONDS = TICK_SECONDS * 1000;
/** A room makes up this much lost time. Beyond it, the world runs slow. */
const CATCH_UP_MILLISECONDS = 250;
const SECRET_BYTES = 24;

const port = parentPort!;
const { start, maxPlayers, gauges } = workerData as ThreadData;
let batch: FromThread[] = [];
let hasEnded = false;

/** What one step sends crosses to the main thread as one message. */
function post(message: FromThread): void {
  if (batch.push(message) > 1) return;
  queueMicrotask(() => {
    port.postMessage(batch);
    batch = [];
  });
}

function end(ending: Ending): void {
  hasEnded = true;
  // A teacher's goodbyes may still be to come.
  queueMicrotask(() => post({ type: "ending", ending }));
}

function openRoom(): Room {
  return new Room(
    {
      send: (connection, bytes) => post({ type: "send", connection, bytes: compact(bytes) }),
      close: (connection) => post({ type: "close", connection }),
      secret: () => randomBytes(SECRET_BYTES).toString("base64url"),
      now: Date.now,
      onEnd: () => end({ kind: "ended" }),
      onFault: (fault) => post({ type: "fault", text: describe(fault) }),
      maxPlayers,
    },
    start,
  );
}

function run(room: Room): void {
  const autosave = new Autosave(room, "saved" in start, (saved) => post({ type: "save", saved }));

  port.on("message", (message: ToThread) => {
    if (hasEnded) return;
    switch (message.type) {
      case "connect":
        return room.connect(message.connection);
      case "receive":
        Atomics.sub(gauges, Gauge.UnreadBytes, message.bytes.length);
        return room.receive(message.connection, message.bytes);
      case "disconnect":
        return room.disconnect(message.connection);
      case "stop":
        // Commands that have arrived are carried out in a step.
        room.step();
        autosave.save();
        return end({ kind: "asleep" });
    }
  });

  let due = performance.now();
  const tick = (): void => {
    if (hasEnded) return;
    Atomics.add(gauges, Gauge.Pulse, 1);
    room.step();
    if (!hasEnded) autosave.saveIfDue();
    const now = performance.now();
    due = Math.max(due + TICK_MILLISECONDS, now - CATCH_UP_MILLISECONDS);
    if (due > now) setTimeout(tick, due - now);
    else setImmediate(tick);
  };
  post({ type: "ready" });
  setImmediate(tick);
}

await loadPhysics();
try {
  run(openRoom());
} catch (error) {
  if (!(error instanceof Refusal)) throw error;
  end({ kind: "unreadable", reason: error.message });
}
