// Works out from the bytecode what a value was called, for error messages.

import { FIRST_CONSTANT, localAt, Op, writesRegister, type Proto } from "../compile/proto";
import { frames, machine, pcs } from "./machine";

const MAX_PATH_PARTS = 8;

export interface VariableName {
  kind: "local" | "upvalue" | "global" | "field" | "method";
  name: string;
}

/** A role in the running instruction, or a register. */
export type Operand = "indexed" | "called" | "left" | "right" | number;

/** Such as "global 'x'", if the running instruction's operand has a name. */
export function describeOperand(operand: Operand): string | undefined {
  const proto = frames[machine.depth]?.proto;
  const variable = proto && operandName(proto, pcs[machine.depth], operand);
  return variable && `${variable.kind} '${variable.name}'`;
}

/** The name by which the frame at `level` (1 is the running one) is calling a function. */
export function calledName(level: number): VariableName | undefined {
  const depth = machine.depth - level + 1;
  const proto = depth > machine.base ? frames[depth]?.proto : undefined;
  return proto && operandName(proto, pcs[depth], "called");
}

function operandName(proto: Proto, pc: number, operand: Operand): VariableName | undefined {
  if (typeof operand === "number") return registerName(proto, operand, pc);
  const { opcode, A, B, C } = proto.code[pc];
  if (operand === "called") {
    return opcode === Op.Call || opcode === Op.TailCall ? registerName(proto, A, pc) : undefined;
  }
  if (operand !== "indexed") {
    const register = operand === "left" || opcode === Op.Negate || opcode === Op.BitNot ? B : C;
    const isOperator = opcode >= Op.Add && opcode <= Op.Length;
    return isOperator && register < FIRST_CONSTANT ? registerName(proto, register, pc) : undefined;
  }
  if (opcode === Op.GetField || opcode === Op.Self) return registerName(proto, B, pc);
  if (opcode === Op.SetField) return registerName(proto, A, pc);
  if (opcode === Op.GetUpvalueField) return { kind: "upvalue", name: proto.upvalues[B].name };
  if (opcode === Op.SetUpvalueField) return { kind: "upvalue", name: proto.upvalues[A].name };
  return undefined;
}

export function registerName(proto: Proto, register: number, pc: number): VariableName | undefined {
  const local = localAt(proto, register, pc);
  if (local) return { kind: "local", name: local.name };
  const writer = lastWriter(proto, register, pc);
  if (writer === undefined) return undefined;

  const { opcode, B, C } = proto.code[writer];
  if (opcode === Op.Move) return registerName(proto, B, writer);
  if (opcode === Op.GetUpvalue) return { kind: "upvalue", name: proto.upvalues[B].name };
  if (opcode !== Op.GetUpvalueField && opcode !== Op.GetField && opcode !== Op.Self) {
    return undefined;
  }
  const name = keyName(proto, C, writer);
  if (name === undefined) return undefined;
  if (opcode === Op.Self) return { kind: "method", name };
  const isGlobal = opcode === Op.GetUpvalueField && proto.upvalues[B].isEnvironment;
  return { kind: isGlobal ? "global" : "field", name };
}

/** A constant string key. Functions with many constants load theirs into a register first. */
function keyName(proto: Proto, operand: number, pc: number): string | undefined {
  let index = operand - FIRST_CONSTANT;
  if (index < 0 && pc > 0 && !localAt(proto, operand, pc)) {
    const { opcode, A, Bx } = proto.code[pc - 1];
    if (opcode === Op.LoadConstant && A === operand) index = Bx;
  }
  const key = proto.constants[index];
  return typeof key === "string" ? key : undefined;
}

/** Such as "ui.list", for a value that was read through a chain of fields. */
export function registerPath(
  proto: Proto,
  register: number,
  pc: number,
  partsLeft = MAX_PATH_PARTS,
): string | undefined {
  const own = registerName(proto, register, pc);
  const writer = own?.kind === "field" && partsLeft > 1 && lastWriter(proto, register, pc);
  if (!own || typeof writer !== "number") return own?.name;
  const { opcode, B } = proto.code[writer];
  const outer =
    opcode === Op.GetUpvalueField
      ? proto.upvalues[B].name
      : opcode === Op.GetField && registerPath(proto, B, writer, partsLeft - 1);
  return outer ? `${outer}.${own.name}` : own.name;
}

function lastWriter(proto: Proto, register: number, before: number): number | undefined {
  for (let pc = before - 1; pc >= 0; pc--) {
    if (writesRegister(proto.code[pc], register)) return pc;
  }
  return undefined;
}
