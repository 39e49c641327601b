import {
  call,
  compile,
  createClosure,
  LuaFunction,
  LuaState,
  LuaSyntaxError,
  LuaTable,
  NO_RESULTS,
  plainConstants,
  plainLibrary,
  standardLibrary,
  toText,
} from "../../src/lua";
import { translate, translateResumption } from "../../src/lua/translate/translate";

/** A state with the standard library, `print` and `loadstring`, as `luajit` or `lua5.4` would start. */
function bareState(print, syntax = "glua") {
  const state = new LuaState(1);
  const { globals } = state;
  state.isPlain = syntax === "plain";
  for (const { name, fn, value = fn } of state.isPlain
    ? [...plainLibrary, ...plainConstants]
    : standardLibrary) {
    const [library, member] = name.split(".");
    if (!member) globals.set(name, value);
    else if (globals.get(library)) globals.get(library).set(member, value);
    else globals.set(library, LuaTable.record({ [member]: value }));
  }
  globals.set("_G", globals);
  globals.get("math").set("pi", Math.PI);
  globals.get("math").set("huge", Infinity);
  state.stringMeta.set("__index", globals.get("string"));
  globals.set(
    "print",
    new LuaFunction((...values) => {
      print(values.map(toText).join("\t"));
      return NO_RESULTS;
    }),
  );
  globals.set(
    state.isPlain ? "load" : "loadstring",
    new LuaFunction((source, chunkName = "=chunk") => {
      const name = chunkName.slice(1);
      try {
        return createClosure(compile(source, name, syntax), globals);
      } catch (error) {
        if (error instanceof LuaSyntaxError) return [undefined, `${name}:${error.message}`];
        throw error;
      }
    }),
  );
  return state;
}

/** Runs a byte string of Lua and returns the printed lines. An error is thrown as an Error. */
export function runLua(source, chunkName = "test", prepare = () => {}, syntax = "glua") {
  const lines = [];
  const state = bareState((line) => lines.push(line), syntax);
  prepare(state);
  const main = createClosure(compile(source, chunkName, syntax), state.globals);
  try {
    state.enter(() => call(main));
  } catch (error) {
    throw new Error(String(error.value), { cause: error });
  }
  return lines;
}

export const runPlain = (source, chunkName, prepare) => runLua(source, chunkName, prepare, "plain");

/** Throws unless every function in `proto` becomes valid JavaScript, in both its forms. */
export function translateAll(proto) {
  for (const source of [translate(proto), translateResumption(proto, "all")]) {
    new Function(`"use strict"; return ${source}`);
  }
  proto.children.forEach(translateAll);
}
