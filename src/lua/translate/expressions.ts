// Generated code for operators and table access: the common case inline, else a runtime call.
// Each statement leaves its result in `t`. A property that only tables have is the quickest test
// for one, because reading it from any other Lua value gives undefined.

import { Op } from "../compile/proto";
import { SCAN_SHIFT } from "../runtime/sizes";
import type { Operand, Site } from "./site";

type Formula = (a: string, b: string) => string;

const ARITHMETIC = new Map<Op, [event: string, formula: Formula]>([
  [Op.Add, ["__add", (a, b) => `${a} + ${b}`]],
  [Op.Subtract, ["__sub", (a, b) => `${a} - ${b}`]],
  [Op.Multiply, ["__mul", (a, b) => `${a} * ${b}`]],
  [Op.Divide, ["__div", (a, b) => `${a} / ${b}`]],
  [Op.Modulo, ["__mod", (a, b) => `${a} - floor(${a} / ${b}) * ${b}`]],
  [Op.Power, ["__pow", (a, b) => (b === "2" ? `${a} * ${a}` : `power(${a}, ${b})`)]],
  [Op.Negate, ["__unm", (a) => `-${a}`]],
]);

export function truthy(value: string): string {
  return `(${value} !== undefined && ${value} !== false)`;
}

export function areNumbers(a: Operand, b = a): string {
  const tests = (a.code === b.code ? [a] : [a, b])
    .filter(({ known }) => typeof known?.value !== "number")
    .map(({ code }) => `typeof ${code} === "number"`);
  return tests.join(" && ") || "true";
}

export function arithmetic(site: Site, opcode: Op, a: Operand, b: Operand): string {
  const operator = ARITHMETIC.get(opcode);
  if (!operator) throw new Error(`Opcode ${opcode} has no translation`);
  const [event, usual] = operator;
  const isPlainModulo = opcode === Op.Modulo && site.proto.isPlain;
  const formula: Formula = isPlainModulo ? (x, y) => `floorModulo(${x}, ${y})` : usual;
  const operands = `${a.code}, ${b.code}`;
  const slow = site.await(`first(${event}(${site.pc}, ${operands}).run(${operands}))`);
  return `if (${areNumbers(a, b)}) t = ${formula(a.code, b.code)}; else ${slow}`;
}

/** For Equal, Less or LessOrEqual. */
export function comparison(site: Site, opcode: Op, a: Operand, b: Operand): string {
  const slow = (operator: string): string => site.slow(operator, a.code, b.code);
  if (opcode === Op.Equal) {
    const identical = `t = ${a.code} === ${b.code}`;
    if (a.known || b.known) return `${identical};`;
    const meta = site.proto.isPlain ? `(${a.code}.meta ?? ${b.code}?.meta)` : `${a.code}.meta`;
    const hasMetatable = `typeof ${a.code} === "object" && ${meta} !== undefined`;
    return `if (typeof ${a.code} === "string") machine.fuel -= ${a.code}.length >> ${SCAN_SHIFT};
      if (!(${identical}) && ${hasMetatable}) ${slow("equal")}`;
  }
  const [symbol, operator] = opcode === Op.Less ? ["<", "less"] : ["<=", "lessOrEqual"];
  return `if (${areNumbers(a, b)}) t = ${a.code} ${symbol} ${b.code}; else ${slow(operator)}`;
}

/** An expression, as it runs no metamethod. */
export function length(site: Site, value: string): string {
  return `${value}?.array?.length ?? lengthOf(${site.pc}, ${value})`;
}

/** An expression for what `object` holds at `key`, where that is quick to find, or undefined. */
function stored(object: string, key: Operand): string {
  if (typeof key.known?.value === "string") return `${object}?.fields?.[${key.code}]`;
  const isPosition = `${areNumbers(key)} && ${key.code} > 0`;
  return `${isPosition} ? ${object}?.array?.[${key.code} - 1] : undefined`;
}

/** Whether `key` is a string short enough to look up without counting its length. */
function isName(key: Operand): string {
  return `typeof ${key.code} === "string" && ${key.code}.length < ${1 << SCAN_SHIFT}`;
}

export function index(site: Site, object: string, key: Operand): string {
  const found = key.known
    ? stored(object, key)
    : `${isName(key)} ? ${object}?.fields?.[${key.code}] : ${stored(object, key)}`;
  return `if ((t = ${found}) === undefined) ${site.slow("index", object, key.code)}`;
}

/** Like `index`, and also looks inline into an `__index` table, where methods usually are. */
export function method(site: Site, object: string, key: Operand): string {
  if (typeof key.known?.value !== "string") return index(site, object, key);
  const inherited = stored(`((t = ${object}?.meta)?.methods ?? t?.fields.__index)`, key);
  const slow = site.slow("index", object, key.code);
  return `if ((t = ${stored(object, key)} ?? ${inherited}) === undefined) ${slow}`;
}

export function assignment(site: Site, object: string, key: Operand, value: Operand): string {
  const slow = site.slow("assign", object, key.code, value.code);
  if (typeof key.known?.value === "string") {
    const isAllowed = `${stored(object, key)} !== undefined || ${object}?.admitField?.(${key.code})`;
    return `if (${isAllowed}) ${object}.fields[${key.code}] = ${value.code}; else ${slow}`;
  }
  const isAllowed = `${value.code} !== undefined && (${stored(object, key)}) !== undefined`;
  const inList = `if (${isAllowed}) ${object}.array[${key.code} - 1] = ${value.code};`;
  if (key.known) return `${inList} else ${slow}`;
  const hasName = `${isName(key)} && ${object}?.fields?.[${key.code}] !== undefined`;
  return `${inList} else if (${hasName}) ${object}.fields[${key.code}] = ${value.code}; else ${slow}`;
}

/** For the registers from `start` to `last`. */
export function concatenation(site: Site, start: number, last: number): string {
  const parts = site.registers(start, last + 1);
  const joined = parts.reduceRight((right, left) => `join(${left}, ${right})`);
  const slow = site.slow("concat", String(start), `[${parts.join(", ")}]`);
  return `if ((t = ${joined}) === undefined) ${slow}`;
}
