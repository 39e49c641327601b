import { compile } from "../compile/compile";
import { Op, type Proto } from "../compile/proto";
import { LuaSyntaxError } from "../compile/syntax-error";
import { call } from "../runtime/calls";
import { FatalError, LuaError, toLuaError } from "../runtime/errors";
import { frames, machine } from "../runtime/machine";
import { LuaState } from "../runtime/state";
import { withTracer, type Tracer } from "../runtime/tracing";
import { all, coerceToString, first, typeName, type LuaValue } from "../runtime/values";
import { createClosure } from "../translate/link";
import type { Call } from "./calls";

const CHUNK_NAME = "expression";
/** Under half a second of simulated time. */
const MAX_WORK = 3e8;
const NO_CALLS = "a condition cannot call functions, as they could change the run";

export type Evaluation = { values: LuaValue[] } | { error: string };

/** Refuses the calls that a metamethod would make on a condition's behalf. */
const REFUSING_CALLS: Tracer = {
  enter() {
    if (frames[machine.depth]?.proto?.chunkName !== CHUNK_NAME) throw new FatalError(NO_CALLS);
  },
  line() {},
  fail() {},
};

/** Lua text, as a byte string, to be evaluated among a call's variables. */
export class Expression {
  /** By the variables that it takes. */
  private readonly compiled = new Map<string, Proto>();

  /** A condition may not call functions, and so cannot change anything. */
  constructor(
    private readonly source: string,
    private readonly isCondition = false,
  ) {}

  /** Its work and memory are not counted against `state`, which need not be running. */
  evaluate({ fn, locals, upvalues, varargs }: Call, state: LuaState): Evaluation {
    const visible = new Map(
      [...upvalues, ...locals].filter(([name]) => this.source.includes(name)),
    );
    const before = { ...machine };
    machine.state = undefined;
    try {
      const chunk = createClosure(this.protoFor([...visible.keys()]), fn.env ?? state.globals);
      const run = (): LuaValue[] => all(call(first(call(chunk)), ...visible.values(), ...varargs));
      const tracer = this.isCondition ? REFUSING_CALLS : undefined;
      return { values: withTracer(tracer, () => standInFor(state).enter(run)) };
    } catch (thrown) {
      return { error: messageOf(thrown) };
    } finally {
      Object.assign(machine, before);
    }
  }

  private protoFor(names: string[]): Proto {
    const parameters = [...names, "..."].join(", ");
    const known = this.compiled.get(parameters);
    if (known) return known;
    // On its own first, so that a syntax error speaks only of what was typed.
    const alone = compile(`return ${this.source}`, CHUNK_NAME);
    const calls = alone.code.some(({ opcode }) => opcode === Op.Call || opcode === Op.TailCall);
    if (this.isCondition && calls) throw new LuaError(NO_CALLS);
    const proto = compile(`return function(${parameters}) return ${this.source}\nend`, CHUNK_NAME);
    this.compiled.set(parameters, proto);
    return proto;
  }
}

function standInFor({ owner, memory, globals, stringMeta }: LuaState): LuaState {
  const state = Object.assign(new LuaState(0, owner, memory.limit), { globals, stringMeta });
  state.memory.outsiders = memory.outsiders;
  state.onCheckpoint = () => {
    if (state.work > MAX_WORK) throw new FatalError("it ran for too long, and was stopped");
  };
  return state;
}

function messageOf(thrown: unknown): string {
  if (thrown instanceof LuaSyntaxError) return thrown.reason;
  return errorText(toLuaError(thrown)).replace(new RegExp(`^${CHUNK_NAME}:\\d+: `), "");
}

/** An error's text, without running any `__tostring`. */
export function errorText({ value }: LuaError): string {
  return coerceToString(value) ?? `(error object is a ${typeName(value)} value)`;
}
