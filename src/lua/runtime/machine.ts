import { MAX_DEPTH } from "../limits";
import type { Coroutine } from "./coroutine";
import { sliceAfter, WORK_PER_SLICE } from "./slices";
import type { LuaState } from "./state";
import type { LuaFunction } from "./values";

/** Units of work between two looks at the quota. A unit is about one VM instruction. */
const WORK_BETWEEN_CHECKPOINTS = 50000;
/** A longer gap between checkpoints may be the computer sleeping, and counts as this much. */
const LONGEST_SLICE_MS = 2000;
const STACK_SIZE = MAX_DEPTH + 2;

/**
 * Calls that may be on JavaScript's stack at once. Before a deeper one, they are saved and taken
 * off it. A Chromium worker has room for three times as many, each with SMALL_FRAME_SLOTS variables.
 */
export const RESIDENT_FRAMES = 500;
export const SMALL_FRAME_SLOTS = 24;

/**
 * The registers of the one thread that runs Lua. All states share them, so a chip that triggers
 * another chip continues on the same counted stack.
 */
export const machine = {
  state: undefined as LuaState | undefined,
  coroutine: undefined as Coroutine | undefined,
  /** Falls as work is done. Below zero, call `refuel`. */
  fuel: WORK_PER_SLICE,
  /** The fuel given since work was last booked. None is given while a census is due. */
  granted: WORK_PER_SLICE,
  /** The unbooked work at which the next checkpoint is due. */
  allowance: WORK_BETWEEN_CHECKPOINTS,
  /** Bytes allocated and not yet booked, garbage included. */
  allocated: 0,
  /** Index of the running frame. A throw leaves it alone, so the catcher can read the stack. */
  depth: 0,
  /** The deepest frame that JavaScript's stack has room for. */
  ceiling: RESIDENT_FRAMES,
  /** The depth at which `state` was entered. Frames up to here are not its own. */
  base: 0,
  /** The real time of the last checkpoint, if `state` has run without a break since. */
  checkedAt: undefined as number | undefined,
};

/** The function at each depth; nothing for a host function that has called back into Lua. */
export const frames = new Array<LuaFunction | undefined>(STACK_SIZE).fill(undefined);

/** The instruction that each frame last called or failed from, or BARRIER. */
export const pcs = new Int32Array(STACK_SIZE);

/** Marks a host function's frame that cannot be suspended. */
export const BARRIER = -1;

/** 1 where the frame was entered by a tail call, whose caller will run any further one. */
export const tailCalled = new Uint8Array(STACK_SIZE);

export function currentState(): LuaState {
  if (machine.state === undefined) throw new Error("No Lua state is running");
  return machine.state;
}

/** The owner of the state that is running, if one is. */
export const runningOwner = (): unknown => machine.state?.owner;

/** Whether the running state follows Lua 5.4, and not LuaJIT. */
export const isPlain = (): boolean => machine.state?.isPlain === true;

/** The calls in progress, in all states together. */
export const stackDepth = (): number => machine.depth;

/** Books the fuel and the memory used so far to the running state. */
export function settle(): void {
  const { state } = machine;
  if (state !== undefined) {
    state.settledWork += unsettledWork();
    state.memory.allocated += machine.allocated;
    machine.allowance = Math.max(
      state.checkedWork + WORK_BETWEEN_CHECKPOINTS - state.settledWork,
      0,
    );
  }
  machine.allocated = 0;
  // With no fuel, the next call or loop turn stops for the census.
  machine.fuel = machine.granted = state?.memory.isCensusDue
    ? 0
    : sliceAfter(state?.settledWork ?? 0);
}

export function unsettledWork(): number {
  return machine.granted - machine.fuel;
}

/** Lets the running state's owner look at the quota, and perhaps throw. */
function checkpoint(): void {
  settle();
  const { state, checkedAt } = machine;
  if (state === undefined) return;
  state.checkedWork = state.settledWork;
  machine.allowance = WORK_BETWEEN_CHECKPOINTS;
  if (state.realClock !== undefined) {
    const now = (machine.checkedAt = state.realClock());
    state.realSeconds += Math.min(now - (checkedAt ?? now), LONGEST_SLICE_MS) / 1000;
  }
  state.memory.checkOverdraft();
  state.onCheckpoint?.();
}

/** Tells a profiler that the fuel may have run out in the frame at `depth`. */
export function sample(depth: number): void {
  machine.state?.onSample?.(depth);
}

/** May throw. Returns whether a census is due, for which a caller that can must suspend. */
export function refuel(): boolean {
  sample(machine.depth);
  if (machine.granted === 0 || unsettledWork() >= machine.allowance) {
    checkpoint();
    return machine.granted === 0;
  }
  const slice = sliceAfter((machine.state?.settledWork ?? 0) + machine.granted);
  machine.granted += slice;
  machine.fuel += slice;
  return false;
}

/** Counts `units` of work. Call it before the work, so that a huge job is refused unstarted. */
export function charge(units: number): void {
  if ((machine.fuel -= Math.min(units, 1e9) | 0) < 0) refuel();
}

/** The depth of the barrier nearest the top of the stack, or 0. */
export function innermostBarrier(): number {
  let { depth } = machine;
  while (depth > 0 && pcs[depth] !== BARRIER) depth--;
  return depth;
}

/** Returns to `depth` from above a barrier. */
export function leaveBarrier(depth: number): void {
  machine.depth = depth;
  if (depth < (machine.state?.memory.blindDepth ?? 0)) settle();
}

/** Drops the frames above `depth` after a throw. */
export function unwindTo(depth: number): void {
  for (let above = Math.max(machine.depth, depth) + 1; above > depth; above--) {
    tailCalled[above] = 0;
    frames[above] = undefined;
  }
  leaveBarrier(depth);
}
