// Each instruction becomes several statements, so that a jump can land inside it.

import { Op, type Proto } from "../compile/proto";

export enum Slot {
  Start,
  /** Where the turns of a `for` loop begin. */
  Turn,
  /** Where a frame goes on that was waiting for results. */
  Finish,
  End,
}

const SLOT_COUNT = 4;

/** The number of a statement. Statement 0 is left for finding an entry. */
export function position(pc: number, slot: Slot): number {
  return 1 + SLOT_COUNT * pc + slot;
}

/** Where a frame goes on that is waiting at `pc`. An iterator's call moves to its loop's top. */
export function entryAfter({ code }: Proto, pc: number): number {
  const isIterating = code[pc].opcode === Op.IteratorCall;
  return position(isIterating ? pc + 1 + code[pc + 1].sBx : pc, Slot.Finish);
}
