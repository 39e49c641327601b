// A room and its members in one thread, with no sockets and a clock of its own.

import { onTestFinished } from "vitest";
import { bundleChip } from "../../src/chip/bundler";
import { memorySource } from "../../src/chip/file-source";
import { pack, unpack } from "../../src/room/packing";
import { PROTOCOL_VERSION } from "../../src/room/protocol";
import { Room } from "../../src/room/room";
import { Receiver, TICKS_PER_PACKET } from "../../src/room/stream";
import { Client } from "../../src/sim/client";
import { TICK_SECONDS } from "../../src/world/clock";
import { loadPhysics } from "../../src/world/physics";

export const bundleOf = (code, files = {}) =>
  bundleChip(memorySource({ "main.txt": code, ...files }), "main.txt");

/** One connection, with a real Client. Each action waits for the packet that shows its effect. */
class Visitor {
  /** All that the room has sent, but for packets of ticks. */
  messages = [];
  /** The code that it has been sent to run. */
  starts = [];
  log = [];
  /** Set it, and the visitor sends nothing: not even pings. */
  isMute = false;
  isClosed = false;
  obeyed = 0;
  #serial = 0;
  #asked = 0;
  #outgoing = [];
  #receiver = new Receiver();

  constructor(classroom, connection) {
    Object.assign(this, { classroom, connection });
  }

  post(message) {
    if (!this.isMute) this.classroom.room.receive(this.connection, pack(message));
    return this;
  }

  /** Sends commands without waiting. */
  submit(...commands) {
    return this.post({ type: "commands", serial: ++this.#serial, commands });
  }

  send(...commands) {
    this.submit(...commands).classroom.settle();
    return this;
  }

  /** Gives the answer, or throws the refusal. */
  ask(question) {
    const id = ++this.#asked;
    this.post({ type: "ask", id, question }).classroom.settle();
    const reply = this.messages.find((message) => message.id === id);
    if (reply?.type !== "answer") throw new Error(reply?.text ?? "There was no reply.");
    return reply.answer;
  }

  build(entities, wires = {}, constraints = []) {
    const list = Object.entries(wires).map(([to, from]) => ({ from, to }));
    return this.send({ type: "build", layout: { entities, wires: list, constraints } });
  }

  /** Starts `code` as main.txt, in a new chip or in the one that has this key. */
  run(code, { key = "chip", files, as } = {}) {
    const bundle = bundleOf(code, files);
    const entities = this.entity(key) ? [] : [{ id: key, type: as ?? bundle.kind ?? "processor" }];
    return this.send(
      { type: "build", layout: { entities, wires: [] } },
      { type: "run", key, bundle },
    );
  }

  use(key) {
    return this.send({ type: "use", key, isPressed: true }).send({
      type: "use",
      key,
      isPressed: false,
    });
  }

  /** The connection breaks. */
  drop() {
    this.isClosed = true;
    this.classroom.room.disconnect(this.connection);
    this.classroom.settle();
  }

  /** As this visitor's Client has it. */
  entity(key) {
    return this.entities.find((entity) => entity.key === key);
  }

  last(type) {
    return this.messages.findLast((message) => message.type === type);
  }

  get entities() {
    return [...(this.client?.entities.values() ?? [])];
  }

  get player() {
    return this.last("welcome")?.player;
  }

  get key() {
    return this.last("welcome")?.key;
  }

  get state() {
    return this.last("state").state;
  }

  get printed() {
    return this.#lines("print").map(({ spans }) => spans.map(({ text }) => text).join(""));
  }

  get errors() {
    return this.#lines("error").map(({ failure }) => failure.message);
  }

  get refusals() {
    return this.#lines("refusal").map(({ text }) => text);
  }

  get chat() {
    return this.#lines("chat").map(({ from, text }) => `${from}: ${text}`);
  }

  get texts() {
    return this.frame.sights.pictures.flatMap(({ texts }) => texts);
  }

  take(message) {
    if (message.type === "ticks") return this.#play(message);
    this.messages.push(message);
    if (message.type !== "welcome") return;
    const { player, seed, startTime } = message;
    const { onFault } = this.classroom;
    const settings = { seed, startTime, enforceQuota: true, isShared: true, onFault };
    this.client = new Client(settings, player, (command) => this.#outgoing.push(command));
  }

  /** Sends what a page sends by itself. */
  keepUp() {
    if (!this.client || this.isClosed) return;
    if (this.#outgoing.length > 0) this.submit(...this.#outgoing.splice(0));
    this.post({ type: "ping", tick: this.client.tick });
  }

  #play({ packet, obeyed }) {
    this.obeyed = obeyed;
    for (const { update, isInterlude } of this.#receiver.read(packet)) {
      this.starts.push(...update.starts);
      this.frame = this.client.step(update, isInterlude);
      this.log.push(...this.frame.log);
    }
  }

  #lines(kind) {
    return this.log.filter((line) => line.kind === kind);
  }
}

class Classroom {
  /** Real milliseconds. Each step adds a tick's worth. */
  now = Date.UTC(2024, 0, 1);
  faults = [];
  hasEnded = false;
  onFault = (fault) => this.faults.push(fault);
  #visitors = new Map();
  #secrets = 0;
  #steps = 0;

  constructor(start, maxPlayers) {
    const services = {
      send: (connection, bytes) => this.#visitors.get(connection).take(unpack(bytes)),
      close: (connection) => (this.#visitors.get(connection).isClosed = true),
      secret: () => `secret ${++this.#secrets} of ${start.saved?.length ?? "a new room"}`,
      now: () => this.now,
      onEnd: () => (this.hasEnded = true),
      onFault: this.onFault,
      maxPlayers,
    };
    this.room = new Room(services, start);
  }

  get server() {
    return this.room.venue.server;
  }

  /** A connection that has said nothing yet. */
  connect() {
    const visitor = new Visitor(this, `connection ${this.#visitors.size}`);
    this.#visitors.set(visitor.connection, visitor);
    this.room.connect(visitor.connection);
    return visitor;
  }

  /** The first to join is the teacher. With a `key`, a member returns. */
  join(name, key) {
    const visitor = this.connect().post({ type: "hello", version: PROTOCOL_VERSION, name, key });
    this.settle();
    return visitor;
  }

  /** The teacher, and then so many students. */
  gather(students) {
    const names = Array.from({ length: students }, (_, index) => `Student ${index + 1}`);
    return ["Teacher", ...names].map((name) => this.join(name));
  }

  ticks(count) {
    for (let step = 0; step < count; step++) {
      this.now += TICK_SECONDS * 1000;
      this.room.step();
      if (++this.#steps % TICKS_PER_PACKET > 0) continue;
      for (const visitor of this.#visitors.values()) visitor.keepUp();
    }
    return this;
  }

  seconds(seconds) {
    return this.ticks(Math.ceil(seconds / TICK_SECONDS));
  }

  /** Runs until the next packet has been sent. */
  settle() {
    return this.ticks(TICKS_PER_PACKET - (this.#steps % TICKS_PER_PACKET));
  }
}

/** A new room, or one from `saved`. The test fails if any `faults` are left at its end. */
export async function classroom({ saved, name = "Class", maxPlayers = 40 } = {}) {
  await loadPhysics();
  const result = new Classroom(saved === undefined ? { name } : { saved }, maxPlayers);
  onTestFinished(() => {
    result.room.dispose();
    if (result.faults.length > 0) throw result.faults[0];
  });
  return result;
}
