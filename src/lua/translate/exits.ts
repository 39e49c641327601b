import { FIRST_CONSTANT, Op, type Instruction, type Proto } from "../compile/proto";

/**
 * The ways out of a function that save its registers. Registers are used as a stack, so those in
 * use are always the lowest ones. Saving no others lets the optimiser keep numbers unboxed.
 */
export class Exits {
  /** How many registers are in use as each instruction begins. */
  private readonly heights: Uint8Array;
  private readonly used = new Set<number>();

  constructor(private readonly proto: Proto) {
    this.heights = heightsOf(proto);
  }

  /** The registers that an instruction still needs while it waits for a call or a metamethod. */
  private heightWaiting(pc: number): number {
    const { opcode, A } = this.proto.code[pc];
    if (opcode === Op.Call || opcode === Op.TailCall) return A;
    return opcode === Op.IteratorCall ? A + 3 : this.heights[pc];
  }

  waiting(pc: number): string {
    return this.exit(this.heightWaiting(pc));
  }

  /** Leaves from the start of an instruction. */
  before(pc: number): string {
    return this.exit(this.heights[pc]);
  }

  /** Wraps the body in a block for each exit. Each copies its own registers and falls to the next. */
  around(body: string, save: string): string {
    if (this.used.size === 0) return body;
    const heights = [...this.used].sort((a, b) => b - a);
    const closings = heights.map((height, index) => {
      let copies = "}";
      for (let at = heights[index + 1] ?? 0; at < height; at++) copies += ` spill[${at}] = r${at};`;
      return copies;
    });
    const openings = heights.map((height) => `save${height}: {`).reverse();
    return `${openings.join(" ")}\n${body}\n${closings.join("\n")}\n${save}`;
  }

  private exit(height: number): string {
    this.used.add(height);
    return `break save${height};`;
  }
}

/** One pass backwards is enough, because only local variables live across a backward jump. */
function heightsOf({ code, locals }: Proto): Uint8Array {
  const localsBegun = new Int16Array(code.length + 1);
  for (const { start, end } of locals) {
    localsBegun[start]++;
    localsBegun[end]--;
  }
  const heights = new Uint8Array(code.length + 2);
  let localCount = -localsBegun[code.length];
  for (let pc = code.length - 1; pc >= 0; pc--) {
    const instruction = code[pc];
    const after = heightAfter(instruction, pc, heights);
    heights[pc] = Math.max(localCount, heightBefore(instruction, after));
    localCount -= localsBegun[pc];
  }
  return heights;
}

function heightAfter({ opcode, C, sBx }: Instruction, pc: number, heights: Uint8Array): number {
  switch (opcode) {
    case Op.Jump:
      return sBx < 0 ? 0 : heights[pc + 1 + sBx];
    case Op.Equal:
    case Op.Less:
    case Op.LessOrEqual:
    case Op.Test:
    case Op.TestSet:
      return Math.max(heights[pc + 1], heights[pc + 2]);
    default:
      return heights[opcode === Op.LoadBoolean && C !== 0 ? pc + 2 : pc + 1];
  }
}

/** An open list of values ends in the register that its `...` or call wrote, and none is above. */
function heightBefore({ opcode, A, B, C }: Instruction, after: number): number {
  const above = (operand: number): number => (operand < FIRST_CONSTANT ? operand + 1 : 0);
  const writing = (count: number): number => (after <= A + count ? Math.min(after, A) : after);
  switch (opcode) {
    case Op.LoadConstant:
    case Op.LoadConstantExtra:
    case Op.LoadBoolean:
    case Op.GetUpvalue:
    case Op.NewTable:
    case Op.Closure:
      return writing(1);
    case Op.LoadNil:
      return writing(B + 1);
    case Op.Vararg:
      return B === 0 ? A : writing(B - 1);
    case Op.Move:
    case Op.Negate:
    case Op.BitNot:
    case Op.Not:
    case Op.Length:
      return Math.max(writing(1), B + 1);
    case Op.GetUpvalueField:
      return Math.max(writing(1), above(C));
    case Op.Self:
      return Math.max(writing(2), B + 1, above(C));
    case Op.SetUpvalue:
    case Op.Test:
      return Math.max(after, A + 1);
    case Op.TestSet:
      return Math.max(writing(1), B + 1);
    case Op.SetField:
      return Math.max(after, A + 1, above(B), above(C));
    case Op.SetUpvalueField:
    case Op.Equal:
    case Op.Less:
    case Op.LessOrEqual:
      return Math.max(after, above(B), above(C));
    case Op.Call:
    case Op.TailCall:
      return A + Math.max(B, 1);
    case Op.Return:
      return A + Math.max(B - 1, 0);
    case Op.SetList:
      return A + B + 1;
    case Op.ForPrepare:
    case Op.ForLoop:
    case Op.IteratorCall:
      return A + 3;
    case Op.IteratorLoop:
      return A + 1;
    case Op.Jump:
    case Op.ExtraArgument:
      return after;
    default:
      return Math.max(writing(1), above(B), above(C));
  }
}
