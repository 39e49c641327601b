import lua, { type FengariProto, type TaggedValue } from "fengari/src/lua.js";
import { byteArray, byteString } from "../bytes";
import { MAX_SOURCE_LENGTH } from "../limits";
import { applyAttributes } from "./attributes";
import { tokenize, type Syntax, type Token } from "./lexer";
import { lower } from "./lower";
import { lowerPlain, numberSpelledAs } from "./lower-plain";
import { rewordParserError, rewordPlainError } from "./parser-errors";
import type { Constant, Local, Proto, Upvalue } from "./proto";
import { LuaSyntaxError } from "./syntax-error";

const BYTECODE_SIGNATURE = "\x1b";

/**
 * Compiles code, given as a byte string. `chunkName` is what errors call it.
 * Throws LuaSyntaxError. Bytecode is never accepted.
 */
export function compile(source: string, chunkName: string, syntax: Syntax = "glua"): Proto {
  if (source.startsWith(BYTECODE_SIGNATURE)) {
    throw new LuaSyntaxError("bytecode cannot be loaded, only source text", 1);
  }
  if (source.length > MAX_SOURCE_LENGTH) {
    throw new LuaSyntaxError(`the code is too long (the limit is ${MAX_SOURCE_LENGTH} bytes)`, 1);
  }
  const { tokens, lastLine } = tokenize(source, syntax);
  if (syntax === "plain") return compilePlain(tokens, lastLine, chunkName);
  const lowered = lower(tokens, lastLine);
  const parsed = parse(lowered.text);
  if (typeof parsed !== "string")
    return convert(parsed, { chunkName, aliases: lowered.aliases, isPlain: false });

  const withoutContinue = parse(lower(tokens, lastLine, true).text);
  const message = typeof withoutContinue === "string" ? withoutContinue : parsed;
  throw rewordParserError(message, tokens, lowered);
}

function compilePlain(tokens: Token[], lastLine: number, chunkName: string): Proto {
  const lowered = lowerPlain(tokens, lastLine);
  const build = (text: string): Proto => {
    const parsed = parse(text);
    if (typeof parsed === "string") throw rewordPlainError(parsed, tokens, lowered);
    return convert(parsed, { chunkName, aliases: lowered.aliases, isPlain: true });
  };
  const proto = build(lowered.text);
  if (lowered.marked !== undefined) applyAttributes(proto, build(lowered.marked));
  return proto;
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

interface Chunk {
  chunkName: string;
  aliases: Map<string, string>;
  isPlain: boolean;
}

/** `enclosing` holds the upvalues of the function around `source`, if there is one. */
function convert(source: FengariProto, chunk: Chunk, enclosing?: Upvalue[]): Proto {
  const { chunkName, aliases, isPlain } = chunk;
  const spell = (bytes: Uint8Array): string => {
    const text = byteString(bytes);
    return aliases.get(text) ?? text;
  };
  const constant = (value: TaggedValue): Constant => {
    if (!value.ttisstring()) return value.ttisnil() ? undefined : (value.value as number | boolean);
    const text = byteString(value.svalue());
    return aliases.get(text) ?? numberSpelledAs(text) ?? text;
  };

  const inScope: Local[] = [];
  const locals = source.locvars.map(({ varname, startpc, endpc }) => {
    while (inScope.length > 0 && inScope[inScope.length - 1].end <= startpc) inScope.pop();
    const name = spell(varname.getstr());
    const local = { name, register: inScope.length, start: startpc, end: endpc };
    inScope.push(local);
    return local;
  });

  const upvalues = source.upvalues.map(({ name, instack, idx }) => ({
    name: spell(name.getstr()),
    isEnvironment: enclosing === undefined || (!instack && enclosing[idx].isEnvironment),
    inRegister: Boolean(instack),
    index: idx,
    boxed: false,
  }));

  return {
    chunkName,
    isPlain,
    firstLine: source.linedefined,
    lastLine: source.lastlinedefined,
    parameterCount: source.numparams,
    isVararg: Boolean(source.is_vararg),
    registerCount: source.maxstacksize,
    code: source.code,
    lines: source.lineinfo,
    constants: source.k.map(constant),
    locals,
    upvalues,
    children: source.p.map((child) => convert(child, chunk, upvalues)),
    run: undefined,
    resumption: undefined,
  };
}
