// Generated code for operators and table access: the common case inline, else a runtime call.

import { Op } from "../compile/proto";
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

function areNumbers(...operands: Operand[]): string {
  const unproven = operands.filter(({ known }) => typeof known?.value !== "number");
  const tests = new Set(unproven.map(({ code }) => `typeof ${code} === "number"`));
  return [...tests].join(" && ") || "true";
}

export function arithmetic(site: Site, opcode: Op, a: Operand, b: Operand): string {
  const operator = ARITHMETIC.get(opcode);
  if (!operator) throw new Error(`Opcode ${opcode} has no translation`);
  const [event, formula] = operator;
  const slow = site.slow("arithmetic", `"${event}"`, a.code, b.code);
  return `${areNumbers(a, b)} ? ${formula(a.code, b.code)} : ${slow}`;
}

/** A JavaScript boolean for Equal, Less or LessOrEqual. */
export function comparison(site: Site, opcode: Op, a: Operand, b: Operand): string {
  const slow = (operator: string): string => `isTruthy(${site.slow(operator, a.code, b.code)})`;
  if (opcode === Op.Equal) {
    const identical = `${a.code} === ${b.code}`;
    if (a.known || b.known) return `(${identical})`;
    const hasMetatable = `${a.code} instanceof LuaTable && ${a.code}.meta !== undefined`;
    return `(${identical} || (${hasMetatable} && ${slow("equal")}))`;
  }
  const [symbol, operator] = opcode === Op.Less ? ["<", "less"] : ["<=", "lessOrEqual"];
  return `(${areNumbers(a, b)} ? ${a.code} ${symbol} ${b.code} : ${slow(operator)})`;
}

export function length(site: Site, value: string): string {
  return `${value} instanceof LuaTable ? ${value}.array.length : (${site.mark}, lengthOf(${value}))`;
}

/** Where `key` would be stored in the table `object`, and the test that this place is right. */
function storage(object: string, key: Operand): { test: string; place: string } {
  const isTable = `${object} instanceof LuaTable`;
  if (typeof key.known?.value === "string") {
    return { test: isTable, place: `${object}.fields[${key.code}]` };
  }
  return {
    test: `${isTable} && ${areNumbers(key)} && ${key.code} > 0`,
    place: `${object}.array[${key.code} - 1]`,
  };
}

export function index(site: Site, object: string, key: Operand): string {
  const { test, place } = storage(object, key);
  return `${test} && (t = ${place}) !== undefined ? t : ${site.slow("index", object, key.code)}`;
}

/** Like `index`, and also looks inline into an `__index` table, where methods usually are. */
export function method(site: Site, object: string, key: Operand): string {
  if (typeof key.known?.value !== "string") return index(site, object, key);
  const own = `(t = ${object}.fields[${key.code}]) !== undefined`;
  const hasClass = `(t = ${object}.meta?.fields.__index) instanceof LuaTable`;
  const inherited = `${hasClass} && (t = t.fields[${key.code}]) !== undefined`;
  const slow = site.slow("index", object, key.code);
  return `${object} instanceof LuaTable && (${own} || (${inherited})) ? t : ${slow}`;
}

export function assignment(site: Site, object: string, key: Operand, value: Operand): string {
  const { test, place } = storage(object, key);
  const isAllowed =
    typeof key.known?.value === "string"
      ? `(${place} !== undefined || ${object}.admitField(${key.code}))`
      : `${value.code} !== undefined && ${place} !== undefined`;
  const slow = site.slow("assign", object, key.code, value.code);
  return `if (${test} && ${isAllowed}) ${place} = ${value.code}; else ${slow};`;
}
