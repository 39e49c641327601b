import { localAt } from "../compile/proto";
import { native } from "../native";
import * as t from "../params";
import { Coroutine } from "../runtime/coroutine";
import { argumentError, runtimeError } from "../runtime/errors";
import { charge, currentState, machine, pcs } from "../runtime/machine";
import { captureStack, formatTraceback, frameAt, type StackFrame } from "../runtime/stack";
import { LuaTable } from "../runtime/table";
import { coerceToString, type LuaFunction, type LuaValue } from "../runtime/values";

const functionOrLevel = t.either("functionOrLevel", t.func, t.integer);

/** Level 0 is the host function that asks. */
function locate(target: LuaFunction | number): StackFrame | undefined {
  if (typeof target !== "number") return { fn: target, line: -1, calledAs: undefined };
  return target === 0 ? { fn: undefined, line: -1, calledAs: undefined } : frameAt(target);
}

function functionAt(target: LuaFunction | number): LuaFunction | undefined {
  const frame = locate(target);
  if (!frame) throw argumentError(1, "invalid level");
  return frame.fn;
}

function describe({ fn, line, calledAs }: StackFrame, option: string): Record<string, LuaValue> {
  const proto = fn?.proto;
  switch (option) {
    case "S":
      return {
        source: proto ? `@${proto.chunkName}` : "=[C]",
        short_src: proto?.chunkName ?? "[C]",
        linedefined: proto?.firstLine ?? -1,
        lastlinedefined: proto?.lastLine ?? -1,
        what: !proto ? "C" : proto.firstLine === 0 ? "main" : "Lua",
      };
    case "l":
      return { currentline: line };
    case "n":
      return { name: calledAs?.name, namewhat: calledAs?.kind ?? "" };
    case "u":
      return {
        nups: proto?.upvalues.filter((upvalue) => !upvalue.isEnvironment).length ?? 0,
        nparams: proto?.parameterCount ?? 0,
        isvararg: proto?.isVararg ?? true,
      };
    // As in Starfall, the stack never hands out its functions.
    case "f":
    case "L":
      return {};
    default:
      throw argumentError(2, "invalid option");
  }
}

export const debugLibrary = [
  native("debug.getinfo", {
    doc: 'Describes a function, or the one running at a stack level. `fields` picks from "Slnu".',
    params: [functionOrLevel, t.optional(t.text("fields"), "Slnu")],
    returns: "table?",
    cost: 100,
    run(target, fields) {
      const frame = locate(target);
      if (!frame) return undefined;
      const parts = [...new Set(fields)].flatMap((option) =>
        Object.entries(describe(frame, option)),
      );
      return LuaTable.record(Object.fromEntries(parts));
    },
  }),
  native("debug.getlocal", {
    doc: "Returns the name of a function's parameter, or of a local variable at a stack level.",
    params: [functionOrLevel, t.integer("index")],
    returns: "string?",
    cost: 100,
    run(target, index) {
      const isLevel = typeof target === "number";
      const proto = (isLevel ? frameAt(target)?.fn : target)?.proto;
      if (!proto || index < 1 || (!isLevel && index > proto.parameterCount)) return undefined;
      charge(proto.locals.length);
      return localAt(proto, index - 1, isLevel ? pcs[machine.depth - target + 1] : 0)?.name;
    },
  }),
  native("debug.traceback", {
    doc: "Returns `message` followed by the calls that are in progress.",
    params: [t.any("message"), t.any("level")],
    returns: "string",
    run(message, level) {
      if (message instanceof Coroutine) [message, level] = [level, 1];
      const text = coerceToString(message);
      if (text === undefined && message !== undefined) return message;

      const stack = captureStack(typeof level === "number" && level > 1 ? Math.trunc(level) : 1);
      return (text === undefined ? "" : `${text}\n`) + formatTraceback(stack);
    },
  }),
  native("getfenv", {
    doc: "Returns the table in which a function, or the one at a stack level, finds its globals.",
    params: [t.optional(functionOrLevel, 1)],
    returns: "table",
    run: (target) => functionAt(target)?.env ?? currentState().globals,
  }),
  native("setfenv", {
    doc: "Sets the table in which a function, or the one at a stack level, finds its globals.",
    params: [functionOrLevel, t.table("environment")],
    returns: "function",
    run(target, environment) {
      const fn = functionAt(target);
      if (!fn?.proto) throw runtimeError("'setfenv' cannot change environment of given object");
      fn.env = environment;
      return fn;
    },
  }),
];
