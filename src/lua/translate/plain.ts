// Generated code for the operators that only plain Lua has. Each leaves its result in `t`.

import { Op } from "../compile/proto";
import type { PlainEvent } from "../runtime/plain-operators";
import { areNumbers } from "./expressions";
import type { Operand, Site } from "./site";

/** For two numbers: a test that they are a common case, and the result in that case. */
type QuickCase = (a: string, b: string) => [test: string, result: string];

const isWord = (value: string): string => `${value} >>> 0 === ${value}`;
const isCount = (value: string): string => `(${value} & 31) === ${value}`;

/** The bits of a safe integer above the lowest 32, which JavaScript's own operators take. */
const high = (value: string): string => `floor(${value} / ${2 ** 32})`;
const isSafe = (value: string): string => `Number.isSafeInteger(${value})`;

function inHalves(symbol: string): QuickCase {
  return (a, b) => {
    const low = `((${a} ${symbol} ${b}) >>> 0)`;
    const whole = `(${high(a)} ${symbol} ${high(b)}) * ${2 ** 32} + ${low}`;
    return [`${isSafe(a)} && ${isSafe(b)}`, `${isWord(a)} && ${isWord(b)} ? ${low} : ${whole}`];
  };
}

function operatorFor(opcode: Op): [PlainEvent, QuickCase] {
  switch (opcode) {
    case Op.BitAnd:
      return ["__band", inHalves("&")];
    case Op.BitOr:
      return ["__bor", inHalves("|")];
    case Op.BitXor:
      return ["__bxor", inHalves("^")];
    case Op.BitNot:
      return ["__bnot", (a) => [isSafe(a), `-1 - ${a}`]];
    case Op.ShiftLeft:
      return [
        "__shl",
        (a, b) => [
          `(${isWord(a)} || (${a} | 0) === ${a}) && ${isCount(b)}`,
          `${a} * (1 << ${b} >>> 0)`,
        ],
      ];
    case Op.ShiftRight:
      return [
        "__shr",
        (a, b) => [`${isSafe(a)} && ${a} >= 0 && ${isCount(b)}`, `floor(${a} / (1 << ${b} >>> 0))`],
      ];
    default:
      return ["__idiv", (a, b) => ["true", `floor(${a} / ${b})`]];
  }
}

/** For floor division and the bit operators. */
export function plainOperator(site: Site, opcode: Op, a: Operand, b: Operand): string {
  const [event, quickCase] = operatorFor(opcode);
  const [test, result] = quickCase(a.code, b.code);
  const slow = site.slow("operate", `"${event}"`, a.code, b.code);
  return `if (${areNumbers(a, b)} && ${test}) t = ${result}; else ${slow}`;
}

export function plainLength(site: Site, value: string): string {
  const quick = `typeof ${value} === "string" ? ${value}.length : ${value}?.array?.length`;
  const slow = site.slow("lengthThroughMetatable", value);
  return `if (${value}?.meta !== undefined || (t = ${quick}) === undefined) ${slow}`;
}
