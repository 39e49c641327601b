import { fork, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { errorMark, tookTooLong, type Mark } from "../lab/report";
import type { Assignment } from "./marker";

/** Built beside this file. */
const SCRIPT = "marker.js";
const HEAP_MEGABYTES = 1536;

/** Marks files one at a time, in a process that is replaced after anything goes wrong in it. */
export class MarkerProcess {
  private child: ChildProcess | undefined;

  async mark(assignment: Assignment, seconds: number): Promise<Mark> {
    const child = (this.child ??= await start());
    const mark = await new Promise<Mark>((resolve) => {
      const finish = (result: Mark): void => {
        clearTimeout(timer);
        child.off("message", finish).off("exit", onExit);
        resolve(result);
      };
      const onExit = (): void =>
        finish(errorMark("it ran out of memory, or crashed the simulator"));
      const timer = setTimeout(() => finish(tookTooLong(seconds)), seconds * 1000);
      child.on("message", finish).on("exit", onExit);
      child.send(assignment, (error) => error && onExit());
    });
    if (mark.result === "error") this.stop();
    return mark;
  }

  stop(): void {
    this.child?.kill("SIGKILL");
    this.child = undefined;
  }
}

/** Loading the simulator does not count against a file's time. */
async function start(): Promise<ChildProcess> {
  const child = fork(new URL(SCRIPT, import.meta.url), {
    execArgv: [`--max-old-space-size=${HEAP_MEGABYTES}`],
    stdio: ["ignore", "ignore", "ignore", "ipc"],
  });
  const [first] = (await Promise.race([once(child, "message"), once(child, "exit")])) as unknown[];
  if (first !== "ready") throw new Error("The marking process did not start.");
  return child;
}
