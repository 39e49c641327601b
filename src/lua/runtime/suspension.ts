// Suspending the stack. A call that must stop returns SUSPENDED. Each caller then saves itself
// and returns the same, down to a Strand, which can later run the saved frames one by one.

import { MAX_DEPTH } from "../limits";
import { currentState, frames, machine, pcs, settle } from "./machine";
import { NO_RESULTS, SUSPENDED, type LuaFunction, type Outcome, type Results } from "./values";

/** The rest of a call's work. */
export interface Continuation {
  /** Goes on, with the results of what it was waiting for. `machine.depth` is its own. */
  resume(results: Results): Outcome;
  /** Goes on instead when what it was waiting for has thrown. `depth` is its own. */
  recover?(thrown: unknown, depth: number): Outcome;
}

export abstract class SavedFrame implements Continuation {
  /** Absolute when it is saved, and then counted from the base of its Strand. */
  depth = machine.depth;
  readonly pc: number;

  /** A frame that borrows its caller's depth has no `fn`. */
  constructor(readonly fn: LuaFunction | undefined) {
    this.pc = fn === undefined ? 0 : pcs[machine.depth];
  }

  abstract resume(results: Results): Outcome;
}

class SavedHostFrame extends SavedFrame {
  constructor(
    readonly continuation: Continuation,
    readonly held: unknown,
  ) {
    super(undefined);
  }

  resume(results: Results): Outcome {
    return this.continuation.resume(results);
  }
}

const PAUSE_COST = 100;

/** Innermost first, on their way to a Strand. */
const unwound: SavedFrame[] = [];
/** The values of a yield on its way. There are none in a pause, which is for a census or for room. */
let yielded: Results | typeof SUSPENDED = SUSPENDED;
const running: Strand[] = [];

export function save(frame: SavedFrame): typeof SUSPENDED {
  unwound.push(frame);
  return SUSPENDED;
}

/** Saves a host function. `held` shows a census the values that its closures hide. */
export function suspend(continuation: Continuation, held?: unknown): typeof SUSPENDED {
  return save(new SavedHostFrame(continuation, held));
}

/** Passes a call's results to `next`: now, or if the call was suspended, when it ends. */
export function andThen(
  outcome: Outcome,
  next: (results: Results) => Outcome,
  held?: unknown,
): Outcome {
  return outcome === SUSPENDED ? suspend({ resume: next }, held) : next(outcome);
}

/** Pauses before a call has begun, and makes the call afterwards. */
export function retryAfterPause(fn: LuaFunction, args: Parameters<LuaFunction["run"]>): Outcome {
  return suspend({ resume: () => fn.run(...args) }, [fn, args]);
}

/** The caller must have checked that there is no barrier between here and the coroutine. */
export function startYield(values: Results): typeof SUSPENDED {
  yielded = values;
  return SUSPENDED;
}

function takeYielded(): Results {
  const values = yielded as Results;
  yielded = SUSPENDED;
  return values;
}

function endPause(): Results {
  machine.fuel -= PAUSE_COST;
  const { memory } = currentState();
  if (memory.isCensusDue)
    memory.takeCensus([running, frames.slice(machine.base + 1, machine.depth + 1)]);
  settle();
  return NO_RESULTS;
}

/** The Lua frame at `depth` of the counted stack, if it is saved and not on JavaScript's. */
export function savedFrameAt(depth: number): SavedFrame | undefined {
  return running.findLast(({ base }) => base < depth)?.frameAt(depth);
}

/** Frames that a Strand may keep on JavaScript's stack, however full its callers have left it. */
const LEAST_ROOM = 2;

/** The calls above one barrier, once they have been suspended. */
export class Strand {
  /** Outermost first. */
  private readonly saved: SavedFrame[] = [];
  /** The depth of the barrier. */
  base = 0;
  /** Whether the latest `finish` ended in a yield. */
  hasYielded = false;

  /** Runs saved frames, starting with `outcome`, until none is left or one yields. */
  finish(outcome: Outcome): Results {
    const { saved } = this;
    const { ceiling } = machine;
    const room = Math.max(ceiling - this.base, LEAST_ROOM);
    running.push(this);
    try {
      for (;;) {
        if (outcome === SUSPENDED) this.takeUnwound();
        this.hasYielded = yielded !== SUSPENDED;
        if (this.hasYielded) return takeYielded();
        if (outcome !== SUSPENDED && saved.length === 0) return outcome;
        machine.depth = this.base + this.height;
        machine.ceiling = Math.min(machine.depth + room, MAX_DEPTH);
        try {
          outcome =
            outcome === SUSPENDED ? endPause() : (saved.pop() as SavedFrame).resume(outcome);
        } catch (thrown) {
          outcome = this.recover(thrown);
        }
      }
    } finally {
      running.pop();
      machine.ceiling = ceiling;
    }
  }

  frameAt(depth: number): SavedFrame | undefined {
    return this.saved.findLast((frame) => frame.fn && this.base + frame.depth === depth);
  }

  /** Puts the saved frames back on the counted stack, above `base`. */
  protected restore(): void {
    machine.fuel -= 2 * this.saved.length;
    for (let index = this.saved.length - 1; index >= 0; index--) {
      const { depth, fn, pc } = this.saved[index];
      if (depth === 0) continue;
      frames[this.base + depth] = fn;
      pcs[this.base + depth] = pc;
    }
  }

  /** How many frames are saved. */
  protected get height(): number {
    return this.saved.length === 0 ? 0 : this.saved[this.saved.length - 1].depth;
  }

  protected forget(): void {
    this.saved.length = 0;
  }

  private takeUnwound(): void {
    for (let frame; (frame = unwound.pop());) {
      frame.depth -= this.base;
      this.saved.push(frame);
    }
  }

  private recover(thrown: unknown): Outcome {
    for (let frame; (frame = this.saved.pop());) {
      if (!(frame instanceof SavedHostFrame) || !frame.continuation.recover) continue;
      try {
        return frame.continuation.recover(thrown, this.base + frame.depth);
      } catch (again) {
        thrown = again;
      }
    }
    throw thrown;
  }
}
