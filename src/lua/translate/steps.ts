// Where traced code tells its tracer of a line. Its variable `line` is the last one told. Only a
// later line is news until a loop turns, so a statement that spans lines is not visited twice.

import { Op, type Proto } from "../compile/proto";

const LOOP_ENDS = new Set([Op.ForLoop, Op.IteratorCall, Op.IteratorLoop]);

/** The line that each instruction belongs to for a reader, or 0 if it is only plumbing. */
export function stepLines({ code, lines, children, firstLine }: Proto): number[] {
  return code.map(({ opcode, Bx, sBx }, pc) => {
    const isEndOfFile = firstLine === 0 && pc === code.length - 1;
    if (isEndOfFile || LOOP_ENDS.has(opcode) || (opcode === Op.Jump && sBx < 0)) return 0;
    return opcode === Op.Closure ? children[Bx].firstLine : lines[pc];
  });
}

/** The code that tracing adds to one function. Without `isTraced` it is all empty. */
export class Steps {
  /** Goes ahead of a jump backwards. */
  readonly turn: string;
  private readonly lines: number[];

  constructor(proto: Proto, isTraced: boolean) {
    this.turn = isTraced ? "line = 0;" : "";
    this.lines = isTraced ? stepLines(proto) : [];
  }

  at(pc: number): string {
    const line = this.lines[pc];
    return line ? `if (line < ${line}) tracer.line(${pc}, line = ${line});\n` : "";
  }

  /** Like `at`, for an instruction that only the one before it leads to. */
  onReaching(pc: number): string {
    return this.lines[pc] === this.lines[pc - 1] ? "" : this.at(pc);
  }
}

/** Declares what `Steps` uses. `line` is an expression for the line that has been reached. */
export function tracePrologue({ isVararg }: Proto, registers: string[], line: string): string {
  const values = `fn: this, registers: [${registers.join(", ")}]${isVararg ? ", varargs" : ""}`;
  return `const tracer = joinTrace(() => ({ ${values} })); let line = ${line};`;
}
