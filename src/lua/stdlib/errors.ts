import { native } from "../native";
import * as t from "../params";
import { call, catchable, protectedCall, type Protection } from "../runtime/calls";
import { LuaError } from "../runtime/errors";
import { machine, unwindTo } from "../runtime/machine";
import { where } from "../runtime/stack";
import { coerceToString, first, isTruthy, type LuaValue, type Results } from "../runtime/values";

export function withSuccess(results: Results): LuaValue[] {
  return Array.isArray(results) ? [true, ...results] : [true, results];
}

function positioned(value: LuaValue, level: number): LuaError {
  const text = level > 0 ? coerceToString(value) : undefined;
  return new LuaError(text === undefined ? value : where(level) + text);
}

const reportingValue: Protection = {
  succeed: withSuccess,
  recover: (error) => [false, error.value],
};

/** An error in the handler is not handled again. */
function runHandler(handler: LuaValue, value: LuaValue): LuaValue {
  const { depth } = machine;
  try {
    return first(call(handler, value));
  } catch (thrown) {
    catchable(thrown);
    unwindTo(depth);
    return "error in error handling";
  }
}

function handledBy(handler: LuaValue): Protection {
  return {
    succeed: withSuccess,
    recover: (error) => [false, runHandler(handler, error.value)],
    held: handler,
  };
}

export const errorLibrary = [
  native("error", {
    doc: "Throws a value. A string gains the position of the caller, or of its caller at level 2.",
    params: [t.any("message"), t.optional(t.integer("level"), 1)],
    run(message, level) {
      throw positioned(message, level);
    },
  }),
  native("assert", {
    doc: "Throws `message` if `condition` is nil or false. Otherwise returns its arguments.",
    params: [t.present("condition"), t.rest(t.any("message"))],
    returns: "...",
    run(condition, others) {
      if (isTruthy(condition)) return others.length === 0 ? condition : [condition, ...others];
      const message = others.length === 0 ? "assertion failed!" : coerceToString(others[0]);
      // Where the message is not text, LuaJIT throws the last argument.
      throw message === undefined ? new LuaError(others.at(-1)) : positioned(message, 1);
    },
  }),
  native("pcall", {
    doc: "Calls a function and catches its error. Returns true and the results, or false and the error.",
    params: [t.present("callback"), t.rest(t.any("arguments"))],
    returns: "boolean, ...",
    run: (callback, args) => protectedCall(callback, args, reportingValue),
  }),
  native("xpcall", {
    doc: "Like `pcall`, but passes an error through `handler` while the failed stack can still be read.",
    params: [t.present("callback"), t.func("handler"), t.rest(t.any("arguments"))],
    returns: "boolean, ...",
    run: (callback, handler, args) => protectedCall(callback, args, handledBy(handler)),
  }),
];
