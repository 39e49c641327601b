import type { Command } from "../sim/messages";
import { naming, Refusal } from "../world/refusal";
import { TooFast } from "./guard/allowances";
import { BadMessage, readMessage } from "./guard/read-message";
import { MAX_ROOM_NAME_LENGTH } from "./limits";
import type { Line } from "./line";
import { TEACHER, type Question, type ToRoom } from "./protocol";
import { answer } from "./questions";
import { cleanName, hashOf, type Member } from "./roster";
import { formatRoom, parseRoom, type SavedRoom } from "./saved";
import { Broadcast, TICKS_PER_PACKET } from "./stream";
import { Switchboard } from "./switchboard";
import { Venue } from "./venue";

/** `isPaused` pauses a saved room that was running. */
export type RoomStart = { name: string } | { saved: string; isPaused?: boolean };

/** What a room needs from the machine that it runs on. */
export interface RoomServices {
  send(connection: string, bytes: Uint8Array): void;
  close(connection: string): void;
  /** Text that nobody can guess. */
  secret(): string;
  /** Real milliseconds since 1970. */
  now(): number;
  /** The teacher has ended the room, and everyone has been told. */
  onEnd(): void;
  /** Told of a JavaScript error, which is a fault of Wirefall's own. */
  onFault(fault: unknown): void;
  maxPlayers: number;
}

/** Things also move and switch by themselves, which is worth saving every half minute. */
const TICKS_BETWEEN_REVISIONS = 2000;

/** These change nothing that is saved, but for where a player stands. */
const FLEETING: ReadonlySet<Command["type"] | Question["kind"]> = new Set([
  ...(["steer", "press", "mouse", "wheel", "point", "typing", "grab", "status"] as const),
  ...(["say", "gui", "resize", "net", "started", "failed", "gather", "readChip", "work"] as const),
  "readCell",
]);

/** Many people in one world. It has no clock, sockets or disk of its own. */
export class Room {
  /** Grows when there is something new that is worth saving soon. */
  revision = 0;
  private readonly venue: Venue;
  private readonly switchboard: Switchboard;
  private readonly broadcast = new Broadcast();
  private steps = 0;
  private phase: "open" | "ending" | "ended" = "open";

  /** `loadPhysics` must have finished. Throws a Refusal if the save is damaged or too new. */
  constructor(
    private readonly services: RoomServices,
    start: RoomStart,
  ) {
    const saved = "saved" in start ? parseRoom(start.saved) : newRoom(start.name, services);
    if ("saved" in start && start.isPaused) saved.rules.isPaused = true;
    this.venue = new Venue(saved, {
      startTime: Math.floor(services.now() / 1000),
      enforceQuota: true,
      isShared: true,
      realClock: () => services.now(),
      onFault: (fault) => services.onFault(fault),
    });
    this.switchboard = new Switchboard(services, this.venue);
  }

  connect(connection: string): void {
    this.switchboard.open(connection);
  }

  disconnect(connection: string): void {
    this.switchboard.drop(connection);
  }

  receive(connection: string, bytes: Uint8Array): void {
    const line = this.phase === "open" ? this.switchboard.hear(connection) : undefined;
    if (!line) return;
    try {
      this.take(line, readMessage(bytes));
    } catch (error) {
      this.refuse(line, error);
    }
  }

  /** Call it once for each tick of real time, even while the room is paused. */
  step(): void {
    if (this.phase === "ended") return;
    const { server, rules } = this.venue;
    this.switchboard.patrol();
    this.serveHandout();
    const { isPaused } = rules;
    this.broadcast.add(server.step(isPaused), isPaused);
    if (!isPaused && server.tick % TICKS_BETWEEN_REVISIONS === 0) this.revision++;
    if (this.phase === "ending") return this.end();
    if (++this.steps % TICKS_PER_PACKET === 0) this.switchboard.deliver(this.broadcast.take());
  }

  save(): string {
    return formatRoom(this.venue.saved);
  }

  dispose(): void {
    this.phase = "ended";
    this.venue.server.world.physics.dispose();
  }

  private take(line: Line, message: ToRoom): void {
    if (message.type === "hello") {
      this.switchboard.greet(line, message);
      this.revision++;
      return;
    }
    const { member } = line;
    if (!member) throw new Refusal("A connection must begin with a hello.");
    switch (message.type) {
      case "ping":
        line.tick = Math.max(line.tick, message.tick);
        return;
      case "commands":
        for (const command of message.commands) {
          line.grip.note(command);
          this.venue.submit(member, command);
        }
        return this.venue.schedule(member, () => {
          line.obeyed = message.serial;
          if (message.commands.some(({ type }) => !FLEETING.has(type))) this.revision++;
        });
      case "ask":
        return this.venue.schedule(member, () => this.reply(line, member, message));
    }
  }

  private reply(line: Line, asker: Member, { id, question }: ToRoom & { type: "ask" }): void {
    const { venue, switchboard } = this;
    const end = (): void => void (this.phase = "ending");
    try {
      const given = answer(question, { asker, venue, switchboard, end });
      line.mail.push({ type: "answer", id, answer: given });
      if (!FLEETING.has(question.kind)) this.revision++;
    } catch (error) {
      line.mail.push({ type: "refusal", id, text: venue.server.explain(error) });
    }
  }

  /** A faulty message does not cost a member their connection, or leave their page waiting. */
  private refuse(line: Line, error: unknown): void {
    const text = this.venue.server.explain(error);
    const { member } = line;
    if (!member) return this.switchboard.dismiss(line, text, !(error instanceof TooFast));
    const { id, serial }: Partial<BadMessage> = error instanceof BadMessage ? error : {};
    if (id !== undefined) return void line.mail.push({ type: "refusal", id, text });
    this.venue.schedule(member, () => {
      line.obeyed = serial ?? line.obeyed;
      this.venue.server.tell(member.player, "refusal", text);
    });
  }

  /** One student in each step, so that a class's copies do not hold up one tick. */
  private serveHandout(): void {
    const { venue } = this;
    const { handout } = venue;
    if (!handout) return;
    const { number } = handout.source;
    const line = this.switchboard.present.find(
      ({ member, isSilent }) =>
        member && !isSilent && member.player !== TEACHER && member.handout < number,
    );
    const member = line?.member;
    if (!member) return;
    venue.schedule(member, () => {
      member.handout = number;
      this.revision++;
      venue.server.attempt(TEACHER, () =>
        naming(`${member.name} got no copy`, () =>
          line.mail.push(handout.giveTo(member, venue.server, venue.roster.all)),
        ),
      );
    });
  }

  private end(): void {
    this.phase = "ended";
    this.switchboard.disownAll("The teacher has ended this room.");
    this.switchboard.deliver(new Map());
    this.services.onEnd();
  }
}

function newRoom(name: string, services: RoomServices): SavedRoom {
  return {
    name: cleanName(name, MAX_ROOM_NAME_LENGTH) || "Classroom",
    seed: parseInt(hashOf(services.secret()).slice(0, 7), 16),
    rules: { isPaused: false, isLocked: false, isOpen: true },
    members: [],
    things: [],
    wires: [],
    constraints: [],
    shared: [],
  };
}
