import type { Proto } from "../compile/proto";
import { callable, checkEntry, deferTailCall, finishTailCalls } from "../runtime/calls";
import { Cursor } from "../runtime/cursor";
import { runtimeError } from "../runtime/errors";
import { checkpoint, frames, machine, pcs, tailCalled } from "../runtime/machine";
import { lengthOf, operators, pending, power, resumableOperators } from "../runtime/operators";
import { Fields, LuaTable } from "../runtime/table";
import {
  Box,
  coerceToNumber,
  first,
  isTruthy,
  LuaFunction,
  NO_RESULTS,
  type Activation,
  type Code,
  type LuaValue,
  type ResumableCode,
  type Results,
} from "../runtime/values";
import { evaluate } from "../runtime/evaluate";
import { ipairsStep, nextFunction } from "../stdlib/iteration";
import type { Form } from "./site";
import { translate } from "./translate";

/** Makes a function from compiled code. Each form is translated when it is first called. */
export function createClosure(
  proto: Proto,
  env: LuaTable,
  upvalues: (LuaValue | Box)[] = NO_RESULTS,
): LuaFunction {
  const run = proto.run ?? translateAndRun;
  return new LuaFunction(run, proto.resumable ?? translateAndStart, proto, env, upvalues);
}

function translateAndRun(this: LuaFunction, ...args: LuaValue[]): Results {
  const proto = this.proto as Proto;
  this.run = proto.run ??= link(proto, "plain") as Code;
  return this.run(...args);
}

function translateAndStart(this: LuaFunction, ...args: LuaValue[]): Activation {
  const proto = this.proto as Proto;
  this.resumable = proto.resumable ??= link(proto, "resumable") as ResumableCode;
  return this.resumable(...args);
}

function loopBound(value: LuaValue, role: string): number {
  const number = coerceToNumber(value);
  if (number === undefined) throw runtimeError(`'for' ${role} must be a number`);
  return number;
}

/** Everything that generated code may name, beside the operators and `children`. */
const RUNTIME = {
  Box,
  Cursor,
  Fields,
  LuaFunction,
  LuaTable,
  NO_RESULTS,
  callable,
  checkEntry,
  checkpoint,
  createClosure,
  deferTailCall,
  finishTailCalls,
  first,
  floor: Math.floor,
  frames,
  ipairsStep,
  isArray: Array.isArray,
  isTruthy,
  lengthOf,
  loopBound,
  machine,
  nextFunction,
  pcs,
  pending,
  power,
  tailCalled,
};

function link(proto: Proto, form: Form): unknown {
  const slowPaths = form === "plain" ? operators : resumableOperators;
  return evaluate(translate(proto, form), { ...RUNTIME, ...slowPaths, children: proto.children });
}
