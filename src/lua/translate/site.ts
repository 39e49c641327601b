import { FIRST_CONSTANT, type Constant, type Proto } from "../compile/proto";
import type { Captures } from "./captures";
import type { Exits } from "./exits";

/** A value that an instruction reads. */
export interface Operand {
  code: string;
  /** Present when the value is known while translating. */
  known?: { value: Constant };
}

/** The only way that a chip's text reaches generated code. */
export function literal(value: Constant): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value !== "number") return String(value);
  return Object.is(value, -0) ? "(-0)" : value < 0 ? `(${value})` : String(value);
}

/**
 * Spells operands and runtime calls for one instruction.
 * In generated code `r0`, `r1`... are the registers and `t` is scratch.
 */
export class Site {
  constructor(
    readonly proto: Proto,
    readonly pc: number,
    private readonly captures: Captures,
    private readonly exits: Exits,
  ) {}

  /** An expression that reads or assigns the register. */
  register(index: number): string {
    return this.captures.isBoxed(index, this.pc) ? `r${index}.value` : `r${index}`;
  }

  /** The registers from `start` until before `end`. */
  registers(start: number, end: number): string[] {
    const registers: string[] = [];
    for (let index = start; index < end; index++) registers.push(this.register(index));
    return registers;
  }

  upvalue(index: number): string {
    const { isEnvironment, boxed } = this.proto.upvalues[index];
    if (isEnvironment) return "this.env";
    return boxed ? `upvalues[${index}].value` : `upvalues[${index}]`;
  }

  /** A B or C operand, which is a register or a constant. */
  operand(index: number): Operand {
    return index < FIRST_CONSTANT
      ? { code: this.register(index) }
      : this.constant(index - FIRST_CONSTANT);
  }

  constant(index: number): Operand {
    const value = this.proto.constants[index];
    return { code: literal(value), known: { value } };
  }

  /** An expression that records this instruction as the frame's position. */
  get mark(): string {
    return `pcs[depth] = ${this.pc}`;
  }

  /** A statement that leaves `outcome` in `t`, or saves this frame if it is SUSPENDED. */
  await(outcome: string): string {
    return `if ((t = ${outcome}) === null) ${this.exits.waiting(this.pc)}`;
  }

  /** `await` for the slow path of an operator. */
  slow(operator: string, ...args: string[]): string {
    return this.await(`${operator}(${this.pc}, ${args.join(", ")})`);
  }
}
