// Inline code for the library calls that hot loops make. The name that a function is called by is
// only a guess at what it is: the code checks, and otherwise makes the ordinary call.

import { Op } from "../compile/proto";
import { registerName } from "../runtime/names";
import type { ValueList } from "./calls";
import type { Site } from "./site";

export interface Shortcut {
  test: string;
  results: string[];
}

/** Gives nothing for a number of arguments that it does not handle. */
type Inliner = (args: string[]) => Shortcut | undefined;

const isNumber = (value: string): string => `typeof ${value} === "number"`;
const isWord = (value: string): string =>
  `${isNumber(value)} && ((${value} | 0) === ${value} || ${value} >>> 0 === ${value})`;
const isTable = (value: string): string => `${value}?.fields !== undefined`;

function taking(
  count: number,
  accepts: (value: string) => string,
  formula: (...args: string[]) => string | string[],
): Inliner {
  return (args) =>
    args.length === count
      ? { test: args.map(accepts).join(" && "), results: [formula(...args)].flat() }
      : undefined;
}

/** For two to four arguments. */
function folding(
  accepts: (value: string) => string,
  combine: (a: string, b: string) => string,
): Inliner {
  return (args) =>
    args.length >= 2 && args.length <= 4
      ? { test: args.map(accepts).join(" && "), results: [args.reduce((a, b) => combine(a, b))] }
      : undefined;
}

const asInJavaScript = ["abs", "ceil", "floor", "sqrt"].map((name): [string, Inliner] => [
  `math.${name}`,
  taking(1, isNumber, (x) => `Math.${name}(${x})`),
]);

const INLINERS: [name: string, inliner: Inliner][] = [
  ...asInJavaScript,
  ["math.sin", taking(1, isNumber, (x) => `sine(${x})`)],
  ["math.cos", taking(1, isNumber, (x) => `cosine(${x})`)],
  ["math.min", folding(isNumber, (a, b) => `((t = ${a}) < ${b} ? t : ${b})`)],
  ["math.max", folding(isNumber, (a, b) => `((t = ${a}) > ${b} ? t : ${b})`)],
  ["bit.band", folding(isWord, (a, b) => `${a} & ${b}`)],
  ["bit.bxor", folding(isWord, (a, b) => `${a} ^ ${b}`)],
  ["bit.bor", folding(isWord, (a, b) => `${a} | ${b}`)],
  ["bit.bnot", taking(1, isWord, (x) => `~${x}`)],
  ["bit.lshift", taking(2, isWord, (x, count) => `${x} << ${count}`)],
  ["bit.arshift", taking(2, isWord, (x, count) => `${x} >> ${count}`)],
  ["bit.rshift", taking(2, isWord, (x, count) => `(${x} >>> ${count}) | 0`)],
  ["ipairs", taking(1, isTable, (list) => ["ipairsStep", list, "0"])],
  ["pairs", taking(1, isTable, (table) => ["nextFunction", table, "undefined"])],
  [
    "setmetatable",
    ([table, meta, extra]) =>
      meta === undefined || extra !== undefined
        ? undefined
        : {
            test: `${isTable(table)} && ${table}.meta === undefined && ${isTable(meta)}`,
            results: [`(${table}.meta = ${meta}, ${table})`],
          },
  ],
  [
    "string.byte",
    ([text, at, extra]) =>
      at === undefined || extra !== undefined
        ? undefined
        : {
            test: `typeof ${text} === "string" && ${isNumber(at)} && ${at} >= 1 && ${at} <= ${text}.length`,
            results: [`${text}.charCodeAt(${at} - 1)`],
          },
  ],
];

/** The library functions that generated code may name, by `variableFor`. */
export const INLINED_NAMES = [...INLINERS.map(([name]) => name), "select"];

export function variableFor(name: string): string {
  return `library_${name.replace(".", "_")}`;
}

/** Such as `floor`, `mfloor` or `math_floor`. The first match wins. */
const ENDINGS = INLINERS.map(([name, inliner]) => ({
  name,
  inliner,
  ending: name.slice(name.indexOf(".") + 1),
}));

export function shortcutFor(site: Site, callee: string, args: ValueList): Shortcut | undefined {
  const { A } = site.proto.code[site.pc];
  const calledAs = registerName(site.proto, A, site.pc)?.name.toLowerCase();
  if (calledAs === "select") return selection(site, callee, args);
  const match = ENDINGS.find(({ ending }) => calledAs?.endsWith(ending));
  const shortcut = match?.inliner(
    args.open === undefined ? args.fixed : [...args.fixed, args.open],
  );
  if (!match || !shortcut) return undefined;
  return { ...shortcut, test: `${callee} === ${variableFor(match.name)} && ${shortcut.test}` };
}

/** `select("#", ...)`, and `select(n, ...)` where only the first result is wanted. */
function selection(site: Site, callee: string, { fixed, open }: ValueList): Shortcut | undefined {
  const { code } = site.proto;
  if (fixed.length !== 1 || open === undefined || code[site.pc - 1].opcode !== Op.Vararg) {
    return undefined;
  }
  const [index] = fixed;
  const wantsOne = code[site.pc].C === 2;
  const picksOne = `${wantsOne} && ${isNumber(index)} && ${index} >= 1`;
  return {
    test: `${callee} === ${variableFor("select")} && (${picksOne} || ${index} === "#")`,
    results: [`${index} === "#" ? ${open}.length : ${open}[floor(${index}) - 1]`],
  };
}
