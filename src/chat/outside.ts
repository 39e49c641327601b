import type { AnswerTo, Build, FromChat, Need, Place } from "./protocol";

/** What a front end lends the chat. */
export interface ChatSettings {
  build: Build;
  seed: number;
  /** Seconds from 1970. */
  now: () => number;
  /** Milliseconds. It is read only to stop a script that holds everything up. */
  realClock?: () => number;
  onFault?: (fault: unknown) => void;
}

/** All that the bot and plugins know of the world beyond them, and their one way to reach it. */
export class Outside {
  readonly startTime: number;
  private readonly waiting = new Map<number, (answer: never) => void>();
  private needCount = 0;
  private seedCount = 0;

  constructor(
    readonly settings: ChatSettings,
    public place: Place,
    readonly send: (message: FromChat) => void,
  ) {
    this.startTime = settings.now();
  }

  nextSeed(): number {
    return this.settings.seed + ++this.seedCount / 2 ** 20;
  }

  /** A message is one line, and one that is too long is cut short. */
  say(whole: string, isBot: boolean, player = this.place.user.id): void {
    const text = shortened(whole.replace(/[\r\n]+/g, " "), this.place.maxLength);
    if (text.trim() !== "") this.send({ type: "say", player, text, isBot });
  }

  ask<Asked extends Need>(need: Asked, onAnswer: (answer: AnswerTo<Asked>) => void): void {
    this.waiting.set(++this.needCount, onAnswer);
    this.send({ type: "need", id: this.needCount, need });
  }

  receive(id: number, answer: unknown): void {
    const onAnswer = this.waiting.get(id);
    this.waiting.delete(id);
    onAnswer?.(answer as never);
  }
}

export function shortened(text: string, length: number): string {
  const cut = text.length > length ? `${text.slice(0, length - 1)}…` : text;
  return cut.toWellFormed();
}
