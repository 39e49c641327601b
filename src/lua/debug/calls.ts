// Reads the variables of the calls in progress, without counting any work. It needs a tracer.

import { FIRST_CONSTANT, Op, type Proto } from "../compile/proto";
import { frames, machine, pcs, tailCalled } from "../runtime/machine";
import { frameAt } from "../runtime/stack";
import { savedFrameAt } from "../runtime/suspension";
import { readers, type FrameValues } from "../runtime/tracing";
import { Box, type LuaFunction, type LuaValue } from "../runtime/values";

export type Binding = [name: string, value: LuaValue];

export interface Call {
  fn: LuaFunction;
  proto: Proto;
  line: number;
  name: string | undefined;
  /** Whether it is the outermost call of a coroutine. */
  startsCoroutine: boolean;
  /** In the order of their declarations, so a later one hides an earlier one of its name. */
  locals: Binding[];
  upvalues: Binding[];
  varargs: LuaValue[];
}

/** Where the running frame is, if a tracer has been told. */
export interface Place {
  pc: number;
  line: number;
}

/** The running state's Lua calls, innermost first, and no more than `most`. */
export function callsInProgress(most: number, place?: Place): Call[] {
  const calls: Call[] = [];
  for (let depth = machine.depth; depth > machine.base && calls.length < most; depth--) {
    const fn = frames[depth];
    if (fn?.proto) calls.push(callAt(depth, fn, depth === machine.depth ? place : undefined));
  }
  return calls;
}

/** The depth of the deepest frame that was there before the running call began, and is Lua's. */
export function callerDepth(): number {
  let depth = machine.depth - 1;
  if (tailCalled[machine.depth]) return depth;
  while (depth > 0 && frames[depth] === undefined) depth--;
  return depth;
}

/** The names of the globals that a function's own code reads or sets. */
export function globalsNamedIn({ code, constants, upvalues }: Proto): string[] {
  const keys = code.map(({ opcode, A, B, C }) => {
    if (opcode === Op.GetUpvalueField && upvalues[B].isEnvironment) return C;
    return opcode === Op.SetUpvalueField && upvalues[A].isEnvironment ? B : 0;
  });
  const names = keys.map((key) => (key < FIRST_CONSTANT ? 0 : constants[key - FIRST_CONSTANT]));
  return [...new Set(names.filter((name) => typeof name === "string"))];
}

function callAt(depth: number, fn: LuaFunction, place: Place | undefined): Call {
  const proto = fn.proto as Proto;
  const { pc, line } = place ?? { pc: pcs[depth], line: proto.lines[pcs[depth]] };
  const values: FrameValues | undefined = savedFrameAt(depth) ?? readers[depth]?.();
  // An error may have dropped a saved frame, and its variables with it.
  const { registers, varargs = [] } = values?.fn === fn ? values : ({} as Partial<FrameValues>);
  const locals = proto.locals
    .filter(({ name, start, end }) => registers && start <= pc && pc < end && name[0] !== "(")
    .map(({ name, register }): Binding => [name, unboxed(registers?.[register])]);
  const upvalues = proto.upvalues.flatMap(({ name, isEnvironment }, index): Binding[] =>
    isEnvironment ? [] : [[name, unboxed(fn.upvalues[index])]],
  );
  const name = frameAt(machine.depth - depth + 1)?.calledAs?.name;
  const startsCoroutine = machine.coroutine?.base === depth - 1;
  return { fn, proto, line, name, startsCoroutine, locals, upvalues, varargs };
}

function unboxed(value: unknown): LuaValue {
  return value instanceof Box ? value.value : (value as LuaValue);
}
