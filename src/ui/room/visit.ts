import type { AnswerTo, Question, RoomState } from "../../room/protocol";
import { Refusal } from "../../world/refusal";
import { roomAddress } from "../addresses";
import type { App } from "../app";
import { Signal } from "../signal";
import type { Line } from "./visit-line";

export type VisitStatus = "none" | "connecting" | "in" | "reconnecting" | "gone";

const entrance = (): Promise<typeof import("./place")> => import("./place");

/** The room that the page is in, if any. All that goes into one is fetched when it is first needed. */
export class Visit {
  readonly changed = new Signal();
  /** The line to the room that is the open place. */
  line: Line | undefined;

  constructor(private readonly app: App) {}

  get status(): VisitStatus {
    return this.line?.status ?? "none";
  }

  /** Why the line is down, or the visit is over. */
  get reason(): string | undefined {
    return this.line?.reason;
  }

  get code(): string | undefined {
    return this.line?.code;
  }

  /** The last that was heard. */
  get state(): RoomState | undefined {
    return this.line?.state;
  }

  get isTeacher(): boolean {
    return this.line?.isTeacher ?? false;
  }

  get link(): string | undefined {
    return this.code && new URL(roomAddress(this.code), location.href).href;
  }

  /** It carries the key, so whoever opens it is the teacher. */
  get teacherLink(): string | undefined {
    return this.isTeacher ? `${this.link}/${this.line?.welcome?.key}` : undefined;
  }

  /** Rejects with a Refusal. */
  ask<Asked extends Question>(question: Asked): Promise<AnswerTo<Asked>> {
    return this.line?.ask(question) ?? Promise.reject(new Refusal("You are not in a room."));
  }

  /** Makes a room of the open world, and goes there. After a Refusal, the world stays open. */
  async open(roomName: string, myName: string): Promise<void> {
    await (await entrance()).openRoom(this.app, roomName, myName);
  }

  /** Goes to a room as a newcomer. After a Refusal, the world stays open. */
  async join(code: string, myName: string): Promise<void> {
    await (await entrance()).joinRoom(this.app, code, myName);
  }

  /** Connects afresh, as when another tab has taken over. One who has no place is asked for a name. */
  async rejoin(): Promise<void> {
    if (this.code) await (await entrance()).goToRoom(this.app, roomAddress(this.code), true);
  }

  /** Opens one's own things and files as a world of one's own. */
  keepWork(): Promise<void> {
    const { library, work } = this.app;
    return library.openAsNew(work.world, `${library.place?.name ?? "Room"} (my work)`);
  }
}
