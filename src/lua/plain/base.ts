import { native, type Native } from "../native";
import * as t from "../params";
import { callable, metamethod } from "../runtime/calls";
import { argumentError, LuaError } from "../runtime/errors";
import { charge, currentState, machine, pcs } from "../runtime/machine";
import { index, toText } from "../runtime/operators";
import { where } from "../runtime/stack";
import { andThen } from "../runtime/suspension";
import { LuaTable } from "../runtime/table";
import {
  all,
  coerceToNumber,
  first,
  isTruthy,
  NO_RESULTS,
  typeName,
  type LuaValue,
  type Outcome,
} from "../runtime/values";
import { parseInBase } from "../stdlib/base";
import { ipairsStep, nextFunction } from "../stdlib/iteration";

const BYTES_PER_KILOBYTE = 1024;
const HANDLER_COST = 10;

function errorAt(level: number, value: LuaValue): LuaError {
  return new LuaError(typeof value === "string" ? where(level) + value : value);
}

function pairs(value: LuaValue): Outcome {
  const handler = metamethod(value, "__pairs");
  if (handler !== undefined) {
    charge(HANDLER_COST);
    return andThen(callable(handler).run(value), (results) => {
      const [iterator, subject, control] = all(results);
      return [iterator, subject, control];
    });
  }
  if (value instanceof LuaTable) return [nextFunction, value, undefined];
  throw argumentError(1, `table expected, got ${typeName(value)}`);
}

function collectGarbage(option: string): LuaValue {
  if (option === "count")
    return (currentState().memory.used + machine.allocated) / BYTES_PER_KILOBYTE;
  if (option === "step" || option === "isrunning") return true;
  if (option === "incremental" || option === "generational") return "incremental";
  if (/^(?:collect|stop|restart|setpause|setstepmul)$/.test(option)) return 0;
  throw argumentError(1, `invalid option '${option}'`);
}

export function plainBase(): Native[] {
  const stepThroughIndex = native("ipairs step", {
    doc: "Returns the index and value that follow `index`, using `__index`.",
    params: [t.any("list"), t.integer("index")],
    returns: "number, any",
    run: (list, previous) =>
      andThen(index(pcs[machine.depth], list, previous + 1), (results) =>
        first(results) === undefined ? NO_RESULTS : [previous + 1, first(results)],
      ),
  }).fn;

  return [
    native("pairs", {
      doc: "Iterates over every key and value of a table, or as its `__pairs` metamethod says.",
      params: [t.present("table")],
      returns: "function, any, any",
      run: pairs,
    }),
    native("ipairs", {
      doc: "Iterates over the values at 1, 2, 3 and so on, up to the first nil. It uses `__index`.",
      params: [t.present("list")],
      returns: "function, any, number",
      run(list) {
        if (metamethod(list, "__index") !== undefined) return [stepThroughIndex, list, 0];
        if (list instanceof LuaTable) return [ipairsStep, list, 0];
        throw argumentError(1, `table expected, got ${typeName(list)}`);
      },
    }),
    native("rawlen", {
      doc: "Returns the length of a table or string without calling `__len`.",
      params: [t.either("value", t.table, t.string)],
      returns: "number",
      run: (value) => value.length,
    }),
    native("tostring", {
      doc: "Converts a value to a string, using its `__tostring` or `__name` if it has one.",
      params: [t.present("value")],
      returns: "string",
      cost: 30,
      run: toText,
    }),
    native("tonumber", {
      doc: "Converts a string to a number, or returns nil. With `base`, it reads only integers.",
      params: [t.present("value"), t.optional(t.integer("base"))],
      returns: "number?",
      cost: 20,
      run: (value, base) => (base === undefined ? coerceToNumber(value) : parseInBase(value, base)),
    }),
    native("error", {
      doc: "Throws a value. Only a string gains the position of the caller, or of its caller at level 2.",
      params: [t.any("message"), t.optional(t.integer("level"), 1)],
      run(message, level) {
        throw errorAt(level, message);
      },
    }),
    native("assert", {
      doc: "Throws `message`, as `error` does, if `condition` is nil or false. Otherwise returns its arguments.",
      params: [t.present("condition"), t.rest(t.any("message"))],
      returns: "...",
      run(condition, others) {
        if (isTruthy(condition)) return [condition, ...others];
        throw errorAt(1, others.length === 0 ? "assertion failed!" : others[0]);
      },
    }),
    native("collectgarbage", {
      doc: 'With "count", returns the kilobytes in use. The other options are accepted and do nothing.',
      params: [t.optional(t.string("option"), "collect")],
      returns: "any",
      run: collectGarbage,
    }),
  ];
}
