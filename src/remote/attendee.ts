import { FileStore, type StoredFile } from "../chip/file-store";
import type { RunSettings } from "../chip/host";
import type { WebAnswer } from "../chip/web";
import type { AnswerTo, Question, Welcome } from "../room/protocol";
import { Receiver, type Step } from "../room/stream";
import { Client } from "../sim/client";
import { addMeasurements } from "../sim/measurements";
import type { Command, Frame } from "../sim/messages";
import { Refusal } from "../world/refusal";
import { CommandQueue } from "./command-queue";
import { JitterBuffer } from "./jitter-buffer";
import { Membership, type Heard, type MembershipOptions } from "./membership";
import { Prediction } from "./prediction";

/** The longest turn, in milliseconds, and the longest wait between two. */
const [LONGEST_TURN, LONGEST_REST] = [50, 15];
/** With this many ticks unplayed, fetching the whole world again is quicker than catching up. */
const MAX_BACKLOG = 2000;
const MAX_COMMANDS_WHILE_AWAY = 500;

/** What is still worth doing once a broken line is back. */
const LASTING = new Set(["edit", "build", "run", "moveFiles", "configure", "grant", "say"]);
/** The room is told the latest of each again after every welcome. */
const STANDING = new Set(["resize", "status"]);
/** These never leave this computer. */
const LOCAL = new Set(["answer", "followHops", "profile"]);

/** All that the room says but its ticks, and what could not be sent to it. */
export type News = Exclude<Heard, { type: "ticks" }> | { type: "unsent"; text: string };

export interface AttendeeOptions extends MembershipOptions, Pick<RunSettings, "onFault"> {
  onNews: (news: News) => void;
  /** What this player's chips have saved before. Given these, frames report changes to them. */
  savedFiles?: readonly StoredFile[];
}

/** What lasts from a welcome until the line breaks. */
interface Stay {
  welcome: Welcome;
  receiver: Receiver;
  /** The last tick of each packet says which message it has obeyed. */
  buffer: JitterBuffer<Step & { serial?: number }>;
  serial: number;
  unobeyed: { serial: number; order: number }[];
}

/** One person in a room: their line to it, and their Client. `loadPhysics` must have finished. */
export class Attendee {
  /** Absent until the first tick has been played. Each return to the room starts another. */
  client: Client | undefined;
  /** How many calls of `send` the frames so far have taken into account. */
  obeyed = 0;
  private readonly membership: Membership;
  private readonly queue = new CommandQueue();
  private readonly standing = new Map<string, Command>();
  private readonly answers: WebAnswer[] = [];
  private stay: Stay | undefined;
  private prediction: Prediction | undefined;
  private orders = 0;
  private isProfiling = false;

  constructor(private readonly options: AttendeeOptions) {
    this.membership = new Membership(options, (heard) => this.hear(heard));
  }

  /** Milliseconds until the next turn is due. */
  get rest(): number {
    const wait = (this.stay?.buffer.nextAt ?? Infinity) - this.options.now();
    return Math.max(0, Math.min(wait, LONGEST_REST));
  }

  send(...commands: Command[]): void {
    const order = ++this.orders;
    for (const command of commands) {
      if (command.type === "answer") this.answers.push(command);
      if (command.type === "profile") this.isProfiling = command.isOn;
      if (STANDING.has(command.type)) this.standing.set(command.type, command);
      if (LOCAL.has(command.type) || !this.hasPlaceFor(command)) continue;
      this.queue.add(command, order);
      if (this.stay) this.prediction?.expect(command, order);
    }
    this.flush();
  }

  /** Rejects with a Refusal. */
  ask<Asked extends Question>(question: Asked): Promise<AnswerTo<Asked>> {
    return this.membership.ask(question);
  }

  /**
   * Keeps the line up, and plays the ticks that are due. Of several, only the last is drawn.
   * Those that are not played wait, up to a limit, so nothing here ever holds up the room.
   */
  turn({ mayPlay = true, mayDraw = true } = {}): Frame[] {
    const { now } = this.options;
    const start = now();
    const frames: Frame[] = [];
    for (let isLast = !mayPlay; !isLast && this.stay;) {
      const { stay } = this;
      const step = stay.buffer.take(start);
      if (!step) break;
      isLast = stay.buffer.nextAt > start || now() - start > LONGEST_TURN;
      const frame = this.play(stay, step, mayDraw && isLast);
      if (frame) frames.push(frame);
    }
    this.membership.turn(this.client?.tick ?? 0);
    this.flush();
    return frames;
  }

  close(): void {
    this.membership.close();
    this.prediction?.dispose();
    this.stay = this.prediction = undefined;
  }

  private hasPlaceFor({ type }: Command): boolean {
    if (this.stay) return true;
    if (!LASTING.has(type)) return false;
    if (this.queue.length < MAX_COMMANDS_WHILE_AWAY) return true;
    this.options.onNews({ type: "unsent", text: "Too much is waiting for the room to return." });
    return false;
  }

  private flush(): void {
    const { stay } = this;
    const batch = stay && this.queue.take(this.options.now());
    if (!batch) return;
    const serial = stay.serial + 1;
    try {
      this.membership.send({ type: "commands", serial, commands: batch.commands });
      stay.serial = serial;
      stay.unobeyed.push({ serial, order: batch.order });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.options.onNews({ type: "unsent", text: error.message });
    }
  }

  private hear(heard: Heard): void {
    if (heard.type === "ticks") return this.store(heard.packet, heard.obeyed);
    if (heard.type === "welcome") {
      const [receiver, buffer] = [new Receiver(), new JitterBuffer<Step>()];
      this.stay = { welcome: heard, receiver, buffer, serial: 0, unobeyed: [] };
      for (const command of this.standing.values()) this.queue.add(command, this.orders);
    } else if (heard.type === "goodbye") {
      this.stay = undefined;
      this.queue.keepOnly(({ type }) => LASTING.has(type));
    }
    this.options.onNews(heard);
  }

  private store(packet: Uint8Array, serial: number): void {
    if (!this.stay) return;
    const { receiver, buffer } = this.stay;
    const steps = receiver.read(packet);
    const marked = steps.map((step) => (step === steps.at(-1) ? { ...step, serial } : step));
    buffer.add(marked, this.options.now());
    if (buffer.length > MAX_BACKLOG) this.membership.drop("This computer fell too far behind.");
  }

  private play(stay: Stay, step: Step & { serial?: number }, draws: boolean): Frame | undefined {
    const { update, isInterlude, serial = 0 } = step;
    for (; stay.unobeyed.length > 0 && stay.unobeyed[0].serial <= serial; stay.unobeyed.shift())
      this.obeyed = stay.unobeyed[0].order;
    const former = update.isFirst ? this.startAfresh(stay.welcome, step) : undefined;
    const { client, prediction } = this;
    if (!client || !prediction) return undefined;

    client.setProfiling(this.isProfiling);
    const changes = prediction.amend(update.changes, this.obeyed, isInterlude);
    const frame = client.step(
      { ...update, changes, answers: this.answers.splice(0) },
      isInterlude,
      draws,
    );
    addMeasurements(frame, client);
    if (former) {
      frame.changes = { ...frame.changes, removed: [...former.entities.keys()] };
      frame.targets = former.close().concat(frame.targets);
    }
    return frame;
  }

  /** Returns the Client that there was before. */
  private startAfresh({ player, seed, startTime }: Welcome, { update }: Step): Client | undefined {
    const { now: realClock, onFault, savedFiles } = this.options;
    const former = this.client;
    const settings = { seed, startTime, enforceQuota: true, isShared: true, realClock, onFault };
    const send = (command: Command): void => this.stay && this.queue.add(command, this.orders);
    this.client = new Client(settings, player, send, former?.files ?? new FileStore(savedFiles));
    this.prediction?.dispose();
    this.prediction = new Prediction(player);
    // Chips often ask for the HUD's size only as they start, before the room has heard of it.
    const resize = this.standing.get("resize");
    if (resize?.type === "resize")
      update.changes.changed = update.changes.changed.map((entity) =>
        entity.id === player ? { ...entity, viewSize: resize.size } : entity,
      );
    return former;
  }
}
