// A room's thread that misbehaves when it is asked to. It keeps the last note that it was sent.

import { parentPort, workerData } from "node:worker_threads";

const { start, gauges } = workerData;
const [PULSE, UNREAD_BYTES] = [0, 1];
const post = (...batch) => parentPort.postMessage(batch);
let note = start.saved ?? start.name;

const ACTS = {
  read: (reply) => reply(start.isPaused ? `${note}, paused` : note),
  note(reply, text) {
    note = text;
    post({ type: "save", saved: note });
    reply("noted");
  },
  flood(reply) {
    for (let count = 0; count < 64; count++) reply("x".repeat(2 ** 20));
  },
  throw() {
    throw new Error("asked to throw");
  },
  hang() {
    for (;;);
  },
  grow() {
    for (const hoard = []; ;) hoard.push(new Array(10_000).fill(hoard.length));
  },
};

parentPort.on("message", ({ type, connection, bytes }) => {
  if (type === "stop") post({ type: "ending", ending: { kind: "asleep" } });
  if (type !== "receive") return;
  Atomics.sub(gauges, UNREAD_BYTES, bytes.length);
  const [act, text] = new TextDecoder().decode(bytes).split(" ");
  ACTS[act]?.((answer) => post({ type: "send", connection, bytes: Buffer.from(answer) }), text);
});
setInterval(() => Atomics.add(gauges, PULSE, 1), 15);
post({ type: "save", saved: note }, { type: "ready" });
