// Attendees in an in-process room, at the far end of lines that take time and can break.

import { onTestFinished } from "vitest";
import { Attendee } from "../../src/remote/attendee";
import { pack, unpack } from "../../src/room/packing";
import { applyChanges } from "../../src/world/replica";
import { Refusal } from "../../src/world/refusal";
import { classroom } from "../room/harness";

class Remote {
  /** The world as a page would have it, from the frames alone. */
  entities = new Map();
  frames = [];
  /** Where each frame has shown the player. */
  trail = [];
  news = [];
  sent = [];
  dials = 0;
  /** What `dial` throws, while the server is out of reach. */
  obstacle;
  /** What each turn is given. */
  limits = {};
  /** The line carries nothing, and does not close. */
  isDead = false;
  #inFlight = [];
  #line;

  constructor(room, name, { roundTrip = 0, jitter = () => 0 } = {}) {
    Object.assign(this, { room, delay: () => roundTrip / 2 + jitter() });
    this.attendee = new Attendee({
      dial: async (listener) => this.#dial(listener),
      name,
      now: () => room.now,
      onNews: (news) => this.news.push(news),
      onFault: room.onFault,
    });
    onTestFinished(() => this.attendee.close());
  }

  get player() {
    return this.news.findLast(({ type }) => type === "welcome").player;
  }

  get body() {
    return this.entities.get(this.player);
  }

  get commands() {
    return this.sent.flatMap(({ commands = [] }) => commands);
  }

  entity(key) {
    return [...this.entities.values()].find((entity) => entity.key === key);
  }

  steer(stride, aim = [0, 0, 0]) {
    const standing = { forward: 0, left: 0, run: false, jump: false };
    this.attendee.send({ type: "steer", stride: { ...standing, ...stride }, aim });
  }

  /** The server goes out of reach, until `obstacle` is cleared. */
  cut(obstacle = new Refusal("The server cannot be reached.")) {
    this.obstacle = obstacle;
    this.#inFlight = [];
    this.room.room.disconnect(this.#line.connection);
    this.#line.listener.onClose("The connection was lost.");
  }

  turn() {
    for (const way of ["up", "down"]) {
      const messages = this.#inFlight.filter((message) => message.way === way);
      const late = messages.findIndex(({ at }) => at > this.room.now);
      for (const message of late < 0 ? messages : messages.slice(0, late)) {
        this.#inFlight.splice(this.#inFlight.indexOf(message), 1);
        if (!this.isDead) message.arrive();
      }
    }
    for (const frame of this.attendee.turn(this.limits)) {
      applyChanges(this.entities, frame.changes);
      this.frames.push(frame);
      this.trail.push(this.body.pos);
    }
  }

  #carry(way, arrive) {
    this.#inFlight.push({ way, arrive, at: this.room.now + this.delay() });
  }

  #dial(listener) {
    this.dials++;
    if (this.obstacle) throw this.obstacle;
    const end = this.room.connect();
    const { connection } = end;
    this.#line = { connection, listener };
    end.take = (message) => this.#carry("down", () => listener.onMessage(pack(message)));
    return {
      send: (bytes) => {
        this.sent.push(unpack(bytes));
        this.#carry("up", () => this.room.room.receive(connection, bytes));
      },
      close: () => this.room.room.disconnect(connection),
    };
  }
}

/** A room with its teacher, and a student who has arrived over such a line. */
export async function remoteStudent(line) {
  const room = await classroom();
  const teacher = room.join("Teacher");
  const student = new Remote(room, "Student 1", line);
  /** Gives what `watch` returned after each tick. */
  const ticks = async (count, watch = () => {}) => {
    const seen = [];
    for (let tick = 0; tick < count; tick++) {
      room.ticks(1);
      student.turn();
      await Promise.resolve();
      seen.push(watch(tick));
    }
    return seen;
  };
  await ticks(60);
  return { room, teacher, student, ticks, actual: room.server.entities.get(student.player) };
}
