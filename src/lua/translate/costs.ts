// Work is counted for each call and loop turn, and for each longer run of instructions.

import { Op, type Instruction, type Proto } from "../compile/proto";
import { BYTES } from "../runtime/sizes";

export const CALL_COST = 6;
export const TURN_COST = 2;
export const VARARG_COST = 1;

const SHORTEST_COUNTED_RUN = 5;
const ALLOCATION_COST = 25;
/** `BYTES.table` covers a constructor with fewer fields than this. */
const FEWEST_COUNTED_FIELDS = 5;

const BRANCHES = new Set([Op.Jump, Op.ForPrepare, Op.ForLoop, Op.IteratorLoop]);

/** The runs of one function: instructions that are entered at the first and left at the last. */
export class Costs {
  readonly jumpTargets = new Set<number>();
  private readonly runs = new Map<number, number>();

  constructor(private readonly proto: Proto) {
    const { code } = proto;
    code.forEach(({ opcode, sBx, C }, pc) => {
      if (BRANCHES.has(opcode)) this.jumpTargets.add(pc + 1 + sBx);
      if (opcode === Op.LoadBoolean && C !== 0) this.jumpTargets.add(pc + 2);
    });
    let cost = 0;
    for (let pc = code.length - 1; pc >= 0; pc--) {
      const allocates = code[pc].opcode === Op.NewTable || code[pc].opcode === Op.Closure;
      cost += allocates ? ALLOCATION_COST : 1;
      if (pc > 0 && !this.jumpTargets.has(pc) && !BRANCHES.has(code[pc - 1].opcode)) continue;
      this.runs.set(pc, cost);
      cost = 0;
    }
  }

  /** The cost of the run that starts at `pc`, for a caller that will count it. Then it is 0. */
  takeRunAt(pc: number): number {
    const cost = this.runs.get(pc) ?? 0;
    this.runs.delete(pc);
    return cost;
  }

  /** Whether each turn of the `for` loop at `head` reaches an inner one, which looks at the fuel. */
  alwaysEntersInnerLoop(head: number): boolean {
    const { code } = this.proto;
    for (let pc = head + 1; ; pc++) {
      const { opcode, sBx } = code[pc];
      if (opcode === Op.ForPrepare) return true;
      if (!BRANCHES.has(opcode)) continue;
      const bottom = code[pc + 2 + sBx] as Instruction | undefined;
      return opcode === Op.Jump && bottom?.opcode === Op.IteratorLoop && bottom.sBx === -sBx - 2;
    }
  }

  /** Statements that count the run which starts at `pc`, and the fields that `pc` makes room for. */
  chargeAt(pc: number): string {
    const cost = this.takeRunAt(pc);
    const { opcode, C } = this.proto.code[pc];
    const fields = opcode === Op.NewTable ? decodeSize(C) : 0;
    return (
      (cost < SHORTEST_COUNTED_RUN ? "" : `machine.fuel -= ${cost};\n`) +
      (fields < FEWEST_COUNTED_FIELDS ? "" : `machine.allocated += ${fields * BYTES.field};\n`)
    );
  }
}

/** A constructor's size is stored as a small floating-point number. */
function decodeSize(operand: number): number {
  return operand < 8 ? operand : ((operand & 7) + 8) << ((operand >> 3) - 1);
}
