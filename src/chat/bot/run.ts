import { FatalError } from "../../lua";
import { apiFor } from "../declare";
import { BOT_LIMITS } from "../limits";
import type { Outside } from "../outside";
import type { AnswerTo, CellPair, Need, Place } from "../protocol";
import { Script } from "../script";

/** Unwinds a run that needs something which has not come yet. */
export const MUST_WAIT = new FatalError("the script is waiting");

/** One command to the bot: what is the same in each of its runs. */
export interface Job {
  /** What errors call the code. */
  path: string;
  code: string;
  /** Whose storage cells it has. Only an imported script has any. */
  script?: string;
  place: Place;
  seed: number;
  time: number;
  /** By `keyOf` the need, in the order asked. */
  answers: Map<string, unknown[]>;
}

export const keyOf = (need: Need): string =>
  JSON.stringify(need, (_, value: unknown) => (value instanceof Uint8Array ? value.join() : value));

/**
 * One run of a job. Lua cannot wait for the web or for storage, so a run that needs either ends
 * there, and the job runs again once the answer is in. With the same seed and time, it takes the
 * same path, and nothing that a run does shows until one gets to the end.
 */
export class Run extends Script {
  /** What it ended for. */
  wanted: Need | undefined;
  /** For the user's eyes alone. */
  readonly notes: string[] = [];
  cells: { before: CellPair; after: CellPair } | undefined;
  requestCount = 0;
  private readonly timesAsked = new Map<string, number>();

  constructor(
    outside: Outside,
    readonly job: Job,
  ) {
    super(outside, BOT_LIMITS, job.path, job.seed);
  }

  need<Asked extends Need>(need: Asked): AnswerTo<Asked> {
    const key = keyOf(need);
    const earlier = this.timesAsked.get(key) ?? 0;
    this.timesAsked.set(key, earlier + 1);
    const answer = this.job.answers.get(key)?.[earlier];
    if (answer) return answer;
    this.wanted = need;
    throw MUST_WAIT;
  }

  note(text: string): void {
    if (this.notes.length < BOT_LIMITS.lines) this.notes.push(text);
  }

  protected held(): unknown[] {
    return [];
  }
}

export const api = apiFor<Run>();
