import type { Query } from "./search";
import type { Jobs, Reply, Request } from "./worker";

const MAX_SECONDS = 3;
const TOO_SLOW = `The search was stopped after ${MAX_SECONDS} seconds. Repeats inside repeats, as in (a+)+, can take for ever.`;

/** Runs one job at a time in a worker, which it ends if the job is slow or no longer wanted. */
export class Searcher {
  private worker: Worker | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private isBusy = false;

  constructor(private readonly onProblem: (problem: string) => void) {}

  /** Cancels the job before. */
  run<Job extends keyof Jobs>(
    job: Job,
    files: ReadonlyMap<string, string>,
    query: Query,
    onResult: (result: ReturnType<Jobs[Job]>) => void,
  ): void {
    this.cancel();
    this.isBusy = true;
    const fail = (problem: string): void => {
      this.cancel();
      this.onProblem(problem);
    };
    this.worker ??= new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    this.worker.onerror = () => fail("The search did not load.");
    this.worker.onmessage = ({ data }: MessageEvent<Reply<ReturnType<Jobs[Job]>>>) => {
      if (data === "started")
        return void (this.timer = setTimeout(fail, MAX_SECONDS * 1000, TOO_SLOW));
      clearTimeout(this.timer);
      this.isBusy = false;
      if ("problem" in data) this.onProblem(data.problem);
      else onResult(data.result);
    };
    this.worker.postMessage({ job, files, query } satisfies Request);
  }

  cancel(): void {
    if (!this.isBusy) return;
    clearTimeout(this.timer);
    this.worker?.terminate();
    this.worker = undefined;
    this.isBusy = false;
  }
}
