import type { Server } from "../sim/server";
import { TICK_SECONDS } from "../world/clock";
import { Refusal } from "../world/refusal";
import { CLOSE_AFTER_MS, HELLO_WITHIN_MS, MAX_SECONDS_BEHIND, TIMEOUT_AFTER_MS } from "./limits";
import { Line } from "./line";
import { pack } from "./packing";
import { PROTOCOL_VERSION, type FromRoom, type Hello, type RoomState } from "./protocol";
import type { RoomServices } from "./room";
import type { Member } from "./roster";
import type { Venue } from "./venue";

/** A room's connections: who is on each, and what is sent down it. */
export class Switchboard {
  private readonly lines = new Map<string, Line>();
  private readonly server: Server;
  private lastState = "";

  constructor(
    private readonly services: RoomServices,
    private readonly venue: Venue,
  ) {
    this.server = venue.server;
  }

  /** The lines that have a member. */
  get present(): Line[] {
    return [...this.lines.values()].filter(({ member }) => member);
  }

  lineOf(member: Member): Line | undefined {
    return this.present.find((line) => line.member === member);
  }

  open(id: string): void {
    this.lines.set(id, new Line(id, this.services.now()));
  }

  drop(id: string): void {
    const line = this.lines.get(id);
    if (line) this.vacate(line);
    this.lines.delete(id);
  }

  /** Notes a sign of life, and gives the line unless it is closed or closing. */
  hear(id: string): Line | undefined {
    const line = this.lines.get(id);
    if (!line || line.goodbye) return undefined;
    line.heardAt = this.services.now();
    if (line.isSilent) this.setSilent(line, false);
    return line;
  }

  /** Throws a Refusal if they may not come in. */
  greet(line: Line, hello: Hello): void {
    if (line.member) throw new Refusal("This connection has already said hello.");
    if (hello.version !== PROTOCOL_VERSION)
      throw new Refusal("This page and the server are different versions of Wirefall. Reload it.");
    const { services, venue } = this;
    const key = hello.key ?? services.secret();
    const member =
      hello.key === undefined
        ? venue.enrol(hello.name, key, services.maxPlayers)
        : venue.roster.withKey(key);
    if (!member) return this.disown(line, "You are no longer a member of this room.");
    venue.guard.admitRequest(member.player);
    const earlier = this.lineOf(member);
    if (earlier) this.dismiss(earlier, "You have entered this room in another tab.", true);

    Object.assign(line, { member, tick: this.server.tick });
    this.server.startUpdates(member.player);
    this.setSilent(line, false);
    const { seed, startTime } = this.server.settings;
    this.send(line, { type: "welcome", player: member.player, key, seed, startTime });
    this.send(line, { type: "state", state: this.state });
  }

  /** The line closes after its mail has gone. */
  dismiss(line: Line, text: string, isFinal: boolean): void {
    this.vacate(line);
    line.goodbye ??= { type: "goodbye", text, isFinal };
  }

  /** Dismisses for good, and tells the page to forget its key. */
  disown(line: Line, text: string): void {
    line.goodbye ??= { type: "goodbye", text, isFinal: true, isKeyVoid: true };
    this.vacate(line);
  }

  disownAll(text: string): void {
    for (const line of this.lines.values()) this.disown(line, text);
  }

  /** Deals with those who have gone quiet or cannot keep up. */
  patrol(): void {
    const now = this.services.now();
    for (const line of this.lines.values()) {
      const silence = now - line.heardAt;
      if (!line.member) {
        if (silence > HELLO_WITHIN_MS) this.dismiss(line, "No hello came in time.", false);
      } else if (silence > CLOSE_AFTER_MS) {
        this.dismiss(line, "The room has heard nothing from you for a while.", false);
      } else if (silence > TIMEOUT_AFTER_MS) {
        if (!line.isSilent) this.setSilent(line, true);
      } else if ((this.server.tick - line.tick) * TICK_SECONDS > MAX_SECONDS_BEHIND) {
        this.dismiss(line, "This computer has fallen too far behind the room.", false);
      }
    }
  }

  /** Sends each line its packet, then any change of state, and then its mail. */
  deliver(packets: ReadonlyMap<number, Uint8Array>): void {
    const { state } = this;
    const described = JSON.stringify(state);
    const isNews = described !== this.lastState;
    this.lastState = described;
    for (const line of [...this.lines.values()]) {
      const packet = line.member && packets.get(line.member.player);
      if (packet) this.send(line, { type: "ticks", packet, obeyed: line.obeyed });
      if (line.member && isNews) this.send(line, { type: "state", state });
      for (const message of line.mail.splice(0)) this.send(line, message);
      if (!line.goodbye) continue;
      this.send(line, line.goodbye);
      this.lines.delete(line.id);
      this.services.close(line.id);
    }
  }

  private get state(): RoomState {
    const { name, rules, roster, shared } = this.venue;
    const connected = new Set(this.present.map(({ member }) => member));
    const members = roster.all.map((member) => ({
      player: member.player,
      name: member.name,
      isConnected: connected.has(member),
    }));
    return { name, members, ...rules, shared: shared.listing };
  }

  private send({ id }: Line, message: FromRoom): void {
    this.services.send(id, pack(message));
  }

  private vacate(line: Line): void {
    if (!line.member) return;
    this.setSilent(line, true);
    this.server.stopUpdates(line.member.player);
    line.member = undefined;
  }

  private setSilent(line: Line, isSilent: boolean): void {
    const { member } = line;
    if (!member) return;
    line.isSilent = isSilent;
    for (const command of line.grip.release()) this.venue.submit(member, command);
    this.venue.schedule(member, () => this.venue.setTimedOut(member.player, isSilent));
  }
}
