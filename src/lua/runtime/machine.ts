import { MAX_DEPTH } from "../limits";
import type { Coroutine } from "./coroutine";
import type { LuaState } from "./state";
import type { LuaFunction } from "./values";

/** Units of work between two looks at the quota. A unit is about one VM instruction. */
const FUEL_SLICE = 2000;
/** A longer gap between checkpoints may be the computer sleeping, and counts as this much. */
const LONGEST_SLICE_MS = 2000;
const STACK_SIZE = MAX_DEPTH + 2;

/**
 * The registers of the one thread that runs Lua. All states share them, so a chip that triggers
 * another chip continues on the same counted stack.
 */
export const machine = {
  state: undefined as LuaState | undefined,
  coroutine: undefined as Coroutine | undefined,
  /** Falls as work is done. Below zero, call `checkpoint`. */
  fuel: FUEL_SLICE,
  /** Index of the running frame. A throw leaves it alone, so the catcher can read the stack. */
  depth: 0,
  /** The depth at which `state` was entered. Frames up to here are not its own. */
  base: 0,
  /** The real time of the last checkpoint, if `state` has run without a break since. */
  checkedAt: undefined as number | undefined,
};

/** The function at each depth; nothing for a host function that has called back into Lua. */
export const frames = new Array<LuaFunction | undefined>(STACK_SIZE).fill(undefined);

/** The instruction that each frame last called or failed from. */
export const pcs = new Int32Array(STACK_SIZE);

/** 1 where the frame was entered by a tail call, whose caller will run any further one. */
export const tailCalled = new Uint8Array(STACK_SIZE);

export function currentState(): LuaState {
  if (machine.state === undefined) throw new Error("No Lua state is running");
  return machine.state;
}

/** Books the fuel used so far to the running state. */
export function settleFuel(): void {
  if (machine.state !== undefined) machine.state.settledWork += FUEL_SLICE - machine.fuel;
  machine.fuel = FUEL_SLICE;
}

export function unsettledWork(): number {
  return FUEL_SLICE - machine.fuel;
}

/** Lets the running state's owner look at the quota, and perhaps throw. */
export function checkpoint(): void {
  settleFuel();
  const { state, checkedAt } = machine;
  if (state === undefined) return;
  const now = (machine.checkedAt = state.realClock?.() ?? 0);
  state.realSeconds += Math.min(now - (checkedAt ?? now), LONGEST_SLICE_MS) / 1000;
  state.onCheckpoint?.();
}

/** Counts `units` of work. Call it before the work, so that a huge job is refused unstarted. */
export function charge(units: number): void {
  if ((machine.fuel -= Math.min(units, 1e9) | 0) < 0) checkpoint();
}

/** Drops the frames above `depth` after a throw. */
export function unwindTo(depth: number): void {
  const end = Math.max(machine.depth, depth) + 2;
  tailCalled.fill(0, depth + 1, end);
  frames.fill(undefined, depth + 1, end);
  machine.depth = depth;
}
