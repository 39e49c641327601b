import type { News } from "../../remote/attendee";
import {
  TEACHER,
  type AnswerTo,
  type Question,
  type RoomState,
  type Welcome,
} from "../../room/protocol";
import { Refusal } from "../../world/refusal";
import { Signal } from "../signal";
import { startWorker } from "../start-worker";
import type { Progress } from "../worker/protocol";
import type { Asking, Bulletin, Invitation, Reply } from "../worker/room-protocol";
import type { VisitStatus } from "./visit";

const NOT_LOADED = "Wirefall could not load what a room needs. Reload to try again.";

/** The page's end of a worker that attends a room. Its ticks are for `Simulation` to read. */
export class Line {
  readonly worker = startWorker("room");
  status: VisitStatus = "connecting";
  reason: string | undefined;
  state: RoomState | undefined;
  welcome: Welcome | undefined;
  private readonly heard = new Signal<[news: News]>();
  /** What came before anyone followed the line. */
  private unheard: News[] | undefined = [];

  constructor(
    readonly code: string,
    member: Pick<Invitation, "name" | "key">,
  ) {
    this.worker.addEventListener("message", ({ data }: MessageEvent<Bulletin | Progress>) => {
      if ("news" in data) this.hear(data.news);
    });
    this.worker.addEventListener("error", () => this.welcome ?? this.end(NOT_LOADED));
    const base = new URL(".", location.href).href;
    this.worker.postMessage({ base, code, ...member } satisfies Invitation);
  }

  get isTeacher(): boolean {
    return this.welcome?.player === TEACHER;
  }

  /** Waits to be let in. At the first setback it gives up, and throws a Refusal. */
  admission(): Promise<void> {
    return new Promise((resolve, reject) => {
      const stop = this.heard.listen((news) => {
        if (news.type !== "state" && news.type !== "goodbye") return;
        stop();
        if (news.type === "state") return resolve();
        this.worker.terminate();
        reject(new Refusal(news.text));
      });
    });
  }

  /** Gives the listener all the news, from the start. */
  follow(listener: (news: News) => void): void {
    this.unheard?.forEach(listener);
    this.unheard = undefined;
    this.heard.listen(listener);
  }

  ask<Asked extends Question>(question: Asked): Promise<AnswerTo<Asked>> {
    return new Promise((resolve, reject) => {
      if (this.status !== "in") throw new Refusal("You are not connected to the room.");
      const { port1, port2: port } = new MessageChannel();
      port1.onmessage = ({ data }: MessageEvent<Reply>) => {
        port1.close();
        if ("answer" in data) resolve(data.answer as AnswerTo<Asked>);
        else reject(new Refusal(data.refusal));
      };
      this.worker.postMessage({ question, port } satisfies Asking, [port]);
    });
  }

  /** Counts the visit as over, for a reason of the page's own. */
  end(text: string): void {
    this.hear({ type: "goodbye", text, isFinal: true });
  }

  private hear(news: News): void {
    if (this.status === "gone") return;
    if (news.type === "welcome") this.welcome = news;
    if (news.type === "state")
      Object.assign(this, { state: news.state, status: "in", reason: undefined });
    if (news.type === "goodbye") {
      this.reason = news.text;
      this.status = news.isFinal ? "gone" : this.welcome ? "reconnecting" : "connecting";
    }
    this.unheard?.push(news);
    this.heard.emit(news);
  }
}
