import { MISMATCH, type Arguments, type Param } from "./params";
import { argumentError } from "./runtime/errors";
import { evaluate } from "./runtime/evaluate";
import { checkpoint, machine } from "./runtime/machine";
import {
  LuaFunction,
  NO_RESULTS,
  typeName,
  type Activation,
  type Code,
  type LuaValue,
  type ResumableCode,
  type Results,
} from "./runtime/values";

const DEFAULT_COST = 8;

/** What the reference says of a host function. */
export interface Signature<Params extends readonly Param[] = readonly Param[]> {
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
  readonly run: (...args: [...Context, ...Arguments<Params>]) => Results | void;
  /** Used instead of `run` inside coroutines, for functions that yield or let their callee. */
  readonly resumable?: (...args: [...Context, ...Arguments<Params>]) => Activation;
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
    const actual = missing ? "no value" : typeName(got);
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
  const { doc, params, returns, run, resumable, cost = DEFAULT_COST } = spec;
  const bind = (implementation: unknown, hasResults: boolean): unknown =>
    checkedCaller(params, implementation, { ...convention, cost, hasResults });

  const fn: LuaFunction = new LuaFunction((...args) => {
    fn.run = bind(run, returns !== undefined) as Code;
    return fn.run(...args);
  });
  if (resumable) {
    let start: ResumableCode | undefined;
    fn.resumable = (...args) => (start ??= bind(resumable, true) as ResumableCode).apply(fn, args);
  }
  return { name, doc, params, returns, fn };
}

/**
 * Generates the function that checks arguments and calls `implementation`. Each host function
 * gets code of its own, because a shared loop over parameters defeats the optimiser.
 */
function checkedCaller(
  params: readonly Param[],
  implementation: unknown,
  { context, mismatch, cost, hasResults }: Convention & { cost: number; hasResults: boolean },
): unknown {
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
    if ((machine.fuel -= ${cost}) < 0) checkpoint();
    ${checks.join("\n")}
    return ${hasResults ? invocation : `(${invocation}, NO_RESULTS)`};
  }`;
  const readers = Object.fromEntries(params.map(({ read }, i) => [`read${i}`, read]));
  const runtime = { MISMATCH, NO_RESULTS, machine, checkpoint };
  return evaluate(source, { ...runtime, ...readers, implementation, context, reject });
}
