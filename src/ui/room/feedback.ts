import { h, setText } from "../dom";
import { asSentence } from "./sheet";

const NEWS_MILLISECONDS = 6000;

/** The line of the Room panel that tells how the last action went. */
export class Feedback {
  readonly element = h("p", { className: "feedback", role: "status" });
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** Shows the news that `action` gives for a while, or its error until the next action. */
  attempt(action: () => Promise<string | void>): void {
    this.say("");
    action().then(
      (news) => news && this.announce(news),
      ({ message }: Error) => this.say(asSentence(message), true),
    );
  }

  announce(news: string): void {
    this.say(news);
    this.timer = setTimeout(() => this.say(""), NEWS_MILLISECONDS);
  }

  private say(text: string, isError = false): void {
    clearTimeout(this.timer);
    setText(this.element, text);
    this.element.classList.toggle("failure", isError);
  }
}
