import lua, { type FengariProto, type TaggedValue } from "fengari/src/lua.js";
import { byteArray, byteString } from "../bytes";
import { MAX_SOURCE_LENGTH } from "../limits";
import { tokenize } from "./lexer";
import { lower } from "./lower";
import { rewordParserError } from "./parser-errors";
import type { Constant, Local, Proto } from "./proto";
import { LuaSyntaxError } from "./syntax-error";

const BYTECODE_SIGNATURE = "\x1b";

/**
 * Compiles GLua, given as a byte string. `chunkName` is what errors call it.
 * Throws LuaSyntaxError. Bytecode is never accepted.
 */
export function compile(source: string, chunkName: string): Proto {
  if (source.startsWith(BYTECODE_SIGNATURE)) {
    throw new LuaSyntaxError("bytecode cannot be loaded, only source text", 1);
  }
  if (source.length > MAX_SOURCE_LENGTH) {
    throw new LuaSyntaxError(`the code is too long (the limit is ${MAX_SOURCE_LENGTH} bytes)`, 1);
  }
  const { tokens, lastLine } = tokenize(source);
  const lowered = lower(tokens, lastLine);
  const parsed = parse(lowered.text);
  if (typeof parsed !== "string") return convert(parsed, chunkName, lowered.aliases);

  const withoutContinue = parse(lower(tokens, lastLine, true).text);
  const message = typeof withoutContinue === "string" ? withoutContinue : parsed;
  throw rewordParserError(message, tokens, lowered);
}

/** Returns the main function, or fengari's error message. */
function parse(text: string): FengariProto | string {
  const state = lua.lua_newstate();
  const pieces = [byteArray(text)];
  const status = lua.lua_load(state, () => pieces.pop() ?? null, null, "=", "t");
  const result = state.stack[state.top - 1];
  if (status === 0) return (result.value as { p: FengariProto }).p;
  return result.ttisstring() ? byteString(result.svalue()) : "chunk is too complex";
}

function convert(source: FengariProto, chunkName: string, aliases: Map<string, string>): Proto {
  const spell = (bytes: Uint8Array): string => {
    const text = byteString(bytes);
    return aliases.get(text) ?? text;
  };
  const constant = (value: TaggedValue): Constant => {
    if (value.ttisstring()) return spell(value.svalue());
    return value.ttisnil() ? undefined : (value.value as number | boolean);
  };

  const inScope: Local[] = [];
  const locals = source.locvars.map(({ varname, startpc, endpc }) => {
    while (inScope.length > 0 && inScope[inScope.length - 1].end <= startpc) inScope.pop();
    const name = spell(varname.getstr());
    const local = { name, register: inScope.length, start: startpc, end: endpc };
    inScope.push(local);
    return local;
  });

  return {
    chunkName,
    firstLine: source.linedefined,
    lastLine: source.lastlinedefined,
    parameterCount: source.numparams,
    isVararg: Boolean(source.is_vararg),
    registerCount: source.maxstacksize,
    code: source.code,
    lines: source.lineinfo,
    constants: source.k.map(constant),
    locals,
    upvalues: source.upvalues.map(({ name, instack, idx }) => ({
      name: spell(name.getstr()),
      isEnvironment: byteString(name.getstr()) === "_ENV",
      inRegister: Boolean(instack),
      index: idx,
      boxed: false,
    })),
    children: source.p.map((child) => convert(child, chunkName, aliases)),
    run: undefined,
    resumption: undefined,
  };
}
