// The slow paths of the operators that only plain Lua has.

import { callable, metamethod } from "./calls";
import { runtimeError } from "./errors";
import { fitsInteger, fromBigInt, toBigInt } from "./integers";
import { machine, pcs } from "./machine";
import { describeOperand } from "./names";
import { handlerFor, lengthOf, onNumerals } from "./operators";
import { LuaTable } from "./table";
import { first, type LuaFunction, type LuaValue, type Outcome } from "./values";

const WIDE_OPERATION_COST = 60;

function onIntegers(operation: (a: bigint, b: bigint) => bigint): LuaFunction {
  return onNumerals((a, b) => {
    if (!fitsInteger(a) || !fitsInteger(b)) {
      const name = describeOperand(fitsInteger(a) ? "right" : "left");
      throw runtimeError(`number${name ? ` (${name})` : ""} has no integer representation`);
    }
    machine.fuel -= WIDE_OPERATION_COST;
    return fromBigInt(operation(toBigInt(a), toBigInt(b)));
  });
}

/** A negative count shifts right, and brings in zeros. */
function shiftLeft(value: bigint, count: bigint): bigint {
  return count <= -64n || count >= 64n ? 0n : BigInt.asUintN(64, value) << count;
}

const BUILT_IN = {
  __idiv: onNumerals((a, b) => Math.floor(a / b)),
  __band: onIntegers((a, b) => a & b),
  __bor: onIntegers((a, b) => a | b),
  __bxor: onIntegers((a, b) => a ^ b),
  __shl: onIntegers(shiftLeft),
  __shr: onIntegers((a, b) => shiftLeft(a, -b)),
  __bnot: onIntegers((a) => ~a),
};

export type PlainEvent = keyof typeof BUILT_IN;

export function operate(pc: number, event: PlainEvent, a: LuaValue, b: LuaValue): Outcome {
  pcs[machine.depth] = pc;
  const action = event === "__idiv" ? undefined : "perform bitwise operation on";
  return first(handlerFor(event, a, b, BUILT_IN[event], action).run(a, b));
}

/** `#value`, which a table's `__len` may make any value. */
export function lengthThroughMetatable(pc: number, value: LuaValue): Outcome {
  if (!(value instanceof LuaTable)) return lengthOf(pc, value);
  const handler = metamethod(value, "__len");
  if (handler === undefined) return value.length;
  pcs[machine.depth] = pc;
  return first(callable(handler).run(value, value));
}
