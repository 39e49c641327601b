// What passes between the page and the worker that attends a room, beside Requests and Progress.

import type { News } from "../../remote/attendee";
import type { Question } from "../../room/protocol";

/** The worker's first message. It plays no tick until an Order follows. */
export interface Invitation {
  /** The page's address. */
  base: string;
  code: string;
  name: string;
  key?: string;
}

/** The port is given one Reply. */
export interface Asking {
  question: Question;
  port: MessagePort;
}

export type Reply = { answer: unknown } | { refusal: string };

export interface Bulletin {
  news: News;
}
