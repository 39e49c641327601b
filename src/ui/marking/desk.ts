import { Square } from "lucide";
import { Refusal } from "../../world/refusal";
import { button, h } from "../dom";
import { startWorker } from "../start-worker";
import type { Job, Outcomes, Reply } from "../worker/lab";

export class Stopped extends Error {}
export class TimedOut extends Error {}

/** Does one piece of work at a time in a worker, and shows how it goes, with a way to stop it. */
export class Desk {
  private readonly message = h("p", { role: "status" });
  private readonly bar = h("progress", { ariaLabel: "Progress", hidden: true });
  private readonly stopButton = button("Stop", () => this.stop(), { icon: Square });
  readonly element = h("footer", {}, this.message, this.bar, this.stopButton);
  private worker: Worker | undefined;
  private abandon: ((reason: Error) => void) | undefined;
  private isStopped = false;
  private current: Promise<void> | undefined;

  constructor() {
    this.stopButton.hidden = true;
  }

  /** Stops any other work first. `work` gives what to say afterwards, or throws a Refusal. */
  perform(doing: string, work: () => Promise<string>): void {
    this.stop();
    const previous = this.current;
    this.current = (async () => {
      await previous;
      this.isStopped = false;
      this.say(`${doing}…`);
      this.bar.removeAttribute("value");
      this.bar.hidden = this.stopButton.hidden = false;
      try {
        this.say(await work());
      } catch (error) {
        if (error instanceof Stopped) this.say("Stopped.");
        else this.say((error as Error).message, true);
      }
      this.bar.hidden = this.stopButton.hidden = true;
      this.dismissWorker();
    })();
  }

  say(text: string, isError = false): void {
    this.message.textContent = isError ? `Error: ${text}` : text;
    this.message.className = isError ? "wrong" : "";
  }

  showProgress(fraction: number): void {
    this.bar.value = fraction;
  }

  /** Rejects with Stopped, with TimedOut after `seconds`, or with a Refusal that says why not. */
  run<Kind extends Job["kind"]>(
    job: Job & { kind: Kind },
    seconds?: number,
  ): Promise<Outcomes[Kind]> {
    if (this.isStopped) return Promise.reject(new Stopped());
    const worker = (this.worker ??= startWorker("lab"));
    let timer: ReturnType<typeof setTimeout> | undefined;
    return new Promise<Outcomes[Kind]>((resolve, reject) => {
      this.abandon = reject;
      worker.onerror = () => reject(new Refusal("the simulator crashed, or did not load"));
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if ("outcome" in data) return resolve(data.outcome as Outcomes[Kind]);
        if ("error" in data) return reject(new Refusal(data.error));
        if (data.progress > 0) this.showProgress(data.progress);
        if (seconds) timer ??= setTimeout(() => reject(new TimedOut()), seconds * 1000);
      };
      worker.postMessage(job);
    }).finally(() => {
      clearTimeout(timer);
      this.abandon = undefined;
    });
  }

  /** The next job gets a fresh one. */
  dismissWorker(): void {
    this.worker?.terminate();
    this.worker = undefined;
  }

  private stop(): void {
    this.isStopped = true;
    this.abandon?.(new Stopped());
  }
}
