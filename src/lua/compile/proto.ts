import type { Code, LuaFunction, Outcome, Results } from "../runtime/values";

/** Lua 5.3's opcodes. Only plain Lua has floor division and the bit operators. */
export enum Op {
  Move,
  LoadConstant,
  LoadConstantExtra,
  LoadBoolean,
  LoadNil,
  GetUpvalue,
  GetUpvalueField,
  GetField,
  SetUpvalueField,
  SetUpvalue,
  SetField,
  NewTable,
  Self,
  Add,
  Subtract,
  Multiply,
  Modulo,
  Power,
  Divide,
  FloorDivide,
  BitAnd,
  BitOr,
  BitXor,
  ShiftLeft,
  ShiftRight,
  Negate,
  BitNot,
  Not,
  Length,
  Concat,
  Jump,
  Equal,
  Less,
  LessOrEqual,
  Test,
  TestSet,
  Call,
  TailCall,
  Return,
  ForLoop,
  ForPrepare,
  IteratorCall,
  IteratorLoop,
  SetList,
  Closure,
  Vararg,
  ExtraArgument,
}

/** One instruction, with each of its operand layouts decoded. */
export interface Instruction {
  readonly opcode: Op;
  readonly A: number;
  readonly B: number;
  readonly C: number;
  readonly Ax: number;
  readonly Bx: number;
  readonly sBx: number;
}

/** A B or C operand from this value up names a constant, not a register. */
export const FIRST_CONSTANT = 256;

export type Constant = undefined | boolean | number | string;

/** What plain Lua may write in angle brackets after the name of a local. */
export type Attribute = "const" | "close";

/** A local variable, which holds `register` from instruction `start` until before `end`. */
export interface Local {
  readonly name: string;
  readonly register: number;
  readonly start: number;
  readonly end: number;
  attribute?: Attribute;
}

export interface Upvalue {
  readonly name: string;
  /** True for `_ENV`: its fields are the globals, and the closure's `env` stands in for it. */
  readonly isEnvironment: boolean;
  /** Whether `index` is a register of the enclosing function, or else one of its upvalues. */
  readonly inRegister: boolean;
  readonly index: number;
  /** Whether the variable is ever assigned again, and so lives in a box. */
  boxed: boolean;
}

/** A compiled function. It holds no chip's state, so instances may share it. */
export interface Proto {
  readonly chunkName: string;
  /** Whether it was written in plain Lua, whose `%`, `#` and `for` are translated differently. */
  readonly isPlain: boolean;
  readonly firstLine: number;
  readonly lastLine: number;
  readonly parameterCount: number;
  readonly isVararg: boolean;
  readonly registerCount: number;
  readonly code: readonly Instruction[];
  readonly lines: readonly number[];
  readonly constants: readonly Constant[];
  readonly locals: readonly Local[];
  readonly upvalues: readonly Upvalue[];
  readonly children: readonly Proto[];
  /** The two translations, each made on first use. */
  run: Code | undefined;
  resumption: Resumption | undefined;
}

/** Places in a translated function. */
export type Entries = readonly number[] | "all";

/** Code that goes on from a saved frame, at any of `entries`. */
export interface Resumption {
  readonly entries: Entries;
  readonly run: (this: LuaFunction, frame: object, results: Results) => Outcome;
}

export function localAt(proto: Proto, register: number, pc: number): Local | undefined {
  return proto.locals.find(
    (local) => local.register === register && local.start <= pc && pc < local.end,
  );
}

export function writesRegister({ opcode, A, B }: Instruction, register: number): boolean {
  switch (opcode) {
    case Op.LoadNil:
      return register >= A && register <= A + B;
    case Op.Self:
      return register === A || register === A + 1;
    case Op.Call:
    case Op.TailCall:
    case Op.ForLoop:
    case Op.IteratorCall:
      return register >= A;
    case Op.Vararg:
      return register >= A && (B === 0 || register < A + B - 1);
    case Op.SetUpvalueField:
    case Op.SetUpvalue:
    case Op.SetField:
    case Op.SetList:
    case Op.Jump:
    case Op.Equal:
    case Op.Less:
    case Op.LessOrEqual:
    case Op.Test:
    case Op.Return:
    case Op.ExtraArgument:
      return false;
    default:
      return register === A;
  }
}
