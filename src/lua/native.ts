import { MISMATCH, type Arguments, type Param } from "./params";
import { argumentError, shownType } from "./runtime/errors";
import { evaluate } from "./runtime/evaluate";
import { machine, refuel } from "./runtime/machine";
import { retryAfterPause } from "./runtime/suspension";
import { LuaFunction, NO_RESULTS, type Code, type LuaValue, type Outcome } from "./runtime/values";

const DEFAULT_COST = 6;

/** What the reference says of a host function. */
interface Signature<Params extends readonly Param[] = readonly Param[]> {
  /** One or two sentences for the person who calls it. */
  readonly doc: string;
  readonly params: Params;
  /** The types of the results. Without it, the function returns nothing. */
  readonly returns?: string;
}

/** `Context` is what the implementation receives ahead of the checked arguments. */
export interface NativeSpec<
  Params extends readonly Param[],
  Context extends unknown[] = [],
> extends Signature<Params> {
  /** Units of work for each call. Work that grows with the input is charged by `run`. */
  readonly cost?: number;
  readonly run: (...args: [...Context, ...Arguments<Params>]) => Outcome | void;
}

/** A host function. It holds no state, so every Lua state shares it. */
export interface Native extends Signature {
  /** As Lua spells it: `print`, `math.floor` or `Vector:dot`. */
  readonly name: string;
  readonly fn: LuaFunction;
}

/** What differs between families of host functions. */
export interface Convention {
  readonly context?: () => unknown;
  /** Makes the error for a bad argument. `position` counts from 1. */
  readonly mismatch: (param: Param, position: number, got: LuaValue, missing: boolean) => unknown;
}

const STANDARD: Convention = {
  mismatch(param, position, got, missing) {
    const actual = missing ? "no value" : shownType(got);
    return argumentError(position, param.complaint ?? `${param.type} expected, got ${actual}`);
  },
};

/** Declares a function of Lua's standard library. */
export function native<const Params extends readonly Param[]>(
  name: string,
  spec: NativeSpec<Params>,
): Native {
  return createNative(name, spec, STANDARD);
}

export function createNative<Params extends readonly Param[], Context extends unknown[]>(
  name: string,
  spec: NativeSpec<Params, Context>,
  convention: Convention,
): Native {
  const { doc, params, returns } = spec;
  const fn: LuaFunction = new LuaFunction((...args) => {
    fn.run = checkedCaller(spec, convention);
    return fn.run(...args);
  });
  return { name, doc, params, returns, fn };
}

/**
 * Generates the function that checks arguments and calls `implementation`. Each host function
 * gets code of its own, because a shared loop over parameters defeats the optimiser.
 */
function checkedCaller<Params extends readonly Param[], Context extends unknown[]>(
  { params, returns, run: implementation, cost = DEFAULT_COST }: NativeSpec<Params, Context>,
  { context, mismatch }: Convention,
): Code {
  const reject = (index: number, position: number, got: LuaValue, count: number): never => {
    throw mismatch(params[index], position + 1, got, position >= count);
  };
  const checks = params.map(({ arity, type }, i) => {
    const read = (from: string, position: string): string =>
      `if ((value = read${i}(${from})) === MISMATCH) reject(${i}, ${position}, ${from}, count);
       ${from} = value;`;
    const presence = `if (count <= ${i}) reject(${i}, ${i}, undefined, count);`;
    if (arity !== "rest") return (arity === "present" ? presence : "") + read(`a${i}`, String(i));
    if (type === "any") return "";
    return `for (let i = 0; i < a${i}.length; i++) { ${read(`a${i}[i]`, `${i} + i`)} }`;
  });
  const parameters = params.map(({ arity }, i) => (arity === "rest" ? `...a${i}` : `a${i}`));
  const values = [...(context ? ["context()"] : []), ...params.map((_, i) => `a${i}`)];
  const invocation = `implementation(${values.join(", ")})`;
  const source = `function (${parameters.join(", ")}) {
    const count = arguments.length;
    let value;
    if ((machine.fuel -= ${cost}) < 0 && refuel()) return retry(this, count, ${parameters.join(", ")});
    ${checks.join("\n")}
    ${resultsOf(invocation, returns)}
  }`;
  const readers = Object.fromEntries(params.map(({ read }, i) => [`read${i}`, read]));
  const runtime = { MISMATCH, NO_RESULTS, machine, refuel, retry };
  return evaluate(source, { ...runtime, ...readers, implementation, context, reject }) as Code;
}

function resultsOf(invocation: string, returns: string | undefined): string {
  if (returns === undefined) return `return ${invocation} === null ? null : NO_RESULTS;`;
  if (!returns.includes("string")) return `return ${invocation};`;
  return `if (typeof (value = ${invocation}) === "string") machine.allocated += value.length;
    return value;`;
}

function retry(fn: LuaFunction, count: number, ...args: LuaValue[]): Outcome {
  return retryAfterPause(fn, args.slice(0, count));
}
