import {
  call,
  compile,
  createClosure,
  LuaFunction,
  LuaState,
  LuaSyntaxError,
  LuaTable,
  NO_RESULTS,
  standardLibrary,
  toText,
} from "../../src/lua";
import { translate, translateResumption } from "../../src/lua/translate/translate";

/** A state with the standard library, `print` and `loadstring`, as `luajit` would start. */
export function bareState(print) {
  const state = new LuaState(1);
  const { globals } = state;
  for (const { name, fn } of standardLibrary) {
    const [library, member] = name.split(".");
    if (!member) globals.set(name, fn);
    else if (globals.get(library)) globals.get(library).set(member, fn);
    else globals.set(library, LuaTable.record({ [member]: fn }));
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
    "loadstring",
    new LuaFunction((source, chunkName = "=chunk") => {
      const name = chunkName.slice(1);
      try {
        return createClosure(compile(source, name), globals);
      } catch (error) {
        if (error instanceof LuaSyntaxError) return [undefined, `${name}:${error.message}`];
        throw error;
      }
    }),
  );
  return state;
}

/** Runs a byte string of Lua and returns the printed lines. An error is thrown as an Error. */
export function runLua(source, chunkName = "test", prepare = () => {}) {
  const lines = [];
  const state = bareState((line) => lines.push(line));
  prepare(state);
  const main = createClosure(compile(source, chunkName), state.globals);
  try {
    state.enter(() => call(main));
  } catch (error) {
    throw new Error(String(error.value), { cause: error });
  }
  return lines;
}

/** Throws unless every function in `proto` becomes valid JavaScript, in both its forms. */
export function translateAll(proto) {
  for (const source of [translate(proto), translateResumption(proto, "all")]) {
    new Function(`"use strict"; return ${source}`);
  }
  proto.children.forEach(translateAll);
}
