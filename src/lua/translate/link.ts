import * as portable from "../../math";
import type { Proto, Resumption } from "../compile/proto";
import {
  callable,
  deferTailCall,
  finishTailCalls,
  mustPauseOnEntry,
  pauseOnEntry,
} from "../runtime/calls";
import { closeLatest, closeLater } from "../runtime/closables";
import { concat, join } from "../runtime/concat";
import { Cursor } from "../runtime/cursor";
import { runtimeError, shownType } from "../runtime/errors";
import { evaluate } from "../runtime/evaluate";
import { floorModulo } from "../runtime/integers";
import { frames, isPlain, machine, refuel, pcs, sample, tailCalled } from "../runtime/machine";
import * as operators from "../runtime/operators";
import { lengthThroughMetatable, operate } from "../runtime/plain-operators";
import { BYTES } from "../runtime/sizes";
import { save, SavedFrame } from "../runtime/suspension";
import { Fields, LuaTable } from "../runtime/table";
import { joinTrace, tracing } from "../runtime/tracing";
import {
  Box,
  coerceToNumber,
  first,
  LuaFunction,
  NO_RESULTS,
  type Code,
  type LuaValue,
  type Outcome,
  type Results,
} from "../runtime/values";
import { standardLibrary } from "../stdlib";
import { ipairsStep, nextFunction } from "../stdlib/iteration";
import { entryAfter } from "./positions";
import { INLINED_NAMES, variableFor } from "./shortcuts";
import { translate, translateResumption } from "./translate";

/** Past this many, a function gets every entry that it has, and is not translated again. */
const MAX_CHOSEN_ENTRIES = 6;

/** Makes a function from compiled code, which is translated when it is first called. */
export function createClosure(
  proto: Proto,
  env: LuaTable,
  upvalues: (LuaValue | Box)[] = NO_RESULTS,
): LuaFunction {
  machine.allocated += BYTES.closure + BYTES.upvalue * upvalues.length;
  return new LuaFunction(proto.run ?? translateAndRun, upvalues, proto, env);
}

function translateAndRun(this: LuaFunction, ...args: LuaValue[]): Outcome {
  const proto = this.proto as Proto;
  this.run = proto.run ??= link(translate(proto), proto) as Code;
  return this.run(...args);
}

/** The translations for a tracer, each made on first use. */
const tracedCalls = new WeakMap<Proto, Code>();
const tracedResumptions = new WeakMap<Proto, Resumption["run"]>();

function tracedCode(proto: Proto): Code {
  if (!tracedCalls.has(proto)) tracedCalls.set(proto, link(translate(proto, true), proto) as Code);
  return tracedCalls.get(proto) as Code;
}

function tracedResumption(proto: Proto): Resumption["run"] {
  const run =
    tracedResumptions.get(proto) ??
    (link(translateResumption(proto, "all", true), proto) as Resumption["run"]);
  tracedResumptions.set(proto, run);
  return run;
}

/** Entries are added as they are needed, because each one slows the loops that it is in. */
function resumptionAt(proto: Proto, entry: number): Resumption {
  const known = proto.resumption;
  if (known && (known.entries === "all" || known.entries.includes(entry))) return known;
  const chosen = [...((known?.entries as number[] | undefined) ?? []), entry];
  const entries = chosen.length > MAX_CHOSEN_ENTRIES ? "all" : chosen;
  const run = link(translateResumption(proto, entries), proto) as Resumption["run"];
  return (proto.resumption = { entries, run });
}

class SavedLuaFrame extends SavedFrame {
  constructor(
    override readonly fn: LuaFunction,
    readonly entry: number,
    readonly registers: unknown[],
    readonly varargs: LuaValue[] | undefined,
  ) {
    super(fn);
  }

  resume(results: Results): Outcome {
    const proto = this.fn.proto as Proto;
    const run = tracing.tracer ? tracedResumption(proto) : resumptionAt(proto, this.entry).run;
    return run.call(this.fn, this, results);
  }
}

/** Where a frame that is leaving puts its registers. They end at the first null. */
const spill = new Array<unknown>(256).fill(null);

/** `entry` is where a paused loop goes on. Without it, the frame is waiting for results. */
function saveFrame(fn: LuaFunction, entry: number | null, varargs?: LuaValue[]): Outcome {
  let count = 0;
  while (spill[count] !== null) count++;
  const registers = new Array<unknown>(count);
  for (let index = 0; index < count; index++) {
    registers[index] = spill[index];
    spill[index] = null;
  }
  machine.allocated += BYTES.object + BYTES.slot * (count + (varargs?.length ?? 0));
  entry ??= entryAfter(fn.proto as Proto, pcs[machine.depth]);
  const outcome = save(new SavedLuaFrame(fn, entry, registers, varargs));
  machine.depth--;
  return outcome;
}

function mustPauseAt(pc: number): boolean {
  pcs[machine.depth] = pc;
  return refuel();
}

function loopBound(pc: number, value: LuaValue, role: string): number {
  pcs[machine.depth] = pc;
  const number = coerceToNumber(value);
  if (isPlain() && number === undefined) {
    throw runtimeError(`bad 'for' ${role} (number expected, got ${shownType(value)})`);
  }
  if (number === undefined) throw runtimeError(`'for' ${role} must be a number`);
  return number;
}

function refuseZeroStep(pc: number): never {
  pcs[machine.depth] = pc;
  throw runtimeError("'for' step is zero");
}

const inlined = standardLibrary.filter(({ name }) => INLINED_NAMES.includes(name));

/** Everything that generated code may name, beside `children`. */
const compileInRuntime = evaluate("(source, children) => eval(source)", {
  ...operators,
  ...operators.arithmetic,
  ...Object.fromEntries(inlined.map(({ name, fn }) => [variableFor(name), fn])),
  Box,
  Cursor,
  Fields,
  LuaTable,
  NO_RESULTS,
  callable,
  closeLater,
  closeLatest,
  concat,
  cosine: portable.cos,
  createClosure,
  deferTailCall,
  finishTailCalls,
  first,
  floor: Math.floor,
  floorModulo,
  frames,
  ipairsStep,
  isArray: Array.isArray,
  join,
  joinTrace,
  lengthThroughMetatable,
  loopBound,
  machine,
  mustPauseAt,
  mustPauseOnEntry,
  nextFunction,
  operate,
  pauseOnEntry,
  pcs,
  refuseZeroStep,
  sample,
  saveFrame,
  sine: portable.sin,
  spill,
  tailCalled,
  tracedCode,
  tracing,
}) as (source: string, children: readonly Proto[]) => unknown;

/**
 * V8 keeps the code of a text that it evaluates twice. It knows a longer text than this by its length
 * alone, and so would keep every edit of a long function. It never keeps a tagged template.
 */
const LONGEST_HASHED = 16_383;
const NEVER_KEPT = "0 && String.raw``;";

function link(source: string, proto: Proto): unknown {
  const code = `(${source})`;
  return compileInRuntime(code.length > LONGEST_HASHED ? NEVER_KEPT + code : code, proto.children);
}
