import { FIRST_CONSTANT, type Constant, type Proto } from "../compile/proto";
import type { Captures } from "./captures";

/** The plain form calls directly. The resumable form is a generator, for use in coroutines. */
export type Form = "plain" | "resumable";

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
    readonly form: Form,
    readonly pc: number,
    private readonly captures: Captures,
  ) {}

  /** An expression that reads or assigns the register. */
  register(index: number): string {
    return this.captures.isBoxed(index, this.pc) ? `r${index}.value` : `r${index}`;
  }

  /** The registers from `start` until before `end`. */
  registers(start: number, end: number): string[] {
    return Array.from({ length: end - start }, (_, offset) => this.register(start + offset));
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
    return `pcs[${this.form === "plain" ? "depth" : "machine.depth"}] = ${this.pc}`;
  }

  /** An expression for the slow path of an operator, which may run a metamethod. */
  slow(operator: string, ...args: string[]): string {
    const call = `${operator}(${args.join(", ")})`;
    if (this.form === "plain") return `(${this.mark}, ${call})`;
    return `(${this.mark}, (t = ${call}) === null ? first(yield pending.activation) : t)`;
  }

  /** A statement that counts work and looks at the quota when that is due. */
  charge(units: number): string {
    return `if ((machine.fuel -= ${units}) < 0) { ${this.mark}; checkpoint(); }`;
  }

  /** A statement that pops this frame. */
  get leave(): string {
    return this.form === "plain" ? "machine.depth = depth - 1;" : "machine.depth--;";
  }
}
