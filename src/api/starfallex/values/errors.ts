// StarfallEx's errors: `error` adds no position, and library errors are caught as tables.

import { LibraryError } from "../../../chip/failure";
import {
  all,
  call,
  captureStack,
  FatalError,
  formatTraceback,
  LuaError,
  LuaFunction,
  LuaTable,
  NO_RESULTS,
  protectedCall,
  t,
  toText,
  where,
  withSuccess,
  type LuaValue,
  type Protection,
} from "../../../lua";
import { api } from "../../core/declare";

function tracebackOf(error: LuaError): string {
  return formatTraceback(error.stack ?? captureStack());
}

function caughtValue(error: LuaError): LuaValue {
  if (!(error instanceof LibraryError)) return error.value;
  const [, file, line] = /^(.*):(\d+): $/s.exec(error.position) ?? [];
  const caught = LuaTable.record({
    message: error.value,
    file,
    line: line && Number(line),
    traceback: tracebackOf(error),
  });
  caught.meta = LuaTable.record({
    __tostring: new LuaFunction(() => error.value, [error.value]),
  });
  return caught;
}

const reporting: Protection = {
  succeed: withSuccess,
  recover: (error) => [false, caughtValue(error)],
};

const handledBy = (handler: LuaFunction): Protection => ({
  succeed: withSuccess,
  recover: (error) => [false, ...all(call(handler, caughtValue(error), tracebackOf(error)))],
  held: handler,
});

const caughtBy = (handler: LuaFunction | undefined): Protection => ({
  succeed: () => NO_RESULTS,
  recover(error) {
    if (handler) call(handler, caughtValue(error));
    return NO_RESULTS;
  },
  held: handler,
});

export const errorLibrary = [
  api("error", {
    doc: "Throws a value. `pcall` gives it back as it is.",
    params: [t.any("message"), t.optional(t.number("level"), 1)],
    run(_, message, level) {
      throw new LuaError(message, captureStack(Math.max(level | 0, 1)));
    },
  }),
  api("throw", {
    doc: "Throws an error that `pcall` gives as a table with `message`, `file` and `line`.",
    params: [t.any("message"), t.optional(t.number("level"), 1), t.truthy("uncatchable")],
    run(_, message, level, uncatchable) {
      const error = new LibraryError(toText(message), where(level | 0));
      if (uncatchable) throw new FatalError(error.value);
      throw error;
    },
  }),
  api("pcall", {
    doc: "Calls a function and catches its error. Returns true and the results, or false and the error.",
    params: [t.any("callback"), t.rest(t.any("arguments"))],
    returns: "boolean, ...",
    run: (_, callback, args) => protectedCall(callback, args, reporting),
  }),
  api("xpcall", {
    doc: "Like `pcall`, but passes an error and its traceback through `handler`.",
    params: [t.any("callback"), t.func("handler"), t.rest(t.any("arguments"))],
    returns: "boolean, ...",
    run: (_, callback, handler, args) => protectedCall(callback, args, handledBy(handler)),
  }),
  api("try", {
    doc: "Calls a function, and passes any error to `catch`.",
    params: [t.any("callback"), t.optional(t.func("catch"))],
    run: (_, callback, handler) => protectedCall(callback, [], caughtBy(handler)),
  }),
];
